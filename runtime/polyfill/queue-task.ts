const timerAtLoad = globalThis.setTimeout;

/**
 * Runs `task` in a task of its own, whatever has been done to the timers: fake ones may be advanced, left standing or
 * taken away, and may have been there before this module. So it asks each clock that it has, and the first one wins.
 */
export function queueTask(task: () => void): void {
  let hasRun = false;
  const channel = typeof MessageChannel === "function" ? new MessageChannel() : undefined;
  function run(): void {
    channel?.port1.close();
    if (hasRun) return;
    hasRun = true;
    task();
  }
  for (const timer of new Set([timerAtLoad, setTimeout])) timer(run);
  channel?.port1.addEventListener("message", run);
  channel?.port1.start();
  channel?.port2.postMessage(0);
}
