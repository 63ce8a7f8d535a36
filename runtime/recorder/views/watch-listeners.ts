import { append, apply, guard, listen, undoAll } from "../builtins.ts";
import { formatStack, takeStack } from "../capture-stack.ts";
import type { Context } from "../context.ts";
import { patchSetter, type AnyFunction } from "../patch.ts";
import { Table } from "../table.ts";
import { describeError } from "../describe/text.ts";

const LISTED = 6;
/** For each traversal. */
const ERRORS = 3;

export interface ListenerWatch {
  onNavigate(event: NavigateEvent): void;
  onTraversed(from: NavigationHistoryEntry): void;
  stop(): void;
}

/** Records which listeners hear of a traversal, and the errors that they leave uncaught. */
export function watchListeners(context: Context): ListenerWatch {
  /** By function, or by the name of a handler property. */
  const added = { popstate: new Table<unknown, string>(), hashchange: new Table<unknown, string>() };
  let dispatched: Event | undefined;
  /** The event of a rejection is queued before a timer that was set as its cause began. */
  let mayReject = false;
  let errorsLeft = 0;

  context.onListener = (type, listener, stack, adds) => {
    if (adds && stack) added[type].set(listener, stack);
    else added[type].delete(listener);
  };

  function watchHandler(type: keyof typeof added): () => void {
    const note = guard((handler: unknown) =>
      context.onListener?.(type, type, formatStack(takeStack(onSet)), !!handler),
    );
    function onSet(setter: AnyFunction, target: unknown, args: unknown[]): unknown {
      note(args[0]);
      return apply(setter, target, args);
    }
    return patchSetter(window, `on${type}`, { apply: onSet });
  }

  function onDispatch(event: Event): void {
    if (errorsLeft === 0) return;
    dispatched = event;
    mayReject = true;
    context.work.later(() => context.work.later(() => (mayReject = false), 0), 0);
  }

  function onNavigate(event: NavigateEvent): void {
    if (event.navigationType === "replace") return;
    errorsLeft = event.navigationType === "traverse" || event.hashChange ? ERRORS : 0;
    onDispatch(event);
  }

  function onTraversed(from: NavigationHistoryEntry): void {
    const stacks: string[] = [];
    const list = (stack: string): void => void (stacks.length < LISTED && append(stacks, stack));
    if (from.url?.split("#")[0] === location.href.split("#")[0]) added.hashchange.forEach(list);
    added.popstate.forEach(list);
    if (stacks.length > 0) context.note({ type: "listeners", stacks });
  }

  const noteError = guard((thrown: unknown, position?: string): void => {
    if (errorsLeft === 0) return;
    errorsLeft--;
    const error = describeError(thrown);
    context.note({ type: "exception", error: { ...error, stack: error.stack ?? position } });
  });

  const stop = undoAll([
    listen(window, "popstate", onDispatch),
    listen(window, "hashchange", onDispatch),
    listen(window, "error", ({ target, error, filename, lineno, colno }: ErrorEvent) => {
      if (target === window && dispatched?.eventPhase && filename)
        noteError(error, `    at ${filename}:${lineno}:${colno}`);
    }),
    listen(window, "unhandledrejection", ({ reason }: PromiseRejectionEvent) => {
      // An aborted request of the page that was left is no fault of a listener's.
      if (mayReject && !(reason instanceof DOMException)) noteError(reason);
    }),
    () => (context.onListener = undefined),
    watchHandler("popstate"),
    watchHandler("hashchange"),
  ]);
  return { onNavigate, onTraversed, stop };
}
