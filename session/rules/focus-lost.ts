import type { View } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { isReturn } from "../views/visit.ts";
import { judgeArrivals } from "./support/judge-arrivals.ts";
import type { Rule } from "./support/rule.ts";
import { arrivalAt, arrivalOf } from "./support/wording.ts";

const announces = ({ announced = [] }: View, before: View): boolean =>
  announced.some((text) => !before.announced?.includes(text));

export const focusLost: Rule = {
  id: "focus-lost",
  summary: "A client-side navigation leaves keyboard and screen reader users nowhere",
  severity: "info",
  fix: "After each client-side navigation, Back and Forward too, set document.title and move focus to the new page's heading, or announce the page in a live region.",
  oncePerApp: true,
  variants: {
    navigation: {
      message: ({ url }, page) =>
        `Going to ${page(url)} leaves focus on <body>, keeps the title and announces nothing, so a screen reader user is not told of the new page.`,
    },
    return: {
      message: (facts, page) =>
        `${arrivalAt(facts, page)} leaves focus on <body> and announces nothing, so a keyboard user has to start from the top.`,
    },
  },
  yieldsTo: ["back-hijack"],
  ownerOf: () => "app",
  expects: () => ({ title: "the user is told of the new page", kind: "page-announced" }),
  watch: judgeArrivals((visit) => {
    const { arrival, by, view, previous, earlier } = visit;
    const before = previous?.left;
    if (by !== "script" || arrival.frame !== TOP_FRAME || !before || view.focus !== "") return undefined;
    const isNewPage = view.headings.length > 0 && view.headings[0] !== before.headings[0];
    if (!isNewPage || announces(view, before)) return undefined;
    const isUntold = view.title === before.title;
    const facts = arrivalOf(visit);
    if (!isReturn(visit))
      return isUntold && arrival.cause.element ? { variant: "navigation", facts, stack: "" } : undefined;
    // The app places focus on each new page, and forgets to on Back.
    const placed = previous.arrival?.type === "push" && previous.first?.focus;
    const managesFocus =
      Boolean(placed) && placed !== earlier?.left?.focus && /^(h\d|main|div|section)\b/.test(placed || "");
    return isUntold || managesFocus ? { variant: "return", facts, stack: "" } : undefined;
  }),
};
