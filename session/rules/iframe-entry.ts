import { TOP_FRAME } from "../events/top-frame.ts";
import type { Navigation } from "../history.ts";
import { asReplace } from "./support/change.ts";
import { isOwn, type Presence } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";

/** A click in the frame still explains a push by the page that it led to, for this long. */
const REACH_MS = 5000;

/** A link or form outside the frame that names it as its target. */
function isTargeted({ start, to, navigate }: Navigation, { followed }: Presence): boolean {
  if (navigate?.userInitiated) return true;
  if (!followed?.url || start - followed.time > REACH_MS) return false;
  const url = followed.url.replace(/[?#].*/, "");
  return !navigate?.call && (followed.element.tag === "form" || to?.url?.replace(/[?#].*/, "") === url);
}

/** Whether the user may be browsing in the frame's document. `loadedAt` is 0 if it is older than the log. */
function isInUse({ frame, start }: Navigation, loadedAt: number, presence: Presence): boolean {
  const used = presence.usedAt(frame);
  if (used > 0) return used >= loadedAt || start - used < REACH_MS;
  // They may have used it before the log began, but have turned away from it if they have acted elsewhere since.
  return loadedAt === 0 && presence.inputAt === 0;
}

export const iframeEntry: Rule = {
  id: "iframe-entry",
  summary: "A frame adds a history entry by itself",
  severity: "warning",
  fix: "Navigate the frame with location.replace() or replaceState(), or put in a new iframe element instead of changing src.",
  law: "step",
  callRank: 10,
  variants: {
    push: {
      message: ({ url }, page) =>
        `A frame added ${page(url || undefined)} to the tab's history by itself, so Back moves the frame and seems to do nothing to the page.`,
    },
  },
  expects: ({ navigations }) => ({
    title: "a frame adds no entry to the tab's history",
    kind: "no-foreign-entry",
    since: navigations[0],
  }),
  changes: ({ culprit }) => [asReplace(culprit)],
  watch(report, presence) {
    let loadedAt = 0;
    let historyLength = 0;
    return ({ event, committed }) => {
      if (event.frame === TOP_FRAME || !("historyLength" in event)) return;
      const [since, grew] = [loadedAt, event.historyLength > historyLength];
      ({ historyLength } = event);
      if (event.type === "document") loadedAt = event.time;
      if (committed?.type !== "push" || !committed.from || isOwn(committed)) return;
      // After a document of another origin, nothing but the history's length tells a push from a replace.
      const isPush = event.type !== "document" || event.activation?.from || committed.navigate || grew;
      if (!isPush || (event.type === "document" && committed.from.url === "about:blank")) return;
      if (isInUse(committed, since, presence) || isTargeted(committed, presence)) return;
      report({
        variant: "push",
        facts: { url: committed.to?.url ?? "" },
        culprit: committed,
      });
    };
  },
};
