import type { EventOf, View } from "../events/schema.ts";
import type { Mark } from "../events/view.ts";
import { pageOf } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn, readAlike, resembles, shareShown, shows } from "./compare.ts";
import { hasGrown, hasToggled } from "./facts.ts";
import { sidesOf, strayMark, type Sides } from "./sides.ts";
import { isReturn, wasSignedOutSince, type Visit } from "./visit.ts";
import { LOADS_MORE } from "./words.ts";

/** Healthy apps have none of the telling lines on the wrong side, a page in mid-fade has some, and a broken one all. */
const ASTRAY = 0.7;
/** Fewer lines than these can differ because the app's data has changed. */
const MANY_LINES = 3;

/** Evidence that a stay shows another entry's page. */
export interface Staleness {
  /** A line that is there and should not be or, if there is none, one that is missing. */
  wrong?: string;
  missing?: string;
  /** Where the lines do not tell: the other entry's mark, or that the rows are in its order. */
  mark?: Mark;
  misordered?: boolean;
  /** What the entry showed before, if it was seen, and the stay whose page it shows now. */
  expected?: View;
  other?: Visit;
  /** The response that drew the other page, after the right one was back. */
  late?: EventOf<"request">;
}

/** The app finished starting, and moved on, while the user happened to click. What it had drawn by then was no page. */
function wasStarting({ by, leftBy, restedFor, url }: Visit): boolean {
  const { navigate, cause } = leftBy ?? {};
  if (by !== "load" || !navigate?.call || navigate.navigationType === "traverse") return false;
  const answersInput = [navigate, ...(navigate.callers ?? [])].some(({ during }) => during !== undefined);
  if (answersInput || (cause?.element?.href === leftBy?.url && leftBy?.url !== url)) return false;
  return leftBy?.url === url || restedFor === 0 || cause?.kind === "script";
}

/** Whether nothing but the step from one of these entries to the other can have made their pages differ. */
function isOneStepApart(visit: Visit, earlier: Visit, other: Visit): boolean {
  const adjacent =
    other.previous === earlier ||
    other.original?.previous?.key === visit.key ||
    visit.original?.previous?.key === other.key;
  return isReturn(visit) && adjacent && visit.wroteAt < earlier.start;
}

/** A click opened a section and pushed for it, and Back leaves it open. A list may rightly stay as it grew. */
function leavesOpen(view: View, before: View, other: Visit, lines: string[]): boolean {
  const { type, cause, navigate } = other.arrival ?? {};
  if (type !== "push" || !cause?.element || navigate?.sourceElement || view.covers.length > 0) return false;
  if (hasToggled(before, other.first ?? view)) return true;
  if (hasGrown(before, view) && /=\d+(&|$)|\/\d+\/?$/.test(other.url)) return false;
  if (!view.still || LOADS_MORE.test(cause.element.name ?? "")) return false;
  return headingAmong(lines, view) !== undefined || (cause.element.role === "button" && lines.length >= MANY_LINES);
}

/** Whether the lines that differ are too many, or too prominent, to be a change in the app's data. */
const isPlain = ({ ours, theirs }: Sides, view: View, expected: View): boolean =>
  (headingAmong(theirs, view) !== undefined && headingAmong(ours, expected) !== undefined) ||
  Math.min(ours.length, theirs.length) >= MANY_LINES;

const hasTheirLines = ({ theirs, astray }: Sides, view: View): boolean =>
  astray >= ASTRAY && (theirs.length === 0 || shareShown(theirs, view) >= ASTRAY);

function quoteLines({ ours, theirs }: Sides, view: View, expected: View): Staleness {
  const wrong = theirs.filter((line) => shows(view, line));
  const missing = ours.filter((line) => !shows(view, line));
  return { wrong: bestLine(wrong, view), missing: bestLine(missing, expected) };
}

function showsPageLeft(visit: Visit, view: View, earlier: Visit, other: Visit): Staleness | undefined {
  const sides = sidesOf(visit, other);
  const expected = earlier.left;
  if (!sides || !expected) return undefined;
  const { ours, theirs, order } = sides;
  const oneStep = isOneStepApart(visit, earlier, other);
  if (!hasTheirLines(sides, view)) {
    if (!oneStep || visit.url === other.url) return undefined;
    const readSame = ours.length + theirs.length === 0;
    const mark =
      strayMark(visit, other, "selected", "current") ??
      (readSame ? strayMark(visit, other, "image", "frame") : undefined);
    return mark ? { mark } : readSame && order === "theirs" ? { misordered: true } : undefined;
  }
  if (isPlain(sides, view, expected)) {
    // A URL that is reached anew can rightly show less than it did, as when it names one of several open sections.
    const anew = !isReturn(visit) && visit.arrival?.cause.kind !== "navscope";
    return anew && !view.still && !theirs.includes(view.headings[0] ?? "")
      ? undefined
      : quoteLines(sides, view, expected);
  }
  if (!isReturn(visit) || order === "ours") return undefined;
  const isStale =
    ours.length === 0
      ? other.previous === earlier && leavesOpen(view, expected, other, theirs)
      : theirs.length === 0
        ? oneStep && view.still && ours.length >= 2 && visit.url !== other.url
        : oneStep || view.still;
  return isStale ? quoteLines(sides, view, expected) : undefined;
}

