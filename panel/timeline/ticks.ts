import type { TimeScale } from "./time-scale.ts";

/** Pixels for a character of a label, and around it. */
const [CHARACTER, MARGIN] = [6.5, 10];
const ROUND_TICKS_APART = 90;

export interface Tick {
  x: number;
  /** Absent where there is no room for it. */
  label?: string;
}

function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
}

/** One where each stretch begins, and round ones within a long stretch. Times count from `origin`. */
export function ticksOf(scale: TimeScale, origin: number): Tick[] {
  const step = scale.rate > 0 ? roundStep(Math.max(0.1, ROUND_TICKS_APART / scale.rate)) : Infinity;
  const times = scale.stretches.flatMap(({ from, to }) => {
    const own = [from];
    for (let at = Math.ceil((from - origin) / step + 0.6); origin + at * step < to; at++) own.push(origin + at * step);
    return own;
  });
  const closest = Math.min(100, ...times.slice(1).map((time, at) => time - (times[at] ?? 0)));
  const decimals = Math.min(4, Math.ceil(-Math.log10(closest / 1000) - 0.01));
  let free = 0;
  return times.map((time) => {
    const x = scale.xOf(time);
    const label = `${Number((Math.max(0, time - origin) / 1000).toFixed(decimals))} s`;
    const end = x + label.length * CHARACTER + MARGIN;
    if (x < free || end > scale.width + MARGIN / 2) return { x };
    free = end;
    return { x, label };
  });
}
