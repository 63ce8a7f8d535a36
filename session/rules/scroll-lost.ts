import type { EventOf } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { FAR } from "../laws/explanations/scroll.ts";
import { pageOf } from "../urls.ts";
import { isReturn, isStillLoading } from "../views/visit.ts";
import { judgeArrivals, type Arrived, type Violation } from "./support/judge-arrivals.ts";
import { handlersOf } from "./support/listeners.ts";
import type { Reported, Rule } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place } from "./support/wording.ts";

/** Pixels. */
const NEAR = 50;
const REMEMBERED_ENTRIES = 200;

interface Offset {
  y: number;
  maxY: number;
}

const TOP: Offset = { y: 0, maxY: 0 };

function isLost(left: Offset, now: EventOf<"scrollcheck">, traversal: Navigation): boolean {
  if (Math.abs(now.y - left.y) < FAR || now.maxY < left.y - NEAR) return false;
  const manual =
    now.manual ?? traversal.events.some((other) => other.type === "intercept" && other.scroll === "manual");
  const unmoved = Math.abs(now.y - (traversal.navigate?.scroll?.y ?? 0)) < NEAR;
  // Closing a dialog or a tab by Back rightly leaves the page where it is.
  if (manual && unmoved && now.y >= NEAR) return pageOf(traversal.from?.url) !== pageOf(traversal.to?.url);
  // The app itself scrolled away, as to the URL's fragment. The browser's own restoring has no stack.
  if (now.stack !== undefined && Math.abs(now.maxY - left.maxY) < NEAR) return true;
  if (now.y > left.y) return false;
  if (now.y < NEAR) return true;
  // Short of the place. That is right if it got there and then moved on, or if content above it has gone.
  return now.peak < left.y - NEAR && now.maxY > left.maxY - NEAR;
}

/** An element that scrolls, which no browser restores. The document is judged by its own checks, below. */
function judgePanes(visit: Arrived): Violation | undefined {
  const { view, earlier, previous } = visit;
  if (!isReturn(visit) || earlier?.key !== visit.key || isStillLoading(visit)) return undefined;
  for (const left of earlier?.left?.panes ?? []) {
    const [now, between] = [view, previous?.left].map((one) => one?.panes.find(({ place: at }) => at === left.place));
    if (!left.place || !left.moved || !now || now.moved || now.maxY < left.y - NEAR || Math.abs(now.y - left.y) < FAR)
      continue;
    // A pane that the user went on to scroll on the next page is a part of the layout.
    const kept = between?.moved && Math.abs(between.y - now.y) < NEAR;
    if (kept || now.y >= NEAR) continue;
    return {
      variant: "pane",
      facts: { ...arrivalOf(visit), expected: left.y, actual: now.y },
      views: [earlier?.left, view],
      listeners: handlersOf(visit),
      stack: "",
      kind: "pane",
    };
  }
  return undefined;
}

export const scrollLost: Rule = {
  id: "scroll-lost",
  summary: "Back does not return to where the page was scrolled",
  severity: "warning",
  fix: "Do not scroll to the top on Back and Forward. If the content comes late, wait for it in intercept(), or save the offset and restore it after rendering.",
  law: "return",
  needsSameData: true,
  variants: {
    document: {
      message: ({ url, expected, actual }, page) =>
        `Returning to ${page(url)} puts the user at ${actual} px, not at the ${expected} px where they left, so they lose their place.`,
    },
    pane: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} puts the part that scrolls at ${facts.actual} px, not at the ${facts.expected} px where the user left it, so they lose their place.`,
      fix: "A browser restores only the document's offset. Save the element's scrollTop in the entry's state, and set it again after rendering.",
      beyondRouter: true,
    },
  },
  yieldsTo: ["stale-view", "broken-return", "state-lost"],
  // A layout's pane is the same element on each of its pages.
  ownerOf: ({ expected }) => expected?.panes.find(({ place: at, moved }) => at && moved)?.place,
  expects: ({ culprit }) => ({ title: `${place(culprit.url)} is scrolled as the user left it`, kind: "same-offset" }),
  watch(report, presence, visits) {
    const hearPanes = judgeArrivals(judgePanes)(report, presence, visits);
    /** By key, the offset at which the user left that entry. */
    const offsets = new Map<string, Offset>();
    let back: { traversal: Navigation; left: Offset; y?: number; reported?: Reported } | undefined;
    /** For a page load that had no navigate event. */
    let hiddenAt: Offset | undefined;

    function onCommit(navigation: Navigation): void {
      const { type, from, to, navigate } = navigation;
      if (type === "update" || (type === "replace" && from?.url === to?.url)) return;
      // An entry that was left before it could be restored is not known to have been anywhere.
      const passed = back !== undefined && back.y === undefined && type === "traverse";
      if (offsets.size > REMEMBERED_ENTRIES) offsets.clear();
      // With no state read, nobody was inspecting, and the offset was not read either.
      const known = navigate?.destination.state !== undefined && type !== "replace" && !passed;
      const offset = known ? (navigate.scroll ?? TOP) : type === "push" ? hiddenAt : undefined;
      hiddenAt = undefined;
      if (from && offset) offsets.set(from.key, offset);
      else if (from) offsets.delete(from.key);
      const left = type === "traverse" && to ? offsets.get(to.key) : undefined;
      back = left && { traversal: navigation, left };
    }

    return (step) => {
      const { event, committed } = step;
      hearPanes(step);
      if (committed) onCommit(committed);
      if (event.type === "pagehide") hiddenAt = event.scroll;
      if (event.type !== "scrollcheck" || !back) return;
      const { traversal, left, y = event.y } = back;
      back.y = event.y;
      if (Math.abs(event.y - left.y) < FAR) {
        // The app restored it late.
        back.reported?.withdraw();
        back = undefined;
      } else if (!back.reported && y === event.y && isLost(left, event, traversal)) {
        back.reported = report({
          variant: "document",
          facts: { url: traversal.to?.url ?? "", expected: left.y, actual: event.y },
          culprit: traversal,
          setter: { stack: event.stack },
          // Whoever called back() is not at fault.
          stack: traversal.events.find((other) => other.type === "intercept")?.stack ?? "",
        });
      }
    };
  },
};
