import { findDisagreement, type Disagreement } from "../views/disagreement.ts";
import { hasMark, sameField } from "../views/facts.ts";
import { findLoss, type Loss } from "../views/losses.ts";
import { isAsActual, linesOn } from "../laws/difference.ts";
import { judgeReturn } from "../laws/return.ts";
import { bestLine, linesOnlyIn } from "../views/compare.ts";
import { actionThatMade, isReturn, isStillLoading, type Visit } from "../views/visit.ts";
import type { Facts } from "./support/facts.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import type { Occurrence, Rule, Variant } from "./support/rule.ts";
import { arrivalAt, arrivalOf, place, quoted } from "./support/wording.ts";

const FROM_THE_URL = "Set the controls and the results from the URL whenever the page is rendered, and on popstate.";

/** A variant, with the control and the line that it is about. */
type Seen = Pick<Occurrence, "variant" | "action"> & Pick<Facts, "control" | "quote">;

function describeLoss(loss: Loss, earlier: Visit): Seen {
  if (loss.kind === "growth") return { variant: "growth" };
  if (loss.kind === "field") {
    const { kind, label, value } = loss.field;
    const action = actionThatMade(earlier, (view) => sameField(view, loss.field)?.value === value);
    return { variant: kind === "text" ? "text" : "choice", control: label, action };
  }
  const { name, role = "" } = loss.change.element;
  return {
    variant: /^(textbox|searchbox)$/.test(role) ? "search" : "results",
    control: name,
    quote: loss.line,
    action: loss.change,
  };
}

const describeDisagreement = (found: Disagreement): Seen => ({
  variant: found.kind,
  control: found.field.label,
  quote: found.kind === "unfiltered" ? found.line : undefined,
});

/** The page is back as it first arrived, without a selection or without lines that the user's actions had brought. */
function nameUndone(visit: Visit): Seen | undefined {
  const judgement = judgeReturn(visit);
  const { first, changes = [] } = judgement?.earlier ?? {};
  if (!judgement || !first) return undefined;
  const { expected } = judgement;
  const undone = judgement.differences.filter((difference) => isAsActual(difference, first));
  const made = changes.filter(({ after }) => after && after.time <= expected.time);
  for (const difference of undone) {
    if (difference.facet !== "mark" || difference.side !== "lost" || difference.mark.kind !== "selected") continue;
    const action = actionThatMade(judgement.earlier, (view) => hasMark(view, difference.mark));
    if (made.length > 0) return { variant: "selection", control: difference.name, action };
  }
  const lines = linesOn("lost", undone);
  const change = made.findLast(
    ({ before, after }) => after && linesOnlyIn(after, before).some((line) => lines.includes(line)),
  );
  // One line may be a notice, which the fallback rule tells of.
  return change && lines.length > 1 && linesOn("new", undone).length > 0
    ? { variant: "results", control: change.element.name, quote: bestLine(lines, expected), action: change }
    : undefined;
}

const shows = (what: (field: string, facts: Facts) => string, fix?: string): Variant => ({
  message: (facts, page) =>
    `${arrivalAt(facts, page)} shows ${what(facts.control ? quoted(facts.control) : "a field", facts)}.`,
  fix,
});

const withoutResults = (verb: string): Variant =>
  shows(
    (field, { control, quote }) =>
      `the page without what the user got by ${verb} ${control ? field : "a control"}${quote ? `, such as ${quoted(quote)}` : ""}`,
  );

export const stateLost: Rule = {
  id: "state-lost",
  summary: "Back loses what the user had set on the page",
  severity: "warning",
  fix: "Keep it in the URL or in the entry's state, with a replace as it changes, and read it from there when the page is rendered.",
  law: "return",
  needsSameData: true,
  variants: {
    text: shows((field) => `the page without what the user had typed in ${field}`),
    choice: shows((field) => `the page without what the user had chosen with ${field}`),
    selection: shows((tab) => `the page without ${tab} selected, as the user had left it`),
    search: withoutResults("typing in"),
    results: withoutResults("pressing"),
    growth: shows(() => "the page without the items that the user had scrolled on to"),
    unset: shows((field) => `${field} without its value, though the URL has it`, FROM_THE_URL),
    "left-over": shows((field) => `${field} still set, though the URL and the results have gone back`, FROM_THE_URL),
    unfiltered: shows(
      (field, { quote }) => `${quoted(quote)} among results that ${field} and the URL both rule out`,
      FROM_THE_URL,
    ),
  },
  yieldsTo: ["stale-view", "broken-return", "unstorable-state"],
  expects({ culprit, finding: { variant, facts }, expected, actual }) {
    const title = `${place(culprit.url)} is as the user left it`;
    const changed = expected?.fields.filter((one) => (sameField(actual, one) ?? one).value !== one.value);
    const disagrees = variant === "unset" || variant === "left-over";
    const isOfField = disagrees || variant === "text" || variant === "choice";
    const field = isOfField ? changed?.find(({ label }) => label === facts.control) : undefined;
    if (field && disagrees)
      return { title: `the controls of ${place(culprit.url)} agree with its URL`, kind: "controls-follow-url", field };
    if (field?.touched) return { title, kind: "same-value", field };
    if (field) return { title, kind: "same-controls" };
    const mark = variant === "selection" && expected?.marks?.find(({ name }) => name === facts.control);
    if (mark) return { title, kind: "mark-gone", mark };
    return { title, kind: variant === "growth" ? "same-offset" : "same-lines" };
  },
  watch: judgeArrivals((visit) => {
    const { view, earlier } = visit;
    if (!isReturn(visit) || !earlier?.left || earlier.key !== visit.key || isStillLoading(visit)) return undefined;
    const loss = findLoss(visit, view);
    const disagreement = loss ? undefined : findDisagreement(visit, view);
    const seen = loss
      ? describeLoss(loss, earlier)
      : disagreement
        ? describeDisagreement(disagreement)
        : nameUndone(visit);
    if (!seen) return undefined;
    // By the time that a page is left, its box can have the next search in it.
    const agreed = disagreement && earlier.first?.fields.includes(disagreement.field) ? earlier.first : earlier.left;
    return {
      variant: seen.variant,
      facts: { ...arrivalOf(visit), control: seen.control, quote: seen.quote },
      context: sceneOf(visit),
      views: [agreed, view],
      stack: "",
      action: seen.action,
      kind: visit.url.replace(/[?#].*/, ""),
    };
  }),
};
