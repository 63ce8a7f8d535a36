import type { Model } from "../../session/model/model.ts";
import type { Navigation } from "../../session/history.ts";

export type Span = [from: number, to: number];

const SHORTEST_MS = 1;

/** When something last happened. To look at a page that is at rest does not count. */
export function lastActivity({ navigations, events }: Model): number {
  const last = events.findLast(({ type }) => type !== "view" && type !== "rest");
  return Math.max(last?.time ?? 0, navigations.at(-1)?.settled ?? 0);
}

/** All of the session, with a little room after its end. */
export function wholeSpan(model: Model, now = 0): Span {
  const from = model.navigations[0]?.start ?? 0;
  const length = Math.max(10, lastActivity(model) - from, now - from);
  return [from - length * 0.01, from + length * 1.03];
}

/** Where a time lies in a span, from 0 to 100. */
export const percentOf = (time: number, [from, to]: Span): number =>
  Math.max(0, Math.min(100, (100 * (time - from)) / (to - from)));

/** Undefined once it takes in the whole. `factor` below 1 zooms in. */
export function zoom([from, to]: Span, factor: number, focus: number, whole: Span): Span | undefined {
  const length = Math.max(SHORTEST_MS, (to - from) * factor);
  if (length >= whole[1] - whole[0]) return undefined;
  const share = focus >= from && focus <= to ? (focus - from) / (to - from) : 0.5;
  return within(focus - share * length, length, whole);
}

export function within(from: number, length: number, whole: Span): Span {
  const start = Math.max(whole[0], Math.min(from, whole[1] - length));
  return [start, start + length];
}

/** Round offsets from `origin` that fall in the span, about `count` of them. */
export function ticks([from, to]: Span, origin: number, count: number): { time: number; label: string }[] {
  const rough = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.max(0, Math.ceil((from - origin) / step));
  const inSeconds = to - origin >= 1000;
  const decimals = Math.max(0, Math.ceil(-Math.log10(inSeconds ? step / 1000 : step) - 1e-9));
  return Array.from({ length: count + 1 }, (_, at) => (first + at) * step)
    .filter((offset) => origin + offset <= to)
    .map((offset) => ({
      time: origin + offset,
      label: `${(inSeconds ? offset / 1000 : offset).toFixed(Math.min(6, decimals))} ${inSeconds ? "s" : "ms"}`,
    }));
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
