import { after, apply, now, resolved, undoAll } from "../builtins.ts";
import { takeStack } from "../capture-stack.ts";
import type { TimerOrigin } from "../caller-trail.ts";
import type { Context } from "../context.ts";
import { patch, type AnyFunction } from "../patch.ts";

/** Nothing announces the end of a task. What a timer sets off through promises counts as its own for this many turns. */
const MICROTASK_TURNS = 100;

/** A library may put a navigation off by a timer. Its caller is this many frames and this many timers away at most. */
const ORIGIN = { frames: 10, depth: 3, delay: 2000 };
/** With this many timers waiting, a page sets them in bulk, and no more stacks are taken. */
const BULK = 100;

const { bind } = Function.prototype;

/** Tells which timer is running, and which are yet to run. */
export function watchTimers(context: Context): () => void {
  const { timers } = context.work;
  let turnsLeft = 0;

  function countDown(): void {
    if (--turnsLeft > 0) void after(resolved, countDown);
    else context.timer = context.ticking = context.timerOrigin = undefined;
  }

  function originOfTimer(): TimerOrigin | undefined {
    const outer = context.timerOrigin;
    if (outer && outer.depth >= ORIGIN.depth) return undefined;
    return { raw: takeStack(onTimeout, ORIGIN.frames), outer, depth: (outer?.depth ?? 0) + 1 };
  }

  function onTimeout(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    return schedule(target, self, args, false);
  }

  function schedule(target: AnyFunction, self: unknown, args: unknown[], repeats: boolean): unknown {
    const { 0: callback, 1: wait } = args;
    if (typeof callback !== "function" || !context.active) return apply(target, self, args);
    const timer = { setAt: context.timer?.setAt ?? now(), delay: typeof wait === "number" && wait > 0 ? wait : 0 };
    // A clock that ticks for ever is not work that could be waited for.
    const ticks = repeats || (timer.delay > 0 && ((context.timer?.delay ?? 0) > 0 || context.work.isPolling));
    const origin = repeats || timer.delay > ORIGIN.delay || timers.size >= BULK ? undefined : originOfTimer();
    // A function of ours around the callback would be in the page's own stacks. So the browser is given
    // `Reflect.apply`, bound to the callback and to a list of arguments that notices being read.
    const list: Record<string, unknown> = {
      get length(): number {
        timers.delete(id);
        context.timer = { ...timer, firedAt: now() };
        context.ticking = ticks;
        context.timerOrigin = origin;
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
    patch(window, "setTimeout", { apply: onTimeout }),
    patch(window, "setInterval", { apply: (target, self, args) => schedule(target, self, args, true) }),
    patch(window, "clearTimeout", { apply: clear }),
    patch(window, "clearInterval", { apply: clear }),
  ]);
}
