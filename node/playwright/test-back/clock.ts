import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright-core";

/** More than any engine rounds its clock to, and than Playwright's takes to move on. */
const TICK_MS = 120;

export interface Clock {
  /** The recorder does not see the page's timers. */
  isFake: boolean;
  /** Pauses it again, if the test had. */
  putBack(): Promise<unknown>;
}

/** An app draws nothing that waits for a timer while `page.clock` is paused, so this lets that run. */
export async function letClockRun(page: Page): Promise<Clock> {
  const read = (): Promise<number> => page.evaluate(() => performance.now());
  const isFake = await page.evaluate(() => "__pwClock" in window);
  const isPaused = isFake && (await read()) === (await delay(TICK_MS).then(read));
  if (isPaused) await page.clock.resume();
  // It cannot be paused at a time that has passed by then.
  const pause = async (): Promise<void> => page.clock.pauseAt((await page.evaluate(() => Date.now())) + 1000);
  return { isFake, putBack: async () => isPaused && pause() };
}
