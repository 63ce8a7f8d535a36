import type { Navigation } from "../../session/history.ts";
import type { Model } from "../../session/model/model.ts";
import { spanOf } from "../../session/model/navigations.ts";
import type { Span, TimeScale } from "./time-scale.ts";

const SHORTEST_MS = 1;

/** When something last happened. To look at a page that is settled does not count. */
export function lastActivity({ navigations, events }: Model): number {
  const last = events.findLast(({ type }) => type !== "view" && type !== "rest");
  return Math.max(last?.time ?? 0, navigations.at(-1)?.settled ?? 0);
}

export function wholeSpan({ navigations: [first] }: Model, now: number): Span {
  const from = first ? spanOf(first).start : 0;
  return [from, Math.max(from + SHORTEST_MS, now)];
}

/** A navigation's time, or the part of it that is in a range. */
export function barSpan(navigation: Navigation, now: number, [least, most]: Span = [-Infinity, Infinity]): Span {
  const { start, end = now } = spanOf(navigation);
  const clamp = (time: number): number => Math.max(least, Math.min(most, time));
  return [clamp(start), clamp(Math.max(start, end))];
}

/** The time that this share of the axis has, around a point on it. */
export function zoomIn(scale: TimeScale, share: number, x: number): Span {
  const left = x * (1 - share);
  const from = scale.timeAt(left);
  return [from, Math.max(from + SHORTEST_MS, scale.timeAt(left + scale.width * share))];
}

/** Undefined once it takes in the whole. It gains a navigation on each side, since more idle time would not show. */
export function zoomOut([from, to]: Span, factor: number, { navigations }: Model, whole: Span): Span | undefined {
  const more = ((to - from) * (factor - 1)) / 2;
  const before = navigations.findLast((one) => barSpan(one, whole[1])[1] < from);
  const after = navigations.find((one) => spanOf(one).start > to);
  const start = before ? Math.min(from - more, spanOf(before).start) : whole[0];
  const end = after ? Math.max(to + more, barSpan(after, whole[1])[1]) : whole[1];
  return start <= whole[0] && end >= whole[1] ? undefined : [Math.max(whole[0], start), Math.min(whole[1], end)];
}

/** Moves a range by a quarter of its length. */
export function pan([from, to]: Span, way: number, whole: Span): Span {
  const length = to - from;
  const start = Math.max(whole[0], Math.min(from + (way * length) / 4, whole[1] - length));
  return [start, start + length];
}

/** How many navigations began before a time. They are in order of their start, near enough. */
export function countBefore(navigations: readonly Navigation[], time: number): number {
  let [low, high] = [0, navigations.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((navigations[middle]?.start ?? 0) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
