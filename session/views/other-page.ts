import type { View } from "../events/schema.ts";
import type { Mark } from "../events/view.ts";
import { pageOf } from "../urls.ts";
import { headingAmong, linesOnlyIn, readAlike } from "./compare.ts";
import { hasGrown, hasToggled } from "./facts.ts";
import { MANY_LINES, sidesOf, strayMark, type Sides } from "./sides.ts";
import { isReturn, type Visit } from "./visit.ts";
import { LOADS_MORE } from "./words.ts";

/** How a page is that of another entry. */
export interface Mismatch {
  /** A line that is there and should not be or, if there is none, one that is missing. */
  wrong?: string;
  missing?: string;
  /** Where the lines do not tell: the other entry's mark, or that the rows are in its order. */
  mark?: Mark;
  misordered?: boolean;
  /** The visit whose page it is, if that is not the one just left. */
  other?: Visit;
}

/** A click opened a section and pushed for it, and Back leaves it open. A list may rightly stay as it grew. */
function leavesOpen(view: View, before: View, other: Visit, lines: string[]): boolean {
  const { type, cause, navigate } = other.arrival ?? {};
  if (type !== "push" || !cause?.element || navigate?.sourceElement || view.covers.length > 0) return false;
  if (hasToggled(before, other.first ?? view)) return true;
  const isHeaded = headingAmong(lines, view) !== undefined;
  if (hasGrown(before, view) && (!isHeaded || /=\d+(&|$)|\/\d+\/?$/.test(other.url))) return false;
  if (!view.still || LOADS_MORE.test(cause.element.name ?? "")) return false;
  return isHeaded || (cause.element.role === "button" && lines.length >= MANY_LINES);
}

/** A few lines can differ because the app's data has changed, so they need a second sign. */
function isConfirmed(visit: Visit, view: View, other: Visit, { ours, theirs, order, oneStep }: Sides): boolean {
  const { earlier, url } = visit;
  if (!earlier?.left || !isReturn(visit) || order === "ours") return false;
  if (ours.length === 0) return other.previous === earlier && leavesOpen(view, earlier.left, other, theirs);
  if (theirs.length === 0) return oneStep && Boolean(view.still) && ours.length >= 2 && url !== other.url;
  return oneStep || Boolean(view.still);
}

/** What is selected tells two entries apart. Pictures and the order of rows do so only where no line does. */
function differsBesidesLines(visit: Visit, other: Visit, { ours, theirs, order }: Sides): Mismatch | undefined {
  const readSame = ours.length + theirs.length === 0;
  const mark =
    strayMark(visit, other, "selected", "current") ??
    (readSame ? strayMark(visit, other, "image", "frame") : undefined);
  if (mark) return { mark };
  return readSame && order === "theirs" ? { misordered: true } : undefined;
}

export function showsPageLeft(visit: Visit, view: View): Mismatch | undefined {
  const { previous: other, arrival, url } = visit;
  const sides = sidesOf(visit, other);
  if (!sides || !other) return undefined;
  if (!sides.stale) return sides.oneStep && url !== other.url ? differsBesidesLines(visit, other, sides) : undefined;
  if (!sides.plain) return isConfirmed(visit, view, other, sides) ? sides.stale : undefined;
  // A URL that is reached anew can rightly show less than it did, as when it names one of several open sections.
  const anew = !isReturn(visit) && arrival?.cause.kind !== "navscope";
  return anew && !view.still && !sides.theirs.includes(view.headings[0] ?? "") ? undefined : sides.stale;
}

/** A traversal was dropped, and the page is that of an entry which was passed on the way. */
export function showsRecentPage(visit: Visit, view: View): Mismatch | undefined {
  const { earlier, recent, url, key, wroteAt } = visit;
  if (!earlier?.left || !isReturn(visit) || wroteAt > earlier.start || readAlike(view, earlier.left)) return undefined;
  for (const other of recent) {
    // An entry's page as it was before the user changed it is lost state, and may be a neighbour's too.
    const isOwn = other.url === url || (other.key === key && pageOf(other.url) === pageOf(url));
    if (isOwn || !other.left || linesOnlyIn(view, other.left).length > view.lines.length / 10) continue;
    const sides = sidesOf(visit, other);
    if (sides?.stale && sides.plain) return { ...sides.stale, other };
  }
  return undefined;
}
