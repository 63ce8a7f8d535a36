import { judgeReturn, returnBehind } from "../laws/return.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import type { Rule } from "./support/rule.ts";
import { describeUnnamed, expectationOfUnnamed, unnamedVariants } from "./support/unnamed.ts";
import { arrivalAt, arrivalOf, place } from "./support/wording.ts";

export const changedOnReturn: Rule = {
  id: "changed-on-return",
  summary: "Back shows a page that differs from how it was left",
  severity: "info",
  fix: "Render everything on the page from the URL or the entry's state, on popstate as on a click.",
  law: "return",
  needsSameData: true,
  isFallback: true,
  variants: unnamedVariants((facts, page) => `After ${arrivalAt(facts, page)}, the page`),
  expects: (proof) => ({ title: `${place(proof.culprit.url)} is as the user left it`, ...expectationOfUnnamed(proof) }),
  watch: judgeArrivals((visit) => {
    const violation = describeUnnamed(judgeReturn(visit));
    return (
      violation && {
        ...violation,
        facts: { ...violation.facts, ...arrivalOf(returnBehind(visit) ?? visit) },
        context: [...(visit.earlier?.arrival ? [visit.earlier.arrival] : []), ...sceneOf(visit)],
      }
    );
  }),
};
