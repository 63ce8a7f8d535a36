import { positionsIn } from "../stacks/positions.ts";
import type { SessionEvent } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { asReplace, type Change } from "./support/change.ts";
import { traversalIn, type Proof } from "./support/expectation.ts";
import { findLateRequest, hasLateResponse } from "../views/late-response.ts";
import type { Facts } from "./support/facts.ts";
import type { Rule } from "./support/rule.ts";

const entriesIn = ({ count }: Facts): string => (count === 1 ? "the entry" : `the ${count} entries`);

/** The traversal that a navigation answers, through any replaces between them. */
function traversalBehind({ parent }: Navigation): Navigation | undefined {
  for (let step = 0; parent?.type === "replace" && step < 5; step++) ({ parent } = parent);
  return parent?.type === "traverse" && parent.to ? parent : undefined;
}

function changes(proof: Proof, log: readonly SessionEvent[]): Change[] {
  const { culprit, finding } = proof;
  const drop: Change = { kind: "drop", writes: [culprit] };
  if (finding.variant !== "late")
    return [drop, { ...asReplace(culprit), fix: "Make this push a replace, since the page makes it by itself." }];
  const { start } = traversalIn(proof) ?? culprit;
  const request = findLateRequest(log, start, ({ time }) => time <= culprit.start);
  return request ? [drop, { kind: "withhold", request }] : [drop];
}

export const forwardLost: Rule = {
  id: "forward-lost",
  summary: "The page pushes in answer to Back, so Forward is lost",
  severity: "warning",
  fix: "Keep rendering a page apart from pushing it. On popstate, and as the page loads, only render.",
  law: "return",
  callRank: 7,
  variants: {
    push: {
      message: (facts, page) =>
        `On returning to ${page(facts.url)} the page pushes ${facts.otherUrl === facts.url ? "its own URL again" : page(facts.otherUrl)}, which throws away ${entriesIn(facts)} ahead, so Forward no longer works.`,
    },
    late: {
      message: (facts, page) =>
        `After the user has returned to ${page(facts.url)}, a response for the page that was left comes late and ${facts.otherUrl === facts.url ? "pushes that URL again" : `takes them to ${page(facts.otherUrl)}`}. That throws away ${entriesIn(facts)} ahead, so Forward no longer works.`,
      fix: "Abort a page's requests when it is left, or check that the user is still there before navigating.",
      beyondRouter: true,
    },
  },
  yieldsTo: ["back-trap", "back-hijack", "redirect-loop"],
  expects: (proof) => ({ title: "Forward still works after Back", kind: "same-entries", since: traversalIn(proof) }),
  // A router that lets late responses through does so on every page.
  ownerOf: ({ culprit, finding }) => (finding.variant === "late" ? positionsIn(culprit.cause.stack)[0] : undefined),
  changes,
  watch:
    (report, presence) =>
    ({ committed, visit }) => {
      if (committed?.type !== "push" || committed.pruned === 0 || committed.cause.kind !== "script") return;
      const traversal = traversalBehind(committed);
      if (!traversal || presence.inputAt > traversal.start) return;
      const facts = { url: traversal.to?.url ?? "", otherUrl: committed.url, count: committed.pruned };
      if (hasLateResponse(visit?.previous, traversal, presence.inputAt)) {
        return void report({
          variant: "late",
          facts,
          culprit: committed,
          context: [traversal],
          kind: "late",
        });
      }
      // To push the page that was left is to block the traversal, well or badly.
      if (committed.url === traversal.from?.url) return;
      report({
        variant: "push",
        facts,
        culprit: committed,
        context: [traversal],
      });
    },
};
