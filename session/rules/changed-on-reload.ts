import { judgeAddress } from "../laws/address.ts";
import { judgeArrivals } from "./support/judge-arrivals.ts";
import { isOwn } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";
import { describeUnnamed, unnamedVariants } from "./support/unnamed.ts";
import { place } from "./support/wording.ts";

export const changedOnReload: Rule = {
  id: "changed-on-reload",
  summary: "A reload shows a page that differs from what its URL showed",
  severity: "info",
  fix: "Put in the URL all that the page needs, and read it from there when the app starts.",
  law: "address",
  needsSameData: true,
  isFallback: true,
  variants: unnamedVariants(({ url }, page) => `After a reload, ${page(url)}`),
  expects: ({ navigations: [write] }) => ({
    title: `${place(write?.url)} is the same after a reload`,
    kind: "own-page",
    renderedBy: write,
  }),
  watch: judgeArrivals((visit, visits) => {
    const judgement = judgeAddress(visit, visits);
    const violation = describeUnnamed(judgement);
    const made = judgement?.earlier.arrival;
    if (!violation || !made || isOwn(made)) return undefined;
    return { ...violation, facts: { ...violation.facts, url: judgement.earlier.url }, context: [made] };
  }),
};
