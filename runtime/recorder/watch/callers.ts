import { append, apply, construct, getOwnPropertyDescriptor, guard, now, undoAll } from "../builtins.ts";
import { CallerTrail, type TraceKind } from "../caller-trail.ts";
import { takeStack } from "../capture-stack.ts";
import { leadUpOf, taskOf, type Context } from "../context.ts";
import { patch, substitute, type AnyFunction } from "../patch.ts";

/** How far the app's frame can be from each. A stream of observables puts many frames before an `AbortController`. */
const FRAMES: Record<TraceKind, number> = { url: 14, abort: 30, promise: 10 };
/** Limits the cost in a page that does these things in bulk. An input starts the count anew. */
const BUDGET = { stacks: 100, ms: 100 };

const readHref = getOwnPropertyDescriptor(URL.prototype, "href")?.get as () => string;

/**
 * A router writes history long after the app has called it, when the app's frame has left the stack. But before its
 * call returns it parses a URL, makes an `AbortController` or starts a chain of promises, so stacks are taken there.
 */
export function watchCallers(context: Context): () => void {
  const trail = new CallerTrail();
  const spent = { url: 0, abort: 0, promise: 0 };
  let countedFrom = 0;
  let countedInput: Context["input"];

  const note = guard((kind: TraceKind, trap: (...args: never[]) => unknown, made?: object): void => {
    if (context.trail !== trail || context.call) return;
    const { input } = context;
    if (spent[kind] >= BUDGET.stacks) {
      if (input === countedInput && now() - countedFrom < BUDGET.ms) return;
      spent.url = spent.abort = spent.promise = 0;
      countedFrom = now();
      countedInput = input;
    }
    spent[kind]++;
    const url = kind === "url" ? apply(readHref, made, []) : undefined;
    const raw = takeStack(trap, FRAMES[kind]);
    trail.add({
      kind,
      url,
      raw,
      task: taskOf(context),
      ...leadUpOf(context),
    });
  });

  function watchConstructor(name: string, kind: TraceKind, alias?: string): () => void {
    const globals = window as unknown as Record<string, AnyFunction>;
    const original = globals[name] as AnyFunction;
    function trap(target: AnyFunction, args: unknown[], newTarget: object): object {
      const made = construct(target, args, newTarget === proxy ? target : (newTarget as AnyFunction)) as object;
      note(kind, trap, made);
      return made;
    }
    const undos = [patch(window, name, { construct: trap })];
    const proxy = globals[name];
    append(undos, substitute(original.prototype as object, "constructor", proxy));
    if (alias && globals[alias] === original) append(undos, substitute(window, alias, proxy));
    return undoAll(undos);
  }

  function onResolve(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    // With a value, it wraps something. With none, it starts a chain.
    if (args.length === 0) note("promise", onResolve);
    return apply(target, self, args);
  }

  context.trail = trail;
  return undoAll([
    () => (context.trail = undefined),
    watchConstructor("URL", "url", "webkitURL"),
    watchConstructor("AbortController", "abort"),
    patch(Promise, "resolve", { apply: onResolve }),
  ]);
}
