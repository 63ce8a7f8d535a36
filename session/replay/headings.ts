import type { View } from "../events/schema.ts";
import type { Visit } from "../views/visit.ts";
import { escapeRegExp } from "./rebase.ts";

/** Secrets, order numbers, times and counts in brackets, which are others on every run. */
const OPEN =
  /__redacted_\d+__|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\b(?=\w*\d\w*\d)(?:\w{8,}|\d{4,})\b|\d\d?:\d\d(?::\d\d)?|(?<=\()\d+(?=\))|…$/gi;

/** The heading that tells a visit's page from the one before, if it had settled and that heading stood still. */
export function headingOf(visit: Visit, view: View | undefined): string | undefined {
  if (!visit.first || !view || view.busy || view.waits !== undefined) return undefined;
  const steady = view.headings
    .slice(0, 3)
    .filter((one) => view.lines.includes(one) && visit.first?.lines.includes(one));
  const before = visit.previous?.left ?? visit.previous?.previous?.left;
  const heading = steady.find((one) => before && !before.headings.includes(one)) ?? steady[0];
  // A page that was left before it settled may have been read before it was rendered.
  const lastSeen = visit.previous?.view ?? before;
  const isLeftOver = view.still ?? lastSeen?.headings.includes(heading ?? "");
  return isLeftOver && visit.restedFor === 0 && visit.by === "script" ? undefined : heading;
}

/** The source of a regular expression for a heading, if it has parts that may be anything. */
export function headingPattern(heading: string): string | undefined {
  const parts = heading.split(OPEN);
  return parts.length > 1 ? `^${parts.map(escapeRegExp).join(".*")}$` : undefined;
}

export function hasHeading(view: View | undefined, heading: string): boolean {
  // A file can hold a heading of any length, with any number of open parts.
  const pattern = heading.length <= 200 && heading.split(OPEN).length <= 5 ? headingPattern(heading) : undefined;
  return view?.headings.some((other) => other === heading || (pattern && new RegExp(pattern).test(other))) ?? false;
}
