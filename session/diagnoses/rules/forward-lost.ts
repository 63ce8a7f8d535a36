import type { Navigation } from "../../history.ts";
import { asReplace } from "../change.ts";
import { traversalIn } from "../expectation.ts";
import type { Rule } from "../rule.ts";

/** The traversal that a navigation answers, through any replaces between them. */
function traversalBehind({ parent }: Navigation): Navigation | undefined {
  for (let step = 0; parent?.type === "replace" && step < 5; step++) ({ parent } = parent);
  return parent?.type === "traverse" && parent.to ? parent : undefined;
}

export const forwardLost: Rule = {
  id: "forward-lost",
  summary: "The page pushes in answer to Back, so Forward is lost",
  severity: "warning",
  fix: "Keep drawing a page apart from pushing it. On popstate, and as the page loads, only draw.",
  yieldsTo: ["back-trap", "back-hijack", "redirect-loop"],
  expects: (proof) => ({ title: "Forward still works after Back", kind: "same-entries", since: traversalIn(proof) }),
  changes: ({ culprit }) => [
    { kind: "drop", writes: [culprit] },
    { ...asReplace(culprit), fix: "Make this push a replace, since the page makes it by itself." },
  ],
  watch:
    (report, presence) =>
    ({ committed }) => {
      if (committed?.type !== "push" || committed.pruned === 0 || committed.cause.kind !== "script") return;
      const traversal = traversalBehind(committed);
      // To push the page that was left is to block the traversal, well or badly.
      if (!traversal || presence.inputAt > traversal.start || committed.url === traversal.from?.url) return;
      const entries = committed.pruned === 1 ? "the entry" : `the ${committed.pruned} entries`;
      report({
        message: (page) =>
          `On returning to ${page(traversal.to?.url)} the page pushes ${committed.url === traversal.to?.url ? "its own URL again" : page(committed.url)}, which throws away ${entries} ahead, so Forward no longer works.`,
        culprit: committed,
        context: [traversal],
      });
    },
};
