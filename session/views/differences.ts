import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { linesOnlyIn, readAlike } from "./compare.ts";
import { hasMark, marksOf } from "./facts.ts";

/** One thing that a view has and another has not. `name` and `value` are the page's own text, or absent. */
export interface Difference {
  kind: string;
  name?: string;
  value?: string;
}

/** Pixels. */
const MOVED = 50;

const MARK_NAMES: Record<string, string> = { image: "Picture", frame: "Frame" };

const stateOf = ({ disabled, value }: Field): string => (disabled ? "disabled" : (value ?? "enabled"));

/** What sets a view apart from another, the most telling first. */
export function differences(view: View, other: View | undefined): Difference[] {
  const found: Difference[] = [];
  if (!other) return view.headings.slice(0, 1).map((name) => ({ kind: "Heading", name }));
  if (view.title !== other.title) found.push({ kind: "Title", name: view.title });
  if (view.contentType !== other.contentType) found.push({ kind: `Type ${view.contentType}` });
  if (view.status && other.status && view.status !== other.status) found.push({ kind: `Status ${view.status}` });
  for (const cover of view.covers) {
    if (!other.covers.some(({ selector }) => selector === cover.selector))
      found.push({ kind: "Overlay", name: cover.label || cover.selector });
  }
  if (view.locked && !other.locked) found.push({ kind: "Scrolling is locked" });
  for (const field of view.fields) {
    const same = other.fields.find(({ place }) => place === field.place);
    if (same && stateOf(same) !== stateOf(field))
      found.push({ kind: "Control", name: field.label, value: stateOf(field) });
  }
  for (const { place, y } of view.panes) {
    const same = other.panes.find((pane) => pane.place === place);
    if (same && Math.abs(same.y - y) > MOVED) found.push({ kind: `${place ? "List" : "Page"} scrolled to ${y} px` });
  }
  for (const mark of marksOf(view, "selected", "current", "image", "frame")) {
    if (other.marks && !hasMark(other, mark) && readAlike(view, other))
      found.push({ kind: MARK_NAMES[mark.kind] ?? "Selected", name: mark.name });
  }
  const lines = linesOnlyIn(view, other);
  const headings = lines.filter((line) => view.headings.includes(line));
  return [
    ...found,
    ...headings.map((name) => ({ kind: "Heading", name })),
    ...lines.filter((line) => !headings.includes(line)).map((name) => ({ kind: "", name })),
  ];
}
