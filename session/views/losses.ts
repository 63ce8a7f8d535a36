import type { View } from "../events/schema.ts";
import type { Field } from "../events/view.ts";
import { pageOf } from "../urls.ts";
import { bestLine, linesOnlyIn, shareShown, shows } from "./compare.ts";
import { hasGrown, hasMark, marksOf, neighboursIn, sameField, sharedLines } from "./facts.ts";
import type { Change, Visit } from "./visit.ts";
import { DISMISSES, LOADS_MORE, SENDS } from "./words.ts";

/** Pixels. */
const FAR = 600;

/** What the user had on a page, and does not have on return. */
export type Loss =
  | { kind: "field"; field: Field }
  /** What an act did to the results. `line` is one that it had brought. */
  | { kind: "results"; change: Change; line?: string }
  | { kind: "growth" };

/** A stay as it began and as it was left, and its page on return. */
interface Return {
  earlier: Visit;
  first: View;
  left: View;
  now: View;
}

/** Whether the user left by submitting what they had set. The view as left is from just before that. */
function handsOver({ earlier, left }: Return): boolean {
  const { kind, element } = earlier.leftBy?.cause ?? {};
  if (element?.role !== "button") return kind === "form" || (kind === "key" && element?.role !== "link");
  return (
    kind === "form" ||
    SENDS.test(element.name ?? "") ||
    left.fields.some(({ sends, label }) => sends && label === element.name)
  );
}

/** The server answered what was sent with an error, so the user has to send it again. */
function wasRefused({ earlier }: Return, { previous }: Visit): boolean {
  const { leftBy, next, left } = earlier;
  if (leftBy?.navigate?.formData) return (next?.status ?? 0) >= 400 || Boolean(leftBy.error);
  const answers = [...earlier.requests, ...(previous?.previous === earlier ? previous.requests : [])];
  const sent = answers.findLast(({ method, startTime }) => method !== "GET" && startTime >= (left?.time ?? 0));
  return (sent?.status ?? 0) >= 400;
}

/** `refused`: the page that followed is the error's, and may have the same form on it. */
function lostField({ earlier, first, left, now }: Return, refused = false): Loss | undefined {
  const { cause, url } = earlier.leftBy ?? {};
  const followsLink = cause?.element?.role === "link" && pageOf(url) !== pageOf(earlier.url);
  const field = left.fields.find((one) => {
    const [initial, value] = [first, now].map((view) => sameField(view, one)?.value);
    // A custom select or a list box is set by way of other elements.
    const wasSet = one.touched || (one.kind === "choice" && initial !== undefined && left.afterInput && !left.busy);
    // An unnamed tick selects a row, unless it is seen to change the results.
    if (!wasSet || one.value === undefined || (one.kind === "toggle" && !one.label)) return false;
    const next = sameField(earlier.next, one);
    // A field that the next page has too is that page's to clear, or has been written into its URL.
    const isOurs = refused || !next || (next.value === one.value && followsLink);
    return value !== undefined && value !== one.value && (initial ?? value) === value && isOurs;
  });
  return field && { kind: "field", field };
}

/** A click that only opens, closes or puts away something sets nothing. Nor does scrolling a virtual list. */
function setsNothing({ element: { name = "", role }, before }: Change, after: View): boolean {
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

/** A pager, a filter or a sort order that is kept in a variable. */
function undoneChange(change: Change, { earlier: { varying }, first, left, now }: Return): Loss | undefined {
  const { element, before, after } = change;
  if (!after || setsNothing(change, after)) return undefined;
  // Against the page as it arrived, since a select's open list is in the view before the choice.
  const hidden = linesOnlyIn(before, after, left).filter((line) => shows(first, line) && !varying.has(line));
  const added = linesOnlyIn(left, before, first).filter((line) => shows(after, line) && !varying.has(line));
  // A menu or an accordion only adds lines, and is rightly closed on return.
  const swapped = hidden.length >= 2 && shareShown(hidden, now) >= 0.8;
  const grew = added.length >= 2 && (loadedMore(change, after) || LOADS_MORE.test(element.name ?? ""));
  if ((swapped || grew) && shareShown(added, now) <= 0.2)
    return { kind: "results", change, line: bestLine(added, left) };

  const shared = sharedLines(before, after, left, now);
  const [was, made, kept, is] = [before, after, left, now].map((view) =>
    Array.from(neighboursIn(view, shared).keys()).join("\n"),
  );
  const isShuffled = Array.from(shared).some((line) => varying.isShuffled(line));
  return was !== made && kept === made && is === was && !isShuffled && before.covers.length === after.covers.length
    ? { kind: "results", change }
    : undefined;
}

/** The list is as short as it was at first, so the place that the user had scrolled to is not there. */
function lostGrowth({ first, left, now }: Return): Loss | undefined {
  const shrank = left.panes.some(({ place, y, moved }) => {
    const [initial, current] = [first, now].map((view) => view.panes.find((pane) => pane.place === place));
    return moved && initial && current && y > initial.maxY + FAR && Math.abs(current.maxY - initial.maxY) < FAR / 4;
  });
  return shrank && shareShown(first.lines, now) >= 0.8 ? { kind: "growth" } : undefined;
}

/** For a return to the very entry that its earlier stay was at. */
export function findLoss(visit: Visit, now: View): Loss | undefined {
  const { earlier } = visit;
  const { first, left, leftBy } = earlier ?? {};
  if (!earlier || !first || !left || left.login) return undefined;
  const back = { earlier, first, left, now };
  if (wasRefused(back, visit)) return lostField(back, true);
  // What was sent to the server has been used, and the server may have other data by now.
  const sent = visit.wroteAt > earlier.start;
  if ((sent && leftBy?.cause.element?.role !== "link") || leftBy?.navigate?.formData) return undefined;
  // A search can be sent by POST. Its criteria are then still there, over results that do not meet them.
  const keepsCriteria = left.fields.some(
    (one) =>
      one.kind !== "toggle" && one.value !== sameField(first, one)?.value && one.value === sameField(now, one)?.value,
  );
  const comparable =
    (!sent || keepsCriteria) && first.covers.length === left.covers.length && left.waits === first.waits;
  const changes = comparable ? earlier.changes.filter(({ after }) => after && after.time <= left.time) : [];
  return (
    (handsOver(back) ? undefined : lostField(back)) ??
    changes.map((change) => undoneChange(change, back)).findLast(Boolean) ??
    lostGrowth(back)
  );
}
