import { appStateIn, routersOf } from "../routers/state.ts";
import { mayBeApps } from "../stacks/outside.ts";
import { sameValue } from "../values/value.ts";
import type { Navigation } from "../history.ts";

/** Whether it rewrote the current entry, and left its URL and its document alone. */
export const isInPlace = ({ type, from, to, crossDocument }: Navigation): boolean =>
  type === "replace" && !crossDocument && to !== undefined && to.url === from?.url;

/** Whether a navigation that has just committed is a router's note to itself. `loading` is of its document. */
export function isBookkeeping(navigation: Navigation, loading: boolean): boolean {
  const { from, to, cause, parent, url } = navigation;
  if (!from || !to || !isInPlace(navigation)) return false;
  // The user asked for these, though they change little.
  if (cause.kind === "navscope" || cause.element?.href === url || !mayBeApps(cause.stack)) return false;
  // Before the panel opens no state is read, and a write that keeps its URL has changed nothing that shows.
  if (to.historyState === undefined) return true;

  const [before, after] = [routersOf(from), routersOf(to)];
  if (before.some((router) => !after.includes(router))) return false;
  const unchanged = (["historyState", "state"] as const).every((kind) => {
    const written = appStateIn(to[kind]);
    // A router that has no place for the app's state drops it as it stamps the entry.
    const dropped = written === null && after.length > 0 && !after[0]?.appState;
    return dropped || sameValue(appStateIn(from[kind]), written);
  });
  if (after.length > 0 || unchanged) return unchanged;

  // A router that is not listed shows by when it writes: as it starts, or as it arrives at an entry.
  if (cause.call !== "history.replaceState" || !parent) return false;
  return loading || parent.type === "traverse" || parent.cause.kind === "navscope";
}
