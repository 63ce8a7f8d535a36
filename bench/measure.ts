export const COUNTED = ["sections", "routes", "entries", "bugs", "findings"] as const;
type Counted = (typeof COUNTED)[number];

/** One row of the report. With a `limit`, the row misses when `value` is above it, and with `atLeast` when below. */
export interface Figure {
  name: string;
  value: number;
  unit: "×" | "kB" | "%" | "ms" | Counted;
  limit?: number;
  atLeast?: number;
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

/** A sample that has yet to count the work that was put off. The next contender need not wait for it. */
export interface Settling {
  settled: Promise<number>;
}

/** Samples every contender once a round, rotating their order. The first round warms up and is discarded. */
export async function interleave<Name extends string>(
  contenders: Record<Name, () => Promise<number | Settling> | number>,
  rounds: number,
): Promise<Samples<Name>> {
  const names = Object.keys(contenders) as Name[];
  const samples = new Map<Name, number[]>(names.map((name) => [name, []]));
  const of = (name: Name): number[] => samples.get(name) ?? [];
  for (let round = 0; round <= rounds; round++) {
    const first = round % names.length;
    const taken = new Map<Name, number | Settling>();
    for (const name of [...names.slice(first), ...names.slice(0, first)]) taken.set(name, await contenders[name]());
    for (const [name, sample] of taken) {
      const value = typeof sample === "number" ? sample : await sample.settled;
      if (round > 0) of(name).push(value);
    }
  }
  return {
    median: (name) => median(of(name)),
    ratio: (name, baseline) => median(of(name).map((sample, round) => sample / (of(baseline)[round] ?? Number.NaN))),
  };
}

/** A contender's ratio to a baseline, for samples in milliseconds. */
export function timeRatio<Name extends string>(
  samples: Samples<Name>,
  name: Name,
  baseline: Name,
): Omit<Figure, "name"> {
  const detail = `${samples.median(name).toFixed(1)} ms against ${samples.median(baseline).toFixed(1)} ms`;
  return { value: samples.ratio(name, baseline), unit: "×", detail };
}

/** The whole number in an environment variable, if it is set. */
export function setting(name: string): number | undefined {
  const text = process.env[name];
  if (text && !/^[1-9]\d*$/.test(text)) throw new Error(`${name} has to be a whole number above 0, not "${text}".`);
  return text ? Number(text) : undefined;
}

/** Runs a benchmark several times. Each figure is then the median run's, with the range over all of them. */
export function repeated({ default: benchmark }: { default: Benchmark }, times = 3): { default: Benchmark } {
  async function all(): Promise<Figure[]> {
    const runs: Figure[][] = [];
    while (runs.length < (setting("NAVSCOPE_BENCH_RUNS") ?? times)) runs.push(await benchmark());
    return (runs[0] ?? []).map((first, row) => {
      const figures = runs.map((run) => run[row] ?? first);
      const summary = overRuns(figures.map(({ value }) => value));
      return { ...(figures.find(({ value }) => value === summary.value) ?? first), ...summary };
    });
  }
  return { default: all };
}
