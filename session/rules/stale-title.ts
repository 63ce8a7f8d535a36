import { judgeReturn } from "../laws/return.ts";
import { sidesOf } from "../views/sides.ts";
import { isReturn } from "../views/visit.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import { handlersOf } from "./support/listeners.ts";
import type { Rule, Variant } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place, quoted } from "./support/wording.ts";

/** Less the count of unread items, and the time. */
const steady = (title: string | undefined): string =>
  (title ?? "").replace(/[([]\d+\+?[)\]]|\d\d?:\d\d(:\d\d)?|[•●*]/g, "").trim();

const withoutNumbers = (text: string): string => text.replace(/\d+/g, "");

const wrongTitle = (is: string): Variant => ({
  message: (facts, page) =>
    `${arrivalAt(facts, page)} brings its page back, but the title ${is} ${quoted(String(facts.actual))} and not ${quoted(String(facts.expected))}, so the tab, the history list and screen readers name the wrong page.`,
});

export const staleTitle: Rule = {
  id: "stale-title",
  summary: "The page comes back and its title does not",
  severity: "warning",
  fix: "Set document.title where the page is rendered, and not in the click handler.",
  law: "return",
  needsSameData: true,
  lingers: true,
  variants: {
    previous: wrongTitle("is still"),
    bare: wrongTitle("is only"),
    other: wrongTitle("is another entry's,"),
  },
  yieldsTo: ["stale-view"],
  expects: ({ culprit }) => ({ title: `${place(culprit.url)} has its own title on return`, kind: "same-title" }),
  watch: judgeArrivals((visit) => {
    const { view, earlier, previous } = visit;
    const sides = isReturn(visit) && visit.by === "script" ? sidesOf(visit, previous) : undefined;
    const isOwnPage = sides && sides.ours.length + sides.theirs.length > 0 && sides.astray <= 0.3;
    const [only, another] = (visit.by === "script" && isReturn(visit) && judgeReturn(visit)?.differences) || [];
    if (!earlier || !previous || !(isOwnPage || (only?.facet === "title" && !another))) return undefined;
    const [now, wanted] = [steady(view.title), steady(earlier.left?.title)];
    if (now === wanted || wanted !== steady(earlier.first?.title)) return undefined;
    const isPrevious = now === steady(previous.left?.title);
    const isOthers =
      !isPrevious && visit.recent.some(({ url, left }) => url !== visit.url && steady(left?.title) === now);
    // Such as the site's bare name.
    const isBare = wanted.includes(now);
    if (!isPrevious && !isBare && !isOthers) return undefined;
    const variant = isPrevious ? "previous" : isBare ? "bare" : "other";
    // A number is the page's own, and no counter, if its heading or its URL has it too.
    const own: string[] =
      `${previous.left?.headings[0]} ${previous.url.replace(/^\w+:\/\/[^/]*/, "")}`.match(/\d+/g) ?? [];
    const differing = (now.match(/\d+/g) ?? []).filter((number) => !wanted.match(/\d+/g)?.includes(number));
    if (withoutNumbers(now) === withoutNumbers(wanted) && !differing.some((number) => own.includes(number)))
      return undefined;
    // In either direction, it is the later entry that got its title along with a push, and not from its page.
    const stacks = [view.titleStack, earlier.left?.titleStack];
    const [stack, healthy] = (visit.arrival.delta ?? 0) > 0 || variant === "other" ? stacks.toReversed() : stacks;
    return {
      variant,
      facts: { ...arrivalOf(visit), expected: earlier.left?.title, actual: view.title },
      context: sceneOf(visit),
      views: [earlier.left, view],
      listeners: handlersOf(visit),
      setter: { stack, healthy },
      stack: "",
    };
  }),
};
