import type { EventOf, View } from "../events/schema.ts";
import { pageOf } from "../urls.ts";
import {
  bestLine,
  headingAmong,
  linesOnlyIn,
  readAlike,
  resembles,
  shareShown,
  shows,
  weigh,
  type Sides,
} from "./compare.ts";
import { isReturn, lastingLines, type Visit } from "./visit.ts";
import { LOADS_MORE } from "./words.ts";

/** Healthy apps have none of the telling lines on the wrong side, a page in mid-fade has some, and a broken one all. */
const ASTRAY = 0.7;

/** Evidence that a stay shows another entry's page. */
export interface Staleness {
  /** A line that is there and should not be or, if there is none, one that is missing. */
  wrong?: string;
  missing?: string;
  /** What the entry showed before, if it was seen. */
  expected?: View;
  /** The response that drew the other page, after the right one was back. */
  late?: EventOf<"request">;
}

/** Where a stay's view stands between what its entry showed earlier and the page that was just left. */
export function sidesOf({ view, earlier, previous }: Visit): Sides | undefined {
  if (!view || !earlier?.left || !previous?.left || earlier.left.waits !== undefined) return undefined;
  const [ours, theirs] = [earlier, previous].map((visit, at) => {
    const other = at === 0 ? previous : earlier;
    return lastingLines(visit).filter((line) => ![other.first, other.left].some((one) => one && shows(one, line)));
  });
  return weigh(view, ours ?? [], theirs ?? []);
}

/** A click opened a section and pushed for it, and Back has done nothing at all. A list may rightly stay as it grew. */
function leavesOpen(visit: Visit, view: View, lines: string[]): boolean {
  const { previous, earlier } = visit;
  const { type, cause, navigate } = previous?.arrival ?? {};
  const opened =
    type === "push" && cause?.kind === "click" && !navigate?.sourceElement && previous?.previous === earlier;
  if (
    !opened ||
    !isReturn(visit) ||
    !view.still ||
    view.covers.length > 0 ||
    LOADS_MORE.test(cause.element?.name ?? "")
  )
    return false;
  return headingAmong(lines, view) !== undefined || (cause.element?.role === "button" && lines.length >= 3);
}

function showsPageLeft(visit: Visit, view: View): Staleness | undefined {
  const { earlier, previous, url } = visit;
  const sides = sidesOf(visit);
  if (!sides || !earlier?.left || !previous?.left || sides.astray < ASTRAY) return undefined;
  const { ours, theirs } = sides;
  // A guard may draw its login form in place, or pass over it.
  const loggedOut = /(log|sign) ?(out|off)/i.test(previous.original?.arrival?.cause.element?.name ?? "");
  if (view.login || earlier.left.login || loggedOut || (ours.length === 0 && !leavesOpen(visit, view, theirs)))
    return undefined;
  if (theirs.length > 0 && shareShown(theirs, view) < ASTRAY) return undefined;
  const headed = headingAmong(theirs, view) !== undefined && headingAmong(ours, earlier.left) !== undefined;
  const plain = headed || Math.min(ours.length, theirs.length) >= 3;
  // A few lines can also differ because the app's data has changed in between.
  const untouched = !previous.used && visit.wroteAt < earlier.start && previous.previous === earlier;
  const weak =
    theirs.length > 0 ? view.still || untouched : untouched && view.still && ours.length >= 2 && url !== previous.url;
  if (!plain && !(weak && isReturn(visit))) return undefined;
  // A URL that is reached anew can rightly show less than it did, as when it names one of several open sections.
  const anew = !isReturn(visit) && visit.arrival?.cause.kind !== "navscope";
  if (anew && !view.still && !theirs.includes(view.headings[0] ?? "")) return undefined;
  const missing = bestLine(
    ours.filter((line) => !shows(view, line)),
    earlier.left,
  );
  return {
    wrong: bestLine(
      theirs.filter((line) => shows(view, line)),
      view,
    ),
    missing,
    expected: earlier.left,
  };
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
  return earlier ? (showsPageLeft(visit, view) ?? wasOverwritten(visit, view)) : wasNotDrawn(visit, view);
}
