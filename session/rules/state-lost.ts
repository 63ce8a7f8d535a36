import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { findDisagreement, type Disagreement } from "../views/disagreement.ts";
import { sameField } from "../views/facts.ts";
import { findLoss, type Loss } from "../views/losses.ts";
import { isReturn, isStillLoading } from "../views/visit.ts";
import { judgeArrivals, sceneOf } from "./support/judge-arrivals.ts";
import type { Rule } from "./support/rule.ts";
import { place, arrivalAt, quoted } from "./support/wording.ts";

const FROM_THE_URL = "Set the controls and the results from the URL whenever the page is drawn, and on popstate.";
const DISAGREES = ", though the URL ";

/** `says` follows "shows" in a sentence. */
interface Wording {
  says: string;
  quotes: (string | undefined)[];
}

const nameOf = ({ label }: Field): string => (label ? quoted(label) : "a field");

function wordLoss(loss: Loss): Wording {
  const without = (what: string, quote?: string): Wording => ({ says: `the page without ${what}`, quotes: [quote] });
  switch (loss.kind) {
    case "field": {
      const { field } = loss;
      return without(
        `what the user had ${field.kind === "text" ? "typed in" : "chosen with"} ${nameOf(field)}`,
        field.label,
      );
    }
    case "results": {
      const { name, role } = loss.change.element;
      const action = /^(textbox|searchbox)$/.test(role ?? "") ? "typing in" : "pressing";
      const example = loss.line ? `, such as ${quoted(loss.line)}` : "";
      return without(`what the user got by ${action} ${name ? quoted(name) : "a control"}${example}`, loss.line);
    }
    case "growth":
      return without("the items that the user had scrolled on to");
  }
}

function wordDisagreement(found: Disagreement): Wording {
  const { field } = found;
  const name = nameOf(field);
  if (found.kind === "unfiltered")
    return {
      says: `${quoted(found.line)} among results that ${name} and the URL both rule out`,
      quotes: [field.label, found.line],
    };
  const says =
    found.kind === "unset"
      ? `${name} without its value${DISAGREES}has it`
      : `${name} still set${DISAGREES}and the results have gone back`;
  return { says, quotes: [field.label] };
}

function fieldNamedIn(message: string, expected: View | undefined, actual: View | undefined): Field | undefined {
  const changed = expected?.fields.filter((one) => (sameField(actual, one) ?? one).value !== one.value);
  return changed?.find((one) => message.includes(nameOf(one)));
}

export const stateLost: Rule = {
  id: "state-lost",
  summary: "Back loses what the user had set on the page",
  severity: "warning",
  fix: "Keep it in the URL or in the entry's state, with a replace as it changes, and read it from there when the page is drawn.",
  yieldsTo: ["stale-view", "broken-return"],
  expects({ culprit, finding: { message }, expected, actual }) {
    const title = `${place(culprit.url)} is as the user left it`;
    const field = /what the user got by|both rule out/.test(message)
      ? undefined
      : fieldNamedIn(message, expected, actual);
    if (field && message.includes(DISAGREES))
      return { title: `the controls of ${place(culprit.url)} agree with its URL`, kind: "controls-follow-url", field };
    if (field?.touched) return { title, kind: "same-value", field };
    if (field) return { title, kind: "same-controls" };
    return { title, kind: message.endsWith("scrolled on to.") ? "same-offset" : "same-lines" };
  },
  watch: judgeArrivals((visit) => {
    const { view, earlier } = visit;
    if (!isReturn(visit) || !earlier?.left || earlier.key !== visit.key || isStillLoading(visit)) return undefined;
    const loss = findLoss(visit, view);
    const disagreement = loss ? undefined : findDisagreement(visit, view);
    const { says, quotes } = (loss && wordLoss(loss)) ?? (disagreement && wordDisagreement(disagreement)) ?? {};
    if (!says) return undefined;
    // By the time that a page is left, its box can have the next search in it.
    const agreed = disagreement && earlier.first?.fields.includes(disagreement.field) ? earlier.first : earlier.left;
    return {
      message: (page) => `${arrivalAt(visit, page)} shows ${says}.`,
      context: sceneOf(visit),
      views: [agreed, view],
      quotes,
      stack: "",
      kind: visit.url.replace(/[?#].*/, ""),
      fix: disagreement && FROM_THE_URL,
    };
  }),
};
