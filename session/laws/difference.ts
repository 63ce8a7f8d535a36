import type { View } from "../events/schema.ts";
import type { Field, Mark } from "../events/view.ts";
import { linesOnlyIn } from "../views/compare.ts";
import { hasMark, marksOf, sameField } from "../views/facts.ts";

/** One thing that two views of a page do not share. `name` is the page's own text for it. */
export type Difference = { name: string } & (
  | { facet: "text" | "overlay"; side: Side }
  | { facet: "mark"; side: Side; mark: Mark }
  | { facet: "field"; expected: Field; actual: Field }
  | { facet: "scroll"; expected: number; actual: number }
  | { facet: "title" | "status"; expected: string | number; actual: string | number }
);

/** `lost`: only the expected view has it. `new`: only the actual one. */
export type Side = "lost" | "new";

function onlyIn(view: View, other: View, side: Side): Difference[] {
  const marks = other.marks ? marksOf(view, "selected", "current", "expanded", "alert", "image", "frame") : [];
  const covers = view.covers.filter(({ selector }) => !other.covers.some((cover) => cover.selector === selector));
  return [
    ...linesOnlyIn(view, other).map((name): Difference => ({ facet: "text", side, name })),
    ...marks.flatMap((mark): Difference[] =>
      hasMark(other, mark) ? [] : [{ facet: "mark", side, mark, name: mark.name }],
    ),
    ...covers.map(({ label }): Difference => ({ facet: "overlay", side, name: label })),
  ];
}

/** Every difference, with no exception and no threshold. */
export function listDifferences(expected: View, actual: View): Difference[] {
  const found = [...onlyIn(expected, actual, "lost"), ...onlyIn(actual, expected, "new")];
  for (const field of expected.fields) {
    const now = sameField(actual, field);
    // A button of another name has only moved into its place. The change of text is listed above.
    const isOther = field.kind === "button" && now?.label !== field.label;
    if (now && !isOther && (now.value !== field.value || now.disabled !== field.disabled))
      found.push({ facet: "field", name: field.label, expected: field, actual: now });
  }
  for (const { place, y } of expected.panes) {
    const now = actual.panes.find((pane) => pane.place === place);
    if (now && now.y !== y) found.push({ facet: "scroll", name: place, expected: y, actual: now.y });
  }
  for (const facet of ["title", "status"] as const) {
    const [was, is] = [expected[facet], actual[facet]];
    if (was !== undefined && is !== undefined && was !== is) found.push({ facet, name: "", expected: was, actual: is });
  }
  return found;
}

/** The lines that are on one side only. */
export const linesOn = (side: Side, differences: Difference[]): string[] =>
  differences.flatMap((one) => (one.facet === "text" && one.side === side ? one.name : []));

/** Whether a view is, in this respect, like the actual view and not like the expected one. */
export function isAsActual(difference: Difference, view: View): boolean {
  switch (difference.facet) {
    case "text":
      return view.lines.includes(difference.name) === (difference.side === "new");
    case "mark":
      return hasMark(view, difference.mark) === (difference.side === "new");
    case "overlay":
      return view.covers.some(({ label }) => label === difference.name) === (difference.side === "new");
    case "field": {
      const { value, disabled } = sameField(view, difference.actual) ?? difference.expected;
      return value === difference.actual.value && disabled === difference.actual.disabled;
    }
    case "scroll":
      return view.panes.some(({ place, y }) => place === difference.name && y === difference.actual);
    default:
      return view[difference.facet] === difference.actual;
  }
}
