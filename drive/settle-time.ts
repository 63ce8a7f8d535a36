import type { View } from "../session/events/schema.ts";
import { LONG_REST_MS, REST_MS } from "../session/limits.ts";
import { pageOf } from "../session/urls.ts";
import { readAlike, resembles } from "../session/views/compare.ts";
import { isInOneOrder } from "../session/views/facts.ts";
import { isReturn, type Visit } from "../session/views/visit.ts";

/** Pixels. */
const SCROLLED = 200;

const offsetOf = (view: View | undefined): number => view?.panes.find(({ place }) => !place)?.y ?? 0;

const stateOf = ({ title, fields, covers, panes, locked, marks }: View): string =>
  JSON.stringify([
    title,
    fields.map(({ place, value, disabled, inert }) => [place, value, disabled, inert]),
    marks?.filter(({ kind }) => kind !== "expanded"),
    covers.length,
    panes.map(({ y }) => Math.round(y / SCROLLED)),
    locked,
  ]);

export const isSameView = (view: View, other: View): boolean =>
  readAlike(view, other) && isInOneOrder(view, other) && stateOf(view) === stateOf(other);

/**
 * For how many ms a page has to be settled before the audit goes on. The rules judge only a page settled, so one that
 * they would pass if it stayed as it is, is not waited for. `wouldBeReported` asks them.
 */
export function settleTimeNeeded(visit: Visit, view: View, wouldBeReported: () => boolean): number {
  const { earlier, previous, doc, by, url, arrival } = visit;
  const before = earlier?.left;
  // A router may be importing the page's code, and nothing tells of that.
  const showsLastPage = by === "script" && previous?.left !== undefined && isSameView(view, previous.left);
  const unseen = earlier?.doc !== doc && pageOf(url) !== pageOf(previous?.url);
  if (showsLastPage && unseen && !(before && resembles(view, before))) return LONG_REST_MS;
  if (view.waits !== undefined || view.lines.length === 0) return REST_MS;
  // The page can be right for its URL, and that not be the URL that was asked for.
  const redirected = arrival?.parent !== undefined || Boolean(arrival?.redirectedFrom.length);
  if (before && !redirected) return isSameView(view, before) || !wouldBeReported() ? 0 : REST_MS;
  // A page that has just loaded may yet hydrate.
  if (before || by === "load" || view.still) return REST_MS;
  const isPlain = arrival?.type === "push" && view.covers.length === 0 && !view.locked;
  return isPlain || !wouldBeReported() ? 0 : REST_MS;
}

/** Whether the page is not where the user left it, which the recorder checks only after a while. */
export const awaitsScrollCheck = (visit: Visit, view: View): boolean =>
  isReturn(visit) &&
  visit.earlier?.left !== undefined &&
  view.panes.some(({ place, maxY }) => !place && maxY > 0) &&
  Math.abs(offsetOf(view) - offsetOf(visit.earlier.left)) > SCROLLED;
