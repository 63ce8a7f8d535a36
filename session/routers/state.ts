import type { Entry, Navigation } from "../history.ts";
import { asPlainObject, hasContent, type PlainObject, type Value } from "../values/value.ts";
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

/** The routers that have marked an entry, in either kind of state. */
export const routersOf = (entry: Entry | undefined): Router[] => [
  ...routersIn(entry?.historyState),
  ...routersIn(entry?.state),
];

/** The router that a navigation's entries show the app to have. */
export const routerBehind = ({ from, to, navigate }: Navigation): Router | undefined =>
  routersOf(to)[0] ?? routersOf(from)[0] ?? routersIn(navigate?.destination.state)[0];

export const isEmptyState = (value: Value | undefined): boolean =>
  !hasContent(value) || Object.keys(asPlainObject(value) ?? [0]).length === 0;

/** What a state holds that the app put there, wherever its router keeps that. Null if nothing. */
export function appStateIn(value: Value | undefined): Value {
  const [router] = routersIn(value);
  const state = asPlainObject(value);
  if (!router || !state) return isEmptyState(value) ? null : (value as Value);
  const keys = routerKeysIn(state);
  const beside = Object.fromEntries(Object.entries(state).filter(([key]) => !keys.includes(key)));
  const parts = [router.appState?.(state), beside].filter((part) => !isEmptyState(part)) as Value[];
  return parts.length > 1 ? parts : (parts[0] ?? null);
}

/** The same state with the app's keys before its router's, so that a preview has room for them. */
export function appKeysFirst(value: Value | undefined): Value | undefined {
  const state = asPlainObject(value);
  const keys = routerKeysIn(value);
  if (!state || keys.length === 0) return value;
  const own = routersIn(value)[0]?.appState?.(state);
  const isRouters = ([key, part]: [string, Value]): number =>
    Number(keys.includes(key) && (part !== own || isEmptyState(own)));
  return Object.fromEntries(Object.entries(state).sort((a, b) => isRouters(a) - isRouters(b)));
}

/** The keys that lead to a router's number for the entry that has this state, and that number. */
export function indexIn(
  { index = [] }: Router,
  state: Value | undefined,
): { path: string[]; number: number } | undefined {
  for (const path of index) {
    const number = path.reduce<Value | undefined>((part, key) => (Object(part) as PlainObject)[key], state);
    if (typeof number === "number") return { path, number };
  }
  return undefined;
}
