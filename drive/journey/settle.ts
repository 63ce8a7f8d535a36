import type { Controls } from "../replay/player.ts";
import { BUSY_FACTOR } from "../replay/step-checker.ts";
import { after, wait } from "../wait.ts";

/** A request's end is not an event, so the tab is also looked at this often. */
export const LOOK_MS = 100;

/** How many of the top frame's navigations did more than write state. */
export const countMoves = ({ log }: Controls): number =>
  log.seen.filter((_, at) => !log.observation(at)?.inPlace).length;

/**
 * Waits until the app has nothing more under way. With `movesBefore`, a request is waited for as long as the app has
 * not navigated, since a router may load first. A page that never rests is left to the next step to judge.
 */
export async function settle(controls: Controls, movesBefore?: number): Promise<void> {
  const { driver, log, timeout, signal } = controls;
  let isOverdue = after(timeout);
  await wait({
    name: "journey step",
    meanwhile: async () => log.busy && log.change(LOOK_MS),
    until: {
      async "the page settled"() {
        const [moves, wasBusy] = [countMoves(controls), log.busy];
        const working = await driver.settle(Infinity, false);
        signal.throwIfAborted();
        const moved = countMoves(controls) > moves;
        if (working || moved) isOverdue = after(timeout);
        return !log.busy && !moved && !wasBusy && !(working && moves === movesBefore);
      },
      // Nothing tells of a load that came to nothing, such as a 204.
      "a load never ended": () => log.busy && isOverdue(),
      "the page never settled": after(timeout * BUSY_FACTOR),
    },
  });
}
