/**
 * What the recorder needs from the platform, taken before the page can replace it. For the same reason the recorder
 * calls no array methods: it appends by index and loops by counter.
 */
export const { apply, construct, getOwnPropertyDescriptor, getPrototypeOf, defineProperty, deleteProperty } = Reflect;
export const { keys } = Object;
export const { isArray } = Array;
export const { round, min, random } = Math;
export const { setTimeout, clearTimeout, queueMicrotask, Error, URL, Proxy, String } = globalThis;

const { then } = Promise.prototype;
const { stringify } = JSON;
const { addEventListener, removeEventListener } = EventTarget.prototype;
const wallClock = Date.now;
const steadyClock = performance.now.bind(performance);
let clockOrigin = performance.timeOrigin;

/**
 * Milliseconds since the epoch. The steady clock drifts, and stops while a machine sleeps. It is set again when it
 * lags, so that an old page's times can be compared with those of a new frame.
 */
export function now(): number {
  const steady = steadyClock();
  const lag = wallClock() - (clockOrigin + steady);
  if (lag > 1) clockOrigin += lag;
  return round((clockOrigin + steady) * 100) / 100;
}

function ownValue(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** Some libraries give every array or object a `toJSON`. */
export const toJson = (value: unknown): string => stringify(value, "toJSON" in [] ? ownValue : undefined);

/** `promise.then`, past a library's own. */
export const after = <Value>(
  promise: Promise<Value>,
  onValue: (value: Value) => unknown,
  onError?: (error: unknown) => unknown,
): Promise<unknown> => apply(then, promise, [onValue, onError]) as Promise<unknown>;

/** `after(resolved, …)` queues a microtask inside the engine, where `queueMicrotask` goes through the browser. */
export const resolved: Promise<void> = (async () => {})();

export function append<Item>(list: Item[], item: Item): void {
  list[list.length] = item;
}

/** A fault of ours never reaches the page. */
export function guard<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  return (...args) => {
    try {
      return apply(work, undefined, args) as Result;
    } catch {
      return undefined;
    }
  };
}

const OPTIONS = { capture: true, passive: true };

/** Listens ahead of the page's own listeners, and returns the way to stop. */
export function listen<Fired extends Event>(
  target: EventTarget,
  type: string,
  /** `handle` is the function that the browser called, where a stack is to be cut. */
  listener: (event: Fired, handle: (event: Event) => void) => void,
): () => void {
  const guarded = function handle(event: Event): void {
    try {
      listener(event as Fired, handle);
    } catch {
      // See `guard`.
    }
  };
  apply(addEventListener, target, [type, guarded, OPTIONS]);
  return () => apply(removeEventListener, target, [type, guarded, OPTIONS]);
}

/** Runs each of the functions that `listen` and `wrap` return. */
export function undoAll(undos: (() => void)[]): () => void {
  return () => {
    for (let at = undos.length - 1; at >= 0; at--) undos[at]?.();
  };
}
