import { traversalIn } from "./support/expectation.ts";
import type { EventOf } from "../events/schema.ts";
import type { Entry, Navigation } from "../history.ts";
import { positionsIn } from "../stacks/positions.ts";
import { watchOverwrites } from "./support/overwrites.ts";
import type { Reported, Rule } from "./support/rule.ts";

/** A blocker may ask with `confirm()` first, which takes the user's time but gives the page no input. */
const REACH_MS = 30_000;

/** A traversal that the app may try to take back. */
interface Departure {
  traversal: Navigation;
  from: Entry;
  to: Entry;
  delta: number;
  reported?: Reported;
}

export const blockerDesync: Rule = {
  id: "blocker-desync",
  summary: "A blocked traversal leaves the tab on the wrong entry",
  severity: "error",
  fix: "Cancel the traversal with preventDefault() in a navigate listener. Failing that, number the entries and go() back by the exact difference.",
  callRank: 4,
  variants: {
    overshoots: {
      message: ({ url, otherUrl, count }, page) =>
        `A blocked Back should return to ${page(url)}, but go(${count}) aims past the last entry, so the URL stays at ${page(otherUrl)}.`,
    },
    misses: {
      message: ({ url, otherUrl }, page) =>
        `A blocked traversal should return to ${page(url)} but ends on ${page(otherUrl)}, so the URL no longer matches the page.`,
    },
    overwrites: {
      message: ({ url, otherUrl }, page) =>
        `A blocked traversal overwrites ${page(url)} with ${page(otherUrl)}, so that page is gone from the user's history.`,
    },
  },
  // A router that takes a traversal back wrongly does so whichever page it was going to.
  ownerOf: ({ culprit }) => positionsIn(culprit.cause.stack)[0],
  expects: (proof) => ({
    title: "a blocked Back leaves the history as it was",
    kind: "same-history",
    since: traversalIn(proof),
  }),
  watch(report, presence) {
    let departure: Departure | undefined;
    /** The entries ahead of the current one, as far as this frame's own events tell. */
    let [index, length] = [0, 0];

    const unprompted = ({ traversal }: Departure, time: number): boolean =>
      presence.inputAt <= traversal.start && time - traversal.start < REACH_MS;

    /** A `go()` past the end of the history does nothing, and no event says so. */
    function onCall(left: Departure, event: EventOf<"call">): void {
      if (left.reported || left.delta > 0 || !event.delta || index + event.delta < length) return;
      if (event.delta <= -left.delta || !unprompted(left, event.time)) return;
      left.reported = report({
        variant: "overshoots",
        facts: { url: left.from.url ?? "", otherUrl: left.to.url ?? "", count: event.delta },
        culprit: left.traversal,
        stack: event.stack,
      });
    }

    function onTraversal(traversal: Navigation): void {
      const { from, to, delta, cause } = traversal;
      const left = departure;
      // One that goes on in the same direction is skipping an entry, not taking the traversal back.
      const corrects = left && cause.kind === "script" && cause.stack && (delta ?? 0) * left.delta < 0;
      if (!corrects || !unprompted(left, traversal.start)) {
        departure = from && to && delta ? { traversal, from, to, delta } : undefined;
        return;
      }
      // It may be getting there one step at a time.
      left.reported?.withdraw();
      if (to?.key === left.from.key) return void (departure = undefined);
      left.reported = report({
        variant: "misses",
        facts: { url: left.from.url ?? "", otherUrl: to?.url ?? undefined },
        culprit: traversal,
        context: [left.traversal],
      });
    }

    const hearOverwrites = watchOverwrites("blocked", presence, ({ traversal, replace }) =>
      report({
        variant: "overwrites",
        facts: { url: traversal.to?.url ?? "", otherUrl: replace.url },
        culprit: replace,
        context: [traversal],
      }),
    );

    return (step) => {
      const { event, committed } = step;
      hearOverwrites(step);
      if (event.type === "call" && departure) onCall(departure, event);
      if ("entries" in event) [index, length] = [event.index, event.entries.length];
      if (event.type === "currententrychange") ({ index } = event);
      if (committed?.type === "traverse") onTraversal(committed);
      else if (committed?.type === "push") [departure, length] = [undefined, index + 1];
      // What a page does as it loads is no answer to an earlier traversal.
      else if (committed?.crossDocument) departure = undefined;
    };
  },
};
