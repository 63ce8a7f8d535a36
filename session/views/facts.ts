import type { View } from "../events/schema.ts";
import type { Field, Mark } from "../events/view.ts";
import { contentOf } from "./compare.ts";

/** A mark as a string that no line can be. */
export const factOf = ({ kind, name }: Mark): string => `${kind}\n${name}`;

export const marksOf = (view: View | undefined, ...kinds: Mark["kind"][]): Mark[] =>
  view?.marks?.filter(({ kind }) => kinds.includes(kind)) ?? [];

export const hasMark = (view: View | undefined, { kind, name }: Mark): boolean =>
  view?.marks?.some((other) => other.kind === kind && other.name === name) ?? false;

export const sameField = (view: View | undefined, { place }: Field): Field | undefined =>
  view?.fields.find((other) => other.place === place);

/** The lines of content that all of these views have, in the order of the first. */
export function sharedLines(first: View, ...others: View[]): Set<string> {
  const sets = others.map((view) => new Set(contentOf(view)));
  return new Set(contentOf(first).filter((line) => sets.every((set) => set.has(line))));
}

/** A view's order: for each of these lines, the one of them that comes next. */
export function neighboursIn(view: View, among: Set<string>): Map<string, string | undefined> {
  const lines = view.lines.filter((line) => among.has(line));
  return new Map(lines.map((line, at) => [line, lines[at + 1]]));
}

/** Whether the lines that two views share are in the same order in both. */
export const isInOneOrder = (a: View, b: View): boolean =>
  Array.from(sharedLines(a, b)).join("\n") === Array.from(sharedLines(b, a)).join("\n");

/** Whether a list that was there has more rows now. */
export const hasGrown = (before: View, after: View): boolean =>
  after.lists?.some(({ place, rows }) => {
    const old = before.lists?.filter((list) => list.place === place) ?? [];
    return old.length > 0 && old.every((list) => list.rows < rows);
  }) ?? false;

export const hasToggled = (before: View, after: View): boolean =>
  after.fields.some((field) => field.kind === "toggle" && (sameField(before, field) ?? field).value !== field.value);

/** A title and a sentence. */
const QUESTION_LINES = 2;

/** A dialog with a few lines and nothing but buttons asks whether to leave, in any language. */
export function asksToConfirm(view: View, before: View, added: string[]): boolean {
  const controls = view.fields.filter((field) => !sameField(before, field));
  const isQuestion = added.length - controls.length <= QUESTION_LINES && controls.length > 0;
  return view.covers.length > before.covers.length && isQuestion && controls.every(({ value }) => value === undefined);
}
