import type { Navigation } from "../history.ts";
import { asReplace } from "./support/change.ts";
import { traversalIn } from "./support/expectation.ts";
import { hasLateResponse } from "../views/late-response.ts";
import type { Rule, RuleEvent } from "./support/rule.ts";
import { isScripted } from "./support/scripted.ts";
import { place } from "./support/wording.ts";

/** A push later than this has a reason of its own, such as a session that timed out. */
const REACH_MS = 15_000;
const REMEMBERED_ENTRIES = 200;

/** A push to another site may be the last that a log hears of it, so that one counts as the document goes. */
function pushedUrl({ event, navigation, committed }: RuleEvent): string | null | undefined {
  if (committed?.type === "push") return committed.to?.url;
  const leaving = event.type === "pagehide" ? navigation?.navigate : undefined;
  return leaving?.navigationType === "push" ? leaving.destination.url : undefined;
}

export const backTrap: Rule = {
  id: "back-trap",
  summary: "The page pushes again after Back, so the user cannot leave",
  severity: "error",
  fix: "Redirect with a replace (location.replace, replaceState or the router's replace option), and never push in answer to Back.",
  law: "return",
  callRank: 3,
  variants: {
    push: {
      message: ({ url, otherUrl }, page) =>
        `Back from ${page(url)} sends the user straight there again, so they cannot get out of it.${otherUrl && otherUrl !== url ? ` The page that redirects is ${place(otherUrl)}.` : ""}`,
    },
  },
  yieldsTo: ["back-hijack"],
  expects: (proof) => ({
    title: `Back gets out of ${place(proof.culprit.url)}`,
    kind: "further-back",
    since: traversalIn(proof),
  }),
  changes: ({ culprit }) => [
    asReplace(culprit),
    {
      kind: "drop",
      writes: [culprit],
      fix: "Take this push out: render the entry that Back reaches, and write nothing.",
    },
  ],
  watch(report, presence) {
    /** By key, where the user was sent from that entry, and by which push. */
    const ledTo = new Map<string, { url: string; push: Navigation }>();
    let back: { traversal: Navigation; left: string; time: number } | undefined;

    /** The URL that a traversal left, if it went back. Between documents there is often no delta. */
    function wentBackFrom({ from, to, delta }: Navigation, { event }: RuleEvent): string | null | undefined {
      if (delta !== undefined) return delta < 0 ? from?.url : undefined;
      const listed = "entries" in event ? event.entries.findIndex(({ key }) => key === from?.key) : -1;
      if ("entries" in event && listed >= 0 && listed !== event.index) return listed > event.index ? from?.url : null;
      return to && ledTo.get(to.key)?.url;
    }

    return (step) => {
      const { event, navigation, committed } = step;
      if (committed?.type === "traverse") {
        const left = wentBackFrom(committed, step);
        back = left ? { traversal: committed, left, time: event.time } : undefined;
        return;
      }
      const url = pushedUrl(step);
      if (!url || !navigation) return;
      if (ledTo.size > REMEMBERED_ENTRIES) ledTo.clear();
      const asked = navigation.navigate?.destination.url ?? url;
      const first = ledTo.get(navigation.from?.key ?? "")?.push;
      if (navigation.from) ledTo.set(navigation.from.key, { url: asked, push: navigation });

      if (!back) return;
      const { traversal, left, time } = back;
      const again = url === left || asked === left;
      // The server may yet redirect it there.
      if (again || committed) back = undefined;
      if (!again || navigation.start - time > REACH_MS || presence.inputAt > traversal.start) return;
      if (!isScripted(step) || (committed && hasLateResponse(step.visit?.previous, traversal, presence.inputAt)))
        return;
      report({
        variant: "push",
        facts: { url: left, otherUrl: traversal.to?.url ?? undefined },
        culprit: navigation,
        // With no line to show that one guard made both pushes, the first has to be named.
        context:
          first && first !== navigation && !first.cause.input && !first.cause.stack ? [first, traversal] : [traversal],
      });
    };
  },
};