/** A traversal was dropped, and the page is that of an entry which was passed on the way. */
function showsRecentPage(visit: Visit, view: View, earlier: Visit): Staleness | undefined {
  const expected = earlier.left;
  if (!expected || !isReturn(visit) || visit.wroteAt > earlier.start || readAlike(view, expected)) return undefined;
  for (const other of visit.recent) {
    if (other.url === visit.url || !other.left || linesOnlyIn(view, other.left).length > view.lines.length / 10)
      continue;
    const sides = sidesOf(visit, other);
    // An entry's page as it was before the user changed it is lost state, and may be a neighbour's too.
    const isReset = pageOf(other.url) === pageOf(visit.url) && other.key === visit.key;
    if (sides && !isReset && hasTheirLines(sides, view) && isPlain(sides, view, expected))
      return { ...quoteLines(sides, view, expected), other };
  }
  return undefined;
}

/** The user came back before the page that they had left was drawn, and then it was. */
function wasOverwritten(visit: Visit, view: View): Staleness | undefined {
  const { earlier, previous, requests, start, views } = visit;
  const late = requests.at(-1);
  const expected = earlier?.left;
  const askedAt = previous?.arrival?.cause.input?.time ?? previous?.start ?? Infinity;
  if (!expected || !late || late.method !== "GET" || late.script || !isReturn(visit)) return undefined;
  if (late.startTime >= start || late.startTime < askedAt || view.time < late.time) return undefined;
  const before = views.findLast(({ time }) => time < late.time);
  const [lost, gained] = [linesOnlyIn(expected, view), linesOnlyIn(view, expected, before)];
  if ((before && !resembles(before, expected) && before.waits === undefined) || gained.length === 0) return undefined;
  if (!headingAmong(lost, expected) && lost.length < Math.max(1, expected.lines.length / 4)) return undefined;
  return { wrong: bestLine(gained, view), expected, late };
}

/** The entry was never seen, but the URL names another page, and the document has not been touched. */
function wasNotDrawn(visit: Visit, view: View): Staleness | undefined {
  const { arrival, previous, url, thrown, by } = visit;
  const before = previous?.left;
  if (!before || !view.still || by !== "script" || view.lines.length === 0 || view.title !== before.title)
    return undefined;
  const { element, input } = arrival?.cause ?? {};
  const leadsOn = arrival?.type === "push" && element?.href === url && pageOf(url) !== pageOf(previous.url);
  // An app that has so much as marked its link has heard of the click. A page can also have a second name.
  const unheard = input !== undefined && (view.changedAt ?? 0) < input.time && view.headings.length > 0;
  const name = element?.name?.toLowerCase() ?? "";
  const isAlias =
    /\/(home|index(\.html?)?)?$/.test(url) ||
    [view.title, view.headings[0]].some((text) => text?.toLowerCase().includes(name));
  if (thrown.length === 0 && !(leadsOn && unheard && !isAlias)) return undefined;
  if (!readAlike(view, before)) return undefined;
  return { wrong: view.headings[0] ?? view.lines[0] };
}

export function findStaleness(visit: Visit): Staleness | undefined {
  const { view, earlier, previous, arrival } = visit;
  if (!view || !arrival || previous?.key === undefined) return undefined;
  // A new document is what the server sends for its URL. What the user has set stays as the URL takes it in.
  if (visit.by === "load" || (arrival.type === "replace" && arrival.cause.kind !== "navscope")) return undefined;
  if (!earlier) return wasNotDrawn(visit, view);
  // A guard may draw its login form in place, or pass over it.
  const excused = view.login || earlier.left?.login || wasSignedOutSince(visit, earlier) || wasStarting(earlier);
  const found = excused ? undefined : showsPageLeft(visit, view, earlier, previous);
  const stale = found ?? wasOverwritten(visit, view) ?? (excused ? undefined : showsRecentPage(visit, view, earlier));
  return stale && { expected: earlier.left, ...stale };
}
