import type { EventOf, View } from "../events/schema.ts";
import { pageOf } from "../urls.ts";
import { bestLine, headingAmong, linesOnlyIn, readAlike, resembles } from "./compare.ts";
import { isLateResponse } from "./late-response.ts";
import { showsPageLeft, showsRecentPage, type Mismatch } from "./other-page.ts";
import { isReturn, wasSignedOutSince, wasStarting, type Visit } from "./visit.ts";

/** Evidence that a visit shows another entry's page. */
export interface Staleness extends Mismatch {
  /** What the entry showed before, if it was seen. */
  expected?: View;
  /** The response that rendered the other page, after the right one was back. */
  late?: EventOf<"request">;
}

/** The user came back before the page that they had left was rendered, and then it was. */
function wasOverwritten(visit: Visit, view: View): Staleness | undefined {
  const { earlier, previous, requests, start, views } = visit;
  const late = requests.at(-1);
  const expected = earlier?.left;
  const askedAt = previous?.arrival?.cause.input?.time ?? previous?.start ?? Infinity;
  if (!expected || !late || late.method !== "GET" || late.script || !isReturn(visit)) return undefined;
  if (view.time < late.time || !isLateResponse(late, start, askedAt)) return undefined;
  const before = views.findLast(({ time }) => time < late.time);
  // A page's heading is often also the text of the menu's link to it, which every page shows.
  const headings = view.headings.filter((one) => !expected.headings.includes(one) && !before?.headings.includes(one));
  const [lost, gained] = [linesOnlyIn(expected, view), [...headings, ...linesOnlyIn(view, expected, before)]];
  if ((before && !resembles(before, expected) && before.waits === undefined) || gained.length === 0) return undefined;
  if (!headingAmong(lost, expected) && lost.length < Math.max(1, expected.lines.length / 4)) return undefined;
  return { wrong: bestLine(gained, view), late };
}

/** The entry was never seen, but the URL names another page, and the document has not been touched. */
function wasNotRendered(visit: Visit, view: View): Staleness | undefined {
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
  if (!earlier) return wasNotRendered(visit, view);
  // A guard may render its login form in place, or pass over it.
  const excused = view.login || earlier.left?.login || wasSignedOutSince(visit, earlier) || wasStarting(earlier);
  // The entry is as it first arrived, so what is gone is a choice of the user's.
  const first = visit.original?.first;
  const isReset =
    isReturn(visit) &&
    first &&
    earlier.left &&
    readAlike(view, first) &&
    !readAlike(earlier.left, first) &&
    !first.still;
  const stale =
    excused || isReset
      ? wasOverwritten(visit, view)
      : (showsPageLeft(visit, view) ?? wasOverwritten(visit, view) ?? showsRecentPage(visit, view));
  return stale && { ...stale, expected: earlier.left };
}
