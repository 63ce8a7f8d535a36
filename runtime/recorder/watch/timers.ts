import { after, apply, now, resolved, undoAll } from "../builtins.ts";
import type { Context } from "../context.ts";
import { patch, type AnyFunction } from "../patch.ts";

/** Nothing announces the end of a task. What a timer sets off through promises counts as its own for this many turns. */
const MICROTASK_TURNS = 100;

const { bind } = Function.prototype;

/** Tells which timer is running, and which are yet to run. */
export function watchTimers(context: Context): () => void {
  const { timers } = context.work;
  let turnsLeft = 0;

  function countDown(): void {
    if (--turnsLeft > 0) void after(resolved, countDown);
    else context.timer = context.ticking = undefined;
  }

  function schedule(target: AnyFunction, self: unknown, args: unknown[], repeats: boolean): unknown {
    const { 0: callback, 1: wait } = args;
    if (typeof callback !== "function" || !context.active) return apply(target, self, args);
    const timer = { setAt: context.timer?.setAt ?? now(), delay: typeof wait === "number" && wait > 0 ? wait : 0 };
    // A clock that ticks for ever is not work that could be waited for.
    const ticks = repeats || (timer.delay > 0 && ((context.timer?.delay ?? 0) > 0 || context.work.isPolling));
    // A function of ours around the callback would be in the page's own stacks. So the browser is given
    // `Reflect.apply`, bound to the callback and to a list of arguments that notices being read.
    const list: Record<string, unknown> = {
      get length(): number {
        timers.delete(id);
        context.timer = { ...timer, firedAt: now() };
        context.ticking = ticks;
        if (!ticks) context.work.fired = context.timer;
        if (turnsLeft <= 0) void after(resolved, countDown);
        turnsLeft = MICROTASK_TURNS;
        return args.length - 2;
      },
    };
    for (let at = 2; at < args.length; at++) list[at - 2] = args[at];
    const id = apply(target, self, [apply(bind, apply, [undefined, callback, window, list]), wait]);
    if (!ticks) timers.set(id, timer);
    return id;
  }

  const clear = (target: AnyFunction, self: unknown, args: unknown[]): unknown => {
    timers.delete(args[0]);
    return apply(target, self, args);
  };

  return undoAll([
    () => timers.clear(),
    patch(window, "setTimeout", { apply: (target, self, args) => schedule(target, self, args, false) }),
    patch(window, "setInterval", { apply: (target, self, args) => schedule(target, self, args, true) }),
    patch(window, "clearTimeout", { apply: clear }),
    patch(window, "clearInterval", { apply: clear }),
  ]);
}
