export type Span = [from: number, to: number];

/** A shorter pause is not worth a fold. */
const IDLE_MS = 50;
/** Of a navigation that hangs, the rest is folded, or it would leave no room for the others. */
const LONGEST_MS = 10_000;
/** Pixels. */
const FOLD = 16;
/** Of the width, how much may go to making each stretch as wide as was asked for. */
const PADDING_SHARE = 0.7;

/** A time in which navigations were under way, and its place in pixels. A fold lies from `right` to the next `left`. */
export interface Stretch {
  from: number;
  to: number;
  left: number;
  right: number;
}

function busyTimes(spans: readonly Span[]): Span[] {
  const parts = spans.flatMap(([from, to]): Span[] => [
    [from, Math.min(to, from + LONGEST_MS)],
    [to, to],
  ]);
  const merged: Span[] = [];
  for (const [from, to] of parts.sort(([a], [b]) => a - b)) {
    const last = merged.at(-1);
    if (last && from - last[1] <= IDLE_MS) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

/** The most pixels for a millisecond at which the lengths fit, when each takes up at least `least`. */
function largestRate(lengths: number[], width: number, least: number): number {
  let [sum, rate] = [0, Infinity];
  lengths
    .toSorted((a, b) => b - a)
    .forEach((length, at) => {
      sum += length;
      if (sum > 0) rate = Math.min(rate, (width - least * (lengths.length - at - 1)) / sum);
    });
  return Number.isFinite(rate) ? rate : 0;
}

const between = (value: number, [from, to]: Span, [low, high]: Span): number =>
  to > from ? low + ((high - low) * (value - from)) / (to - from) : low;

/** A time axis that gives every busy millisecond the same width, and folds the idle time between. */
export class TimeScale {
  readonly width: number;
  readonly stretches: Stretch[];
  /** Pixels for a busy millisecond. */
  readonly rate: number;

  /** Each stretch has `room` pixels with its fold, as far as the width allows. */
  constructor(spans: readonly Span[], width: number, room = 0) {
    const busy = busyTimes(spans);
    const slot = Math.min(Math.max(room, FOLD), (width * PADDING_SHARE) / Math.max(1, busy.length));
    const fold = Math.min(FOLD, slot);
    const lengths = busy.map(([from, to]) => to - from);
    this.width = width;
    this.rate = largestRate(lengths, width - fold * busy.length, slot - fold);
    let next = 0;
    this.stretches = busy.map(([from, to]) => {
      const [left, length] = [next, (to - from) * this.rate];
      next += Math.max(slot, length + fold);
      return { from, to, left, right: left + length };
    });
  }

  /** A time beyond the axis is at its nearer end. */
  xOf(time: number): number {
    const at = this.stretches.findLastIndex(({ from }) => from <= time);
    const [own, next] = [this.stretches[at], this.stretches[at + 1]];
    if (!own) return 0;
    if (time <= own.to) return own.left + (time - own.from) * this.rate;
    return next ? between(time, [own.to, next.from], [own.right, next.left]) : own.right;
  }

  timeAt(x: number): number {
    const at = this.stretches.findLastIndex(({ left }) => left <= x);
    const [own, next] = [this.stretches[at], this.stretches[at + 1]];
    if (!own) return this.stretches[0]?.from ?? 0;
    if (x <= own.right) return between(x, [own.left, own.right], [own.from, own.to]);
    return next ? between(x, [own.right, next.left], [own.to, next.from]) : own.to;
  }

  has(time: number): boolean {
    return time >= (this.stretches[0]?.from ?? Infinity) && time <= (this.stretches.at(-1)?.to ?? -Infinity);
  }
}
