import type { Page } from "playwright-core";

/** Reads how many milliseconds of CPU time a page's main thread has spent in tasks. Only differences mean anything. */
export type CpuClock = () => Promise<number>;

/**
 * Time for which the thread waited or was not scheduled does not count, so other work on the machine moves this far
 * less than it moves the wall clock. Chromium starts the count again with each document.
 */
export async function cpuClock(page: Page): Promise<CpuClock> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "TaskDuration")?.value;
    if (seconds === undefined) throw new Error("This browser does not report TaskDuration.");
    return 1000 * seconds;
  };
}

/** The milliseconds of main-thread CPU time that the page spends until `work` is done. It must stay in one document. */
export async function cpuTime(clock: CpuClock, work: () => Promise<unknown>): Promise<number> {
  const before = await clock();
  await work();
  return (await clock()) - before;
}
