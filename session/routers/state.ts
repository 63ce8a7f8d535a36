import { asPlainObject, type Value } from "../values/value.ts";
import { routers } from "./list.ts";
import type { Router } from "./router.ts";

/** The routers whose keys are in this `history.state`. */
export function routersIn(historyState: Value | undefined): Router[] {
  const state = asPlainObject(historyState);
  if (!state) return [];
  return routers.filter(({ marks, fits }) => marks.some((key) => key in state) && (fits?.(state) ?? true));
}

/** The keys of a state that a router put there for itself. */
export const routerKeysIn = (historyState: Value | undefined): string[] =>
  routersIn(historyState).flatMap(({ marks, notes = [] }) => [...marks, ...notes]);
