import { markRolledBack } from "./frames.ts";
import type { Frame, Navigation } from "../history.ts";

/**
 * The navigation that led the user to an entry which the app then left by this one, which has just committed. To undo
 * only this one would set it off again, so the two go together.
 */
export function findRedirected(navigation: Navigation): Navigation | undefined {
  const { type, parent, from, url, cause, crossDocument } = navigation;
  if ((type !== "replace" && type !== "push") || !parent?.to || parent.to.key !== from?.key) return undefined;
  if ((parent.type !== "replace" && parent.type !== "push") || (type === "replace" && url === from.url))
    return undefined;
  const first = parent.redirectOf ?? parent;
  // A script's run of writes of one kind is no redirect.
  if (first.cause.kind === "script") {
    const byApp = crossDocument || cause.stack !== undefined;
    return first.type === "push" && type === "replace" && byApp ? first : undefined;
  }
  // What a page pushes as it starts, with no click before it, can be undone by itself.
  const standsAlone = !first.from || (first.cause.kind === "browser" && !crossDocument);
  return type === "push" && standsAlone ? undefined : first;
}

/** Whether the app has taken back the navigation before this one, as a blocker does. The two then changed nothing. */
export function takesBack({ type, parent, to }: Navigation): boolean {
  if (!parent?.to || !to || to.url !== parent.from?.url || to.url === parent.to.url) return false;
  // A script that goes somewhere and returns has blocked nobody.
  if (parent.cause.kind === "script" && parent.type !== "traverse" && !parent.error) return false;
  return type === "traverse" ? to.key === parent.from.key : type === "replace" && parent.type === "traverse";
}

/** Marks a navigation as rolled back, along with its redirects among `all`. */
export function markUndone(target: Navigation, all: Navigation[], frame: Frame | undefined): void {
  const later = all.slice(all.lastIndexOf(target) + 1);
  for (const undone of [target, ...later.filter(({ redirectOf }) => redirectOf === target)]) {
    undone.rolledBack = true;
    if (frame && undone.type === "push" && undone.to) markRolledBack(frame, undone.to.key);
  }
}
