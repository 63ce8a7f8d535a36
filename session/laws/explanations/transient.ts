import type { View } from "../../events/schema.ts";
import { linesOnlyIn, shows } from "../../views/compare.ts";
import { asksToConfirm, hasMark, marksOf } from "../../views/facts.ts";
import { setsNothing } from "../../views/undone-change.ts";
import { isReturn } from "../../views/visit.ts";
import type { Explanation } from "../comparison.ts";

const alertsIn = (view: View): string[] => [
  ...marksOf(view, "alert").map(({ name }) => name),
  ...(view.announced ?? []),
];

export const transient: Explanation = {
  id: "transient",
  because: "it is a menu, a dialog, a notice or an open section, which nobody expects to stay",
  explains({ earlier, expected, visit, actual }) {
    // The lines of a dialog cannot be told from the page's.
    const left = isReturn(visit) ? visit.previous?.left : undefined;
    const isAsking =
      actual.covers.some(({ unasked }) => unasked || actual.unsaved) ||
      (left && asksToConfirm(actual, left, linesOnlyIn(actual, left, expected)));
    if (expected.covers.length > actual.covers.length || isAsking) return true;
    const leftBy = earlier.leftBy?.cause.element?.name ?? "";
    const lines = new Set(
      earlier.changes.flatMap((change) => {
        const { before, after = before } = change;
        const [added, removed] = [linesOnlyIn(after, before), linesOnlyIn(before, after)];
        const isMenu = removed.length === 0 && shows(after, leftBy) && !shows(before, leftBy);
        return after.time <= expected.time && (isMenu || setsNothing(change, after)) ? [...added, ...removed] : [];
      }),
    );
    const alerts = [...alertsIn(expected), ...alertsIn(actual)];
    // Nothing is selected in its place, so it was an option in a list that has closed.
    const hasListClosed = marksOf(actual, "selected").every((mark) => hasMark(expected, mark));
    // The page was left before a select's list had faded. Its options go, and nothing comes in their place.
    const hasLostOptions =
      hasListClosed &&
      marksOf(expected, "selected").some((mark) => !hasMark(actual, mark)) &&
      [earlier.previous, earlier].some((one) => one?.changes.some(({ element }) => element.role === "combobox")) &&
      linesOnlyIn(actual, expected).length === 0;
    return (difference) => {
      if (difference.facet === "mark") {
        const { kind } = difference.mark;
        const isOption = kind === "selected" && difference.side === "lost" && hasListClosed;
        return isOption || kind === "expanded" || kind === "alert";
      }
      // A checkbox with no name opens a menu, or selects a row.
      if (difference.facet === "field") return difference.expected.kind === "toggle" && !difference.name;
      return (
        difference.facet === "text" &&
        (hasLostOptions || lines.has(difference.name) || alerts.includes(difference.name))
      );
    };
  },
};
