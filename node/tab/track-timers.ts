/** `window[Symbol.for(TIMERS)](since, until)` resolves when the timers set after `since` and due by `until` have run. */
export const TIMERS = "navscope.timers";

export type AwaitTimers = (since: number, until: number) => Promise<boolean>;

/**
 * Runs in the page during a replay. An app that redirects after a short timer has not settled before it, and nothing
 * else shows that. Callbacks are passed on as they are, so that stacks stay the app's own.
 */
export function trackTimers(name: string): void {
  if (Symbol.for(name) in window) return;
  const { setTimeout: set, clearTimeout: clear } = window;
  const timers = new Map<unknown, { from: number; due: number }>();
  const track = (...args: Parameters<Window["setTimeout"]>): number => {
    const id = Reflect.apply(set, window, args) as number;
    const from = Date.now();
    if (timers.size > 1000) timers.delete(timers.keys().next().value);
    timers.set(id, { from, due: from + (Number(args[1]) || 0) });
    return id;
  };
  const forget = (id: number): void => {
    timers.delete(id);
    clear(id);
  };
  const awaitTimers: AwaitTimers = async (since, until) => {
    const awaited = Array.from(timers).filter(([, { from, due }]) => from >= since && due <= until);
    const last = Math.max(0, ...awaited.map(([, { due }]) => due - Date.now()));
    for (const [id] of awaited) timers.delete(id);
    await new Promise((resolve) => set(resolve, last + 1));
    return last > 0;
  };
  Object.assign(window, { setTimeout: track, clearTimeout: forget });
  Object.defineProperty(window, Symbol.for(name), { value: awaitTimers });
}
