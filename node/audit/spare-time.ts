import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { setTimeout as delay } from "node:timers/promises";

/** https://docs.kernel.org/admin-guide/cgroup-v2.html#cpu-interface-files */
const CGROUP = "/sys/fs/cgroup";
const SAMPLE_MS = 200;
/** The share of the processors' time that has to be idle for another tab. */
const SPARE = 0.15;
/** What a tab with a large app takes. */
const TAB_BYTES = 500_000_000;
/** That can be asked for, and that are taken by default. */
export const MOST_WORKERS = 32;
const MOST = { workers: 8, tabs: 12 };

function readCgroup(name: string): string {
  return existsSync(`${CGROUP}/${name}`) ? readFileSync(`${CGROUP}/${name}`, "utf8") : "";
}

/** A container's limit, in cores. The idle time that `cpus()` gives is the whole host's. */
const [quota = NaN, period = NaN] = readCgroup("cpu.max").split(" ").map(Number);
const isLimited = quota / period < cpus().length;
const CORES = Math.min(availableParallelism(), isLimited ? quota / period : Infinity);

/** The time that the processors which Navscope may use have been idle, from some fixed moment on. */
function idleMs(): number {
  if (!isLimited) return cpus().reduce((sum, { times }) => sum + times.idle, 0);
  return performance.now() * CORES - Number(/usage_usec (\d+)/.exec(readCgroup("cpu.stat"))?.[1]) / 1000;
}

export async function hasSpareTime(): Promise<boolean> {
  const before = idleMs();
  await delay(SAMPLE_MS);
  return idleMs() - before >= SAMPLE_MS * CORES * SPARE;
}

/**
 * A worker spends about half of its time in waiting, so there are two for each core. Beyond that they would do no
 * more work, and each would be so slow as to pass for hung. The other tabs are for proofs, while there is time to spare.
 */
export function tabsForMachine(): { workers: number; tabs: number } {
  const cores = Math.ceil(CORES);
  const fit = Math.max(
    1,
    Math.floor((Math.min(totalmem(), process.constrainedMemory() || Infinity) * 0.5) / TAB_BYTES),
  );
  const workers = Math.min(MOST.workers, cores * 2, fit);
  return { workers, tabs: Math.max(workers, Math.min(MOST.tabs, cores * 4, fit)) };
}
