import { latestAttempt, watchAttempts, type Attempt } from "./attempts.ts";
import { wrapAccessor, wrapMethod } from "./extend.ts";

/**
 * Calls back at the last moment before a navigation leaves its entry: when no listener has cancelled it, and its
 * precommit handlers are done. The API has no such event, so a listener of ours is kept behind all others.
 */
export function beforeCommit(callback: (attempt: Attempt) => void): void {
  const { addEventListener, removeEventListener } = navigation;
  /** How many things each navigation still waits for: its dispatch, and each precommit handler. */
  const waiting = new WeakMap<Event, number>();
  const dispatched = new WeakSet<Event>();

  function release(event: NavigateEvent): void {
    const left = (waiting.get(event) ?? 0) - 1;
    waiting.set(event, left);
    const attempt = latestAttempt();
    if (left === 0 && attempt?.event === event && !event.defaultPrevented && !event.signal.aborted) callback(attempt);
  }

  function onDispatched(event: Event): void {
    if (dispatched.has(event)) return;
    dispatched.add(event);
    release(event as NavigateEvent);
  }

  function moveLast(): void {
    removeEventListener.call(navigation, "navigate", onDispatched);
    addEventListener.call(navigation, "navigate", onDispatched);
  }

  function thenMoveLast(_self: unknown, args: unknown[], original: (...args: unknown[]) => unknown): void {
    original(...args);
    // A listener that is removed during a dispatch is not called, so that has to wait.
    if (latestAttempt()?.event.eventPhase) queueMicrotask(() => latestAttempt()?.event.eventPhase || moveLast());
    else moveLast();
  }

  watchAttempts({ start: ({ event }) => void waiting.set(event, 1), end: moveLast });
  moveLast();
  wrapMethod(Navigation.prototype, "addEventListener", thenMoveLast);
  wrapAccessor(Navigation.prototype, "onnavigate", "set", thenMoveLast);
  wrapMethod(NavigateEvent.prototype, "stopImmediatePropagation", (event, _args, original) => {
    original();
    onDispatched(event);
  });
  wrapMethod(NavigateEvent.prototype, "intercept", (event, args, original) => {
    const options = args[0] as NavigationInterceptOptions | undefined;
    const handler = options?.precommitHandler;
    if (typeof handler !== "function") return original(...args);
    const precommitHandler = (controller: NavigationPrecommitController): Promise<void> =>
      Promise.resolve(handler(controller)).then(() => release(event));
    original(Object.create(options ?? null, { precommitHandler: { value: precommitHandler } }));
    waiting.set(event, (waiting.get(event) ?? 0) + 1);
  });
}
