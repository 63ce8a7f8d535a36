import type { View } from "../events/schema.ts";
import type { Mark } from "../events/view.ts";
import { astrayIn, bestLine, headingAmong, shareShown, shows } from "./compare.ts";
import { factOf, hasMark, marksOf, neighboursIn, sharedLines } from "./facts.ts";
import { isReturn, type Visit } from "./visit.ts";

/** Healthy apps have none of the telling lines on the wrong side, a page in mid-fade has some, and a broken one all. */
const ASTRAY = 0.7;
/** Fewer lines than these can differ because the app's data has changed. */
export const MANY_LINES = 3;
/** Three rows have few orders, and may fall into either by chance. */
const MOVED_ROWS = 3;

/** What tells a visit's entry from another, and on which side the page is. What varies by itself is left out. */
export interface Sides {
  /** The lines that only the entry had, and only the other. */
  ours: string[];
  theirs: string[];
  /** See `astrayIn`. */
  astray: number;
  /** If the page has the other's lines: the best one that should not be there, and the best that is missing. */
  stale?: { wrong?: string; missing?: string };
  /** The lines that differ are too many, or too prominent, to be a change in the app's data. */
  plain: boolean;
  /** Nothing but the step from one entry to the other can have made their pages differ. */
  oneStep: boolean;
  /** Whose order the rows that both have are in. */
  order?: "ours" | "theirs";
}

type Seen = Visit & { first: View; left: View };

export const wasSeen = (visit: Visit | undefined): visit is Seen => Boolean(visit?.first && visit.left);

/** The content that one visit showed from its arrival until it was left, and the other at neither time. */
function ownLines(one: Seen, other: Seen): string[] {
  const lasting = Array.from(sharedLines(one.left, one.first));
  return lasting.filter((line) => !shows(other.first, line) && !shows(other.left, line) && !one.varying.has(line));
}

function orderOf(now: View, earlier: Seen, other: Seen): Sides["order"] {
  const shared = sharedLines(now, earlier.left, other.first, other.left);
  const [is, ours, theirs, theirsAtFirst] = [now, earlier.left, other.left, other.first].map((view) =>
    neighboursIn(view, shared),
  );
  const moved = Array.from(shared).filter((line) => ours?.get(line) !== theirs?.get(line));
  if (moved.length < MOVED_ROWS || moved.some((line) => earlier.varying.isShuffled(line))) return undefined;
  if (moved.every((line) => is?.get(line) === ours?.get(line))) return "ours";
  return moved.every((line) => is?.get(line) === theirs?.get(line) && is?.get(line) === theirsAtFirst?.get(line))
    ? "theirs"
    : undefined;
}

function isOneStepApart(visit: Visit, earlier: Visit, other: Visit): boolean {
  const adjacent =
    other.previous === earlier ||
    other.original?.previous?.key === visit.key ||
    visit.original?.previous?.key === other.key;
  return isReturn(visit) && adjacent && visit.wroteAt < earlier.start;
}

export function sidesOf(visit: Visit, other: Visit | undefined): Sides | undefined {
  const { view, earlier } = visit;
  if (!view || !wasSeen(earlier) || !wasSeen(other) || (earlier.left.waits !== undefined && earlier.restedFor === 0))
    return undefined;
  const [ours, theirs] = [ownLines(earlier, other), ownLines(other, earlier)];
  const astray = astrayIn(view, ours, theirs);
  const isStale = astray >= ASTRAY && (theirs.length === 0 || shareShown(theirs, view) >= ASTRAY);
  const [wrong, missing] = [theirs.filter((line) => shows(view, line)), ours.filter((line) => !shows(view, line))];
  const isHeaded = headingAmong(theirs, view) !== undefined && headingAmong(ours, earlier.left) !== undefined;
  return {
    ours,
    theirs,
    astray,
    stale: isStale ? { wrong: bestLine(wrong, view), missing: bestLine(missing, earlier.left) } : undefined,
    plain: isHeaded || Math.min(ours.length, theirs.length) >= MANY_LINES,
    oneStep: isOneStepApart(visit, earlier, other),
    order: orderOf(view, earlier, other),
  };
}

/** The other entry's mark, if the page has all of those of these kinds that it had, and none of its own entry's. */
export function strayMark({ view, earlier, varying }: Visit, other: Visit, ...kinds: Mark["kind"][]): Mark | undefined {
  if (!wasSeen(earlier) || !wasSeen(other)) return undefined;
  const own = (one: Seen, not: Seen): Mark[] =>
    marksOf(one.left, ...kinds).filter(
      (mark) => (one === earlier || hasMark(one.first, mark)) && !hasMark(not.left, mark) && !varying.has(factOf(mark)),
    );
  const [ours, theirs] = [own(earlier, other), own(other, earlier)];
  const isTheirs =
    ours.length > 0 && !ours.some((mark) => hasMark(view, mark)) && theirs.every((mark) => hasMark(view, mark));
  // What the entry had as it arrived is its default, and so a choice that was lost, not the other's.
  return isTheirs && !theirs.every((mark) => hasMark(earlier.first, mark)) ? theirs[0] : undefined;
}
