import type { Navigation } from "../history.ts";
import { routerBehind } from "./state.ts";

/** A rule's fix in the words of the router that these navigations show, if it has any for that rule. */
export function routerFix(rule: string, navigations: Navigation[]): string | undefined {
  const router = navigations.map(routerBehind).find(Boolean);
  const fix = router?.fixes?.[rule];
  return fix && `With ${router.name}, ${fix}`;
}
