/** One row of the report. With a `limit`, the row misses when `value` is above it. */
export interface Figure {
  name: string;
  value: number;
  unit: "×" | "kB" | "%" | "ms";
  limit?: number;
  /** The same figure from each of several runs, when `value` is their median. */
  runs?: number[];
  /** The raw numbers behind the value. */
  detail?: string;
}

/** A benchmark is a file in `bench/` whose default export is this, and a line in `run.ts`. */
export type Benchmark = () => Promise<Figure[]>;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** As in "1.42 (1.38 to 1.47)". */
export function medianWithRange(values: number[], digits = 2): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${middle} (${least} to ${most})`;
}

/** The part of a figure that gives it as the median of these runs, with their range. */
export const overRuns = (runs: number[]): Pick<Figure, "value" | "runs"> => ({ value: median(runs), runs });

export interface Samples<Name extends string> {
  median(name: Name): number;
  /** The median of the per-round ratios, so that drift during the run cancels out. */
  ratio(name: Name, baseline: Name): number;
}

/** Samples every contender once a round, rotating their order. The first round warms up and is discarded. */
export async function interleave<Name extends string>(
  contenders: Record<Name, () => Promise<number> | number>,
  rounds: number,
): Promise<Samples<Name>> {
  const names = Object.keys(contenders) as Name[];
  const samples = new Map<Name, number[]>(names.map((name) => [name, []]));
  const of = (name: Name): number[] => samples.get(name) ?? [];
  for (let round = 0; round <= rounds; round++) {
    const first = round % names.length;
    for (const name of [...names.slice(first), ...names.slice(0, first)]) {
      const sample = await contenders[name]();
      if (round > 0) of(name).push(sample);
    }
  }
  return {
    median: (name) => median(of(name)),
    ratio: (name, baseline) => median(of(name).map((sample, round) => sample / (of(baseline)[round] ?? Number.NaN))),
  };
}
