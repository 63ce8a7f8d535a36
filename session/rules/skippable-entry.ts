import { TOP_FRAME } from "../events/top-frame.ts";
import { asReplace } from "./support/change.ts";
import type { Rule } from "./support/rule.ts";
import { isScripted } from "./support/scripted.ts";
import { place } from "./support/wording.ts";

/** https://chromium.googlesource.com/chromium/src/+/main/docs/history_manipulation_intervention.md */
export const skippableEntry: Rule = {
  id: "skippable-entry",
  summary: "A push with no user input makes Back skip an entry",
  severity: "info",
  fix: "Use a replace for what the page does by itself, and push only in answer to the user.",
  law: "step",
  callRank: 12,
  variants: {
    push: {
      message: ({ url, otherUrl }, page) =>
        url === otherUrl
          ? `${page(url)} pushes its own URL before the user does anything, which makes an entry that Chrome's Back button will skip.`
          : `${page(url)} was pushed before the user did anything, so Chrome's Back button will skip ${page(otherUrl)}.`,
    },
  },
  yieldsTo: ["back-trap", "redirect-loop", "back-hijack", "forward-lost", "entry-spam", "broken-return"],
  expects: ({ culprit, navigations }) => ({
    title: `${place(culprit.url)} is not pushed before the user acts`,
    kind: "not-pushed",
    blamed: navigations,
  }),
  changes: ({ culprit }) => [asReplace(culprit)],
  watch(report, presence) {
    /** When the document loaded or last traversed. Unknown if the log starts in mid-life. */
    let since: number | undefined;
    return (step) => {
      const { event, committed } = step;
      if (!committed || event.frame !== TOP_FRAME) return;
      const { type, from } = committed;
      const unprompted = since !== undefined && presence.activatedAt <= since;
      if (type === "push" && unprompted && isScripted(step) && from) {
        report({
          variant: "push",
          facts: { url: committed.url, otherUrl: from.url ?? undefined },
          culprit: committed,
        });
      }
      if (event.type !== "currententrychange") since = event.time;
      else if (type === "traverse") since = committed.start;
    };
  },
};
