import type { Navigation } from "./types.ts";

/**
 * The navigation that led the user to an entry which the app then left by this one, which has just committed. To undo
 * only this one would set it off again, so the two go together.
 */
export function findRedirected({ type, parent, from, url }: Navigation): Navigation | undefined {
  if ((type !== "replace" && type !== "push") || !parent?.to || parent.to.key !== from?.key) return undefined;
  if ((parent.type !== "replace" && parent.type !== "push") || (type === "replace" && url === from.url))
    return undefined;
  const first = parent.redirectOf ?? parent;
  // A script's run of writes of one kind is no redirect, and a push from the first page can be undone by itself.
  if (first.cause.kind === "script") return first.type === "push" && type === "replace" ? first : undefined;
  return type === "replace" || first.from ? first : undefined;
}

/** Whether the app has taken back the navigation before this one, as a blocker does. The two then changed nothing. */
export function takesBack({ type, parent, to }: Navigation): boolean {
  if (!parent?.to || !to || to.url !== parent.from?.url || to.url === parent.to.url) return false;
  return type === "traverse" ? to.key === parent.from.key : type === "replace" && parent.type === "traverse";
}
