import { judgeAddress } from "../laws/address.ts";
import { isAsActual } from "../laws/difference.ts";
import { judgeArrivals } from "./support/judge-arrivals.ts";
import { isOwn } from "./support/presence.ts";
import type { Rule } from "./support/rule.ts";
import { describeUnnamed, unnamedVariants } from "./support/unnamed.ts";
import { place, quoted } from "./support/wording.ts";

export const changedOnReload: Rule = {
  id: "changed-on-reload",
  summary: "A reload shows a page that differs from what its URL showed",
  severity: "info",
  fix: "Put in the URL all that the page needs, and read it from there when the app starts.",
  law: "address",
  needsSameData: true,
  isFallback: true,
  variants: {
    ...unnamedVariants(({ url }, page) => `After a reload, ${page(url)}`),
    "user-made": {
      message: ({ url, missing, control }, page) =>
        `A reload of ${page(url)} loses what the user had done there, such as ${quoted(missing ?? control)}.`,
      fix: "If it is worth keeping, put it in the URL or in storage as it changes, and read it from there when the app starts.",
    },
  },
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
    const { earlier, differences } = judgement;
    const isUserMade = earlier.used && differences.some((one) => earlier.first && isAsActual(one, earlier.first));
    const facts = { ...violation.facts, url: earlier.url };
    const isQuoted = (facts.missing ?? facts.control) !== undefined;
    return { ...violation, ...(isUserMade && isQuoted && { variant: "user-made" }), facts, context: [made] };
  }),
};
