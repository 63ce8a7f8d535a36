import { apply } from "./builtins.ts";
import { takeStack, type RawStack } from "./capture-stack.ts";
import { patch } from "./patch.ts";

export interface Call<Self> {
  self: Self;
  args: unknown[];
  stack: RawStack;
}

/** Runs before the call. What it returns runs after, with `threw` true if `result` is an exception. */
export type Observer<Self> = (call: Call<Self>) => ((result: unknown, threw: boolean) => void) | void;

/**
 * Observes calls of a method, and returns the way to stop.
 * Arguments, results and exceptions pass unchanged, whatever the observer does.
 */
export function wrap<Self extends object>(
  owner: Self | undefined,
  name: string,
  observe: Observer<Self>,
  /** How many frames its stack needs, if not the usual number. */
  frames?: (self: Self, args: unknown[]) => number | undefined,
  /** Calls that this refuses pass straight through. It must not throw. */
  only?: (self: Self, args: unknown[]) => boolean,
): () => void {
  let observing = true;

  function trap(target: (...args: unknown[]) => unknown, self: Self, args: unknown[]): unknown {
    if (only && !only(self, args)) return apply(target, self, args);
    let after: ReturnType<Observer<Self>> = undefined;
    try {
      if (observing) after = observe({ self, args, stack: takeStack(trap, frames?.(self, args)) });
    } catch {
      // A fault of ours never reaches the page.
    }
    let result: unknown;
    let threw = true;
    try {
      result = apply(target, self, args);
      threw = false;
      return result;
    } catch (error) {
      throw (result = error);
    } finally {
      try {
        after?.(result, threw);
      } catch {
        // As above.
      }
    }
  }

  const unpatch = patch(owner, name, { apply: trap });
  return () => {
    observing = false;
    unpatch();
  };
}
