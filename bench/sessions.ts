import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { diagnoseFile } from "../session/findings/index.ts";
import { readSession, type OpenedSession } from "../session/file/read.ts";
import { createSessionFile, serializeSession } from "../session/file/write.ts";
import { Search } from "../session/model/search.ts";
import { interleave, type Figure } from "./measure.ts";
import { fileText, sampleEvents } from "./sample-session.ts";

const ROUNDS = 9;

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;

interface Input extends OpenedSession {
  text: string;
}

const jobs: Record<string, (input: Input) => unknown> = {
  Import: ({ text }) => readSession(text),
  Check: ({ file }) => diagnoseFile(file),
  Filter: ({ model }) => new Search(model, { text: "lantern click" }).rows(),
  Export: ({ file }) => Array.from(serializeSession(createSessionFile(file.events))).map((part) => Buffer.from(part)),
};

async function inputOf(count: number): Promise<Input> {
  const text = fileText(await sampleEvents(count));
  return { text, ...(await readSession(text)) };
}

async function timeOf(work: () => unknown): Promise<number> {
  collect();
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Bytes that the results of all the jobs hold on to. */
async function memoryOf(text: string, all: boolean): Promise<number> {
  const used = (): number => (
    collect(),
    collect(),
    process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
  );
  const before = used();
  const input = { text, ...(await readSession(text)) };
  const results = all ? [input, jobs["Check"]?.(input), jobs["Filter"]?.(input), jobs["Export"]?.(input)] : [input];
  const bytes = used() - before;
  return results.length > 0 ? bytes : Number.NaN;
}

export default async function sessions(): Promise<Figure[]> {
  const [small, large] = [await inputOf(10_000), await inputOf(100_000)];
  const figures: Figure[] = [];
  for (const [name, job] of Object.entries(jobs)) {
    const samples = await interleave(
      { small: () => timeOf(() => job(small)), large: () => timeOf(() => job(large)) },
      ROUNDS,
    );
    const detail = `${samples.median("large").toFixed(0)} ms against ${samples.median("small").toFixed(1)} ms`;
    figures.push({
      name: `${name}, 100,000 events against 10,000`,
      value: samples.ratio("large", "small"),
      unit: "×",
      limit: 12,
      detail,
    });
  }
  const memory = await interleave(
    {
      small: () => memoryOf(small.text, true),
      large: () => memoryOf(large.text, true),
      open: () => memoryOf(large.text, false),
    },
    3,
  );
  return [
    ...figures,
    {
      name: "Memory after all four, 100,000 events against 10,000",
      value: memory.ratio("large", "small"),
      unit: "×",
      limit: 12,
    },
    {
      name: "Memory per event of an open session",
      value: memory.median("open") / 100_000 / 1000,
      unit: "kB",
      limit: 2,
    },
  ];
}
