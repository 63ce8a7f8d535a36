import type { View } from "../../events/schema.ts";
import type { Field } from "../../events/view.ts";
import { routersOf } from "../../routers/state.ts";
import { isReturn, type Visit } from "../../views/visit.ts";
import { judgeArrivals, sceneOf, type Arrived } from "../judge-arrivals.ts";
import type { Rule } from "../rule.ts";
import { place, arrivalAt, quoted } from "../wording.ts";

const isEnabledIn = (view: View | undefined, { place }: Field): boolean =>
  view?.fields.some((field) => field.place === place && !field.disabled) ?? false;

/** A control that worked from arrival until the user left, and was disabled by their leaving. */
function findStuck({ view, requests }: Arrived, earlier: Visit, cached: boolean): Field | undefined {
  const { element } = earlier.leftBy?.cause ?? {};
  // Where the log lacks the page that it led to, the latest click is taken for the one that left.
  const beforeLeaving = earlier.leftBy?.to?.key === earlier.key ? earlier.changes.at(-1)?.before : earlier.left;
  return view.fields.find((field) => {
    if (!field.disabled || !isEnabledIn(earlier.first, field) || !isEnabledIn(beforeLeaving, field)) return false;
    if (cached || field.label === view.waits) return true;
    // A page that is drawn anew may disable what has been used, but that is seldom the button of a form.
    return field.kind === "submit" && element?.role === "button" && requests.length === 0;
  });
}

export const staleRestore: Rule = {
  id: "stale-restore",
  summary: "A page returns from a cache in a state that is over",
  severity: "warning",
  fix: "Undo it when the page comes back: in a pageshow listener if event.persisted is true, or before the router keeps its copy.",
  yieldsTo: ["stale-view"],
  expects({ culprit, finding, actual }) {
    const title = `${place(culprit.url)} can be used again on return`;
    if (finding.message.includes(" still disabled, ")) return { title, kind: "no-more-disabled" };
    return actual?.waits ? { title, kind: "line-gone", line: actual.waits } : { title, kind: "uncovered" };
  },
  watch: judgeArrivals((visit) => {
    const { view, earlier, by, arrival } = visit;
    if (!isReturn(visit) || !earlier?.left || !earlier.first || by === "load") return undefined;
    const { first, left } = earlier;
    const cached = by === "cache" || routersOf(arrival.to).some(({ keepsPages }) => keepsPages);
    const stuck = findStuck(visit, earlier, cached);
    const waits = cached && first.waits === undefined && left.waits === undefined ? view.waits : undefined;
    const isNew = (selector: string): boolean =>
      ![...first.covers, ...left.covers].some((old) => old.selector === selector);
    const cover = by === "cache" ? view.covers.find(({ selector, consent }) => !consent && isNew(selector)) : undefined;
    const name = stuck && (left.fields.find(({ place }) => place === stuck.place)?.label ?? stuck.label);
    const state = stuck
      ? `${name ? quoted(name) : "a control"} still disabled`
      : waits
        ? `${quoted(waits)} still showing`
        : cover && "the overlay that went up as it was left";
    if (!state) return undefined;
    const source = by === "cache" ? "from the back/forward cache" : "as the app had kept it";
    return {
      message: `${arrivalAt(visit)} brings the page ${source} with ${state}, which a fresh load would not have.`,
      context: sceneOf(visit),
      views: [left, view],
      quotes: [name ?? waits],
      stack: stuck?.stack ?? "",
      kind: stuck ? "disabled" : "waiting",
    };
  }),
};
