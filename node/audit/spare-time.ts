import { availableParallelism, cpus, totalmem } from "node:os";
import { setTimeout as delay } from "node:timers/promises";

const SAMPLE_MS = 200;
/** The share of the processors' time that has to be idle for another tab. */
const SPARE = 0.15;
/** What a tab with a large app takes. */
const TAB_BYTES = 500_000_000;
/** That can be asked for, and that are taken by default. */
export const MOST_WORKERS = 32;
const MOST = { workers: 8, tabs: 12 };

const idleMs = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0);

export async function hasSpareTime(): Promise<boolean> {
  const before = idleMs();
  await delay(SAMPLE_MS);
  return idleMs() - before >= SAMPLE_MS * availableParallelism() * SPARE;
}

/**
 * A worker spends about half of its time in waiting, so there are two for each core. Beyond that they would do no
 * more work, and each would be so slow as to pass for hung. The other tabs are for proofs, while there is time to spare.
 */
export function tabsForMachine(): { workers: number; tabs: number } {
  const cores = availableParallelism();
  const fit = Math.max(
    1,
    Math.floor((Math.min(totalmem(), process.constrainedMemory() || Infinity) * 0.5) / TAB_BYTES),
  );
  const workers = Math.min(MOST.workers, cores * 2, fit);
  return { workers, tabs: Math.max(workers, Math.min(MOST.tabs, cores * 4, fit)) };
}
