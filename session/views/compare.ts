import type { SessionEvent, View } from "../events/schema.ts";

/**
 * A redacted file has a stand-in for most lines. So apart from titles and headings, nothing here or in the rules looks
 * at a line's words to judge: only at whether two lines are the same. The line that is chosen for a message is kept.
 */

export const viewId = ({ doc, seq }: Pick<SessionEvent, "doc" | "seq">): string => `${doc}:${seq}`;

const shown = new WeakMap<View, Set<string>>();

export function shows(view: View, line: string): boolean {
  let lines = shown.get(view);
  if (!lines) shown.set(view, (lines = new Set([...view.lines, ...view.live])));
  return lines.has(line);
}

/** Its lines, less those of menus, side bars and footers, which rightly keep their state from entry to entry. */
export const contentOf = ({ lines, sideFrom }: View): string[] => lines.slice(0, sideFrom);

/** The lines of a view that none of the others shows. */
export const linesOnlyIn = (view: View, ...others: (View | undefined)[]): string[] =>
  view.lines.filter((line) => !others.some((other) => other && shows(other, line)));

/** The same, of its content alone. */
export const contentOnlyIn = (view: View, ...others: (View | undefined)[]): string[] =>
  linesOnlyIn({ ...view, lines: contentOf(view) }, ...others);

/** From 0 to 1. Of no lines, none is shown. */
export const shareShown = (lines: string[], view: View): number =>
  lines.filter((line) => shows(view, line)).length / (lines.length || 1);

/** Whether a view has most of what another one had. */
export const resembles = (view: View, earlier: View): boolean =>
  earlier.lines.length > 0 && shareShown(earlier.lines, view) >= 0.8;

export const headingAmong = (lines: string[], view: View): string | undefined =>
  view.headings.find((heading) => lines.includes(heading));

/** It starts with a word, and is no hash or token. The stand-in of a redacted file is no name either. */
const isName = (line: string): boolean => /^\[?\p{L}\S/u.test(line) && !/^(?=.*\d)[\w-]{7,}$/.test(line);

/** The one of a view's lines that a person would know it by: a heading, a part of its title, or else a name. */
export function bestLine(lines: string[], view: View): string | undefined {
  const names = lines.filter(isName);
  const inTitle = names.find((line) => line.length > 3 && view.title.includes(line));
  return headingAmong(lines, view) ?? inTitle ?? names[0] ?? lines[0];
}

/** From 0, where a view shows all of our lines and none of theirs, to 1. */
export function astrayIn(now: View, ours: string[], theirs: string[]): number {
  const wrong = theirs.filter((line) => shows(now, line)).length + ours.filter((line) => !shows(now, line)).length;
  return wrong / (ours.length + theirs.length || 1);
}

/** What to call a page: whichever of its heading and its title tells it from the page before. */
export function nameOf(view: View, before: View | undefined): string {
  const [heading = ""] = view.headings;
  if (!before || (heading && heading !== before.headings[0])) return heading || view.title;
  if (view.title && view.title !== before.title) return view.title;
  return view.headings.slice(0, 3).find((other) => !before.headings.includes(other)) ?? (heading || view.title);
}

/** Whether neither view has a line that the other lacks. */
export const readAlike = (a: View, b: View): boolean => linesOnlyIn(a, b).length + linesOnlyIn(b, a).length === 0;
