import type { View } from "../events/schema.ts";
import { bestLine, contentOnlyIn, linesOnlyIn, shareShown, shows } from "./compare.ts";
import { hasGrown, hasMark, marksOf, neighboursIn, sameField, sharedLines } from "./facts.ts";
import type { Change, Visit } from "./visit.ts";
import { DISMISSES, LOADS_MORE } from "./words.ts";

/** A visit as it began and as it was left, and its page on return. */
export interface Return {
  earlier: Visit;
  first: View;
  left: View;
  now: View;
}

/** An action whose effect on the results is gone. `line` is one that it had brought. */
export interface UndoneChange {
  change: Change;
  line?: string;
}

/** A click that only opens, closes or puts away something sets nothing. Nor does scrolling a virtual list. */
export function setsNothing({ element: { name = "", role }, before }: Change, after: View): boolean {
  const isOpenIn = (view: View): boolean => marksOf(view, "expanded").some((mark) => mark.name === name);
  const putAway =
    role === "button" && shows(before, name) && !shows(after, name) && linesOnlyIn(after, before).length === 0;
  const scrolled =
    !role &&
    after.panes.some(({ place, y }) => place && before.panes.some((old) => old.place === place && old.y !== y));
  return isOpenIn(before) !== isOpenIn(after) || putAway || scrolled || DISMISSES.test(name);
}

/** A tree's branch or a table's detail row adds rows too, and says that it is expanded. */
const loadedMore = ({ element, before }: Change, after: View): boolean =>
  element.role === "button" &&
  hasGrown(before, after) &&
  marksOf(after, "expanded").every((mark) => hasMark(before, mark)) &&
  after.fields.filter(({ label }) => label === element.name).length <= 1;

/** A pager or a filter. A menu or an accordion only adds lines, and is rightly closed on return. */
function lostRows(change: Change, after: View, { earlier, first, left, now }: Return): UndoneChange | undefined {
  const { element, before } = change;
  // Against the page as it arrived, since a select's open list is in the view before the choice.
  const hidden = contentOnlyIn(before, after, left).filter((line) => shows(first, line) && !earlier.varying.has(line));
  const added = contentOnlyIn(left, before, first).filter((line) => shows(after, line) && !earlier.varying.has(line));
  const swapped = hidden.length >= 2 && shareShown(hidden, now) >= 0.8;
  const grew = added.length >= 2 && (loadedMore(change, after) || LOADS_MORE.test(element.name ?? ""));
  return (swapped || grew) && shareShown(added, now) <= 0.2 ? { change, line: bestLine(added, left) } : undefined;
}

function lostOrder(change: Change, after: View, { earlier, left, now }: Return): UndoneChange | undefined {
  const { before } = change;
  const shared = sharedLines(before, after, left, now);
  if (before.covers.length !== after.covers.length) return undefined;
  if (Array.from(shared).some((line) => earlier.varying.isShuffled(line))) return undefined;
  const [was, made, kept, is] = [before, after, left, now].map((view) =>
    Array.from(neighboursIn(view, shared).keys()).join("\n"),
  );
  return was !== made && kept === made && is === was ? { change } : undefined;
}

/** The latest action whose effect was kept in a variable. `sent`: the server may have other data by now. */
export function findUndoneChange(back: Return, sent: boolean): UndoneChange | undefined {
  const { earlier, first, left, now } = back;
  // A search can be sent by POST. Its criteria are then still there, over results that do not meet them.
  const keepsCriteria = left.fields.some(
    (one) =>
      one.kind !== "toggle" && one.value !== sameField(first, one)?.value && one.value === sameField(now, one)?.value,
  );
  if ((sent && !keepsCriteria) || first.covers.length !== left.covers.length || left.waits !== first.waits)
    return undefined;
  for (const change of earlier.changes.toReversed()) {
    const { after } = change;
    if (!after || after.time > left.time || setsNothing(change, after)) continue;
    const undone = lostRows(change, after, back) ?? lostOrder(change, after, back);
    if (undone) return undone;
  }
  return undefined;
}
