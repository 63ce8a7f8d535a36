import { apply, guard } from "../builtins.ts";
import type { Work } from "../work.ts";

/** A page that is never idle, and a frame that is out of sight and never drawn, are waited for this long. */
const PATIENCE_MS = 200;

const { requestIdleCallback, requestAnimationFrame } = globalThis;

/**
 * Calls back when the page is idle. If it `hasChanged`, that is only after the next frame,
 * so that the layout which is read is one that the browser has made anyway. `isStarved`: no idle time came.
 */
export function whenIdle(work: Work, hasChanged: boolean, callback: (isStarved: boolean) => void): void {
  const run = guard((deadline?: IdleDeadline) => callback(deadline?.didTimeout === true));
  let asked = false;
  function ask(): void {
    if (asked) return;
    asked = true;
    if (typeof requestIdleCallback === "function") apply(requestIdleCallback, window, [run, { timeout: PATIENCE_MS }]);
    else work.later(run, 0);
  }
  if (!hasChanged || document.hidden) return ask();
  apply(requestAnimationFrame, window, [guard(ask)]);
  work.later(guard(ask), PATIENCE_MS);
}
