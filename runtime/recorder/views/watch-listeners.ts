import { append, apply, guard, listen, undoAll } from "../builtins.ts";
import { formatStack, takeStack, type RawStack } from "../capture-stack.ts";
import type { Context } from "../context.ts";
import { patch, patchSetter, type AnyFunction } from "../patch.ts";
import { Table } from "../table.ts";
import { describeError } from "../text.ts";

const FRAMES = 8;
const LISTED = 6;
/** For each traversal. */
const ERRORS = 3;

/** Records which listeners hear of a traversal, and the errors that they leave uncaught. */
export function watchListeners(context: Context, navigation: Navigation | undefined): () => void {
  /** By function, or by the name of a handler property. */
  const added = { popstate: new Table<unknown, RawStack>(), hashchange: new Table<unknown, RawStack>() };
  let dispatched: Event | undefined;
  /** The event of a rejection is queued before a timer that was set as its cause began. */
  let mayReject = false;
  let errorsLeft = 0;

  const tableOf = (target: unknown, type: unknown): Table<unknown, RawStack> | undefined =>
    (type === "popstate" || type === "hashchange") && (target ?? window) === window ? added[type] : undefined;

  function onAdd(method: AnyFunction, target: unknown, args: unknown[]): unknown {
    tableOf(target, args[0])?.set(args[1], takeStack(onAdd, FRAMES));
    return apply(method, target, args);
  }

  function onRemove(method: AnyFunction, target: unknown, args: unknown[]): unknown {
    tableOf(target, args[0])?.delete(args[1]);
    return apply(method, target, args);
  }

  function watchHandler(type: keyof typeof added): () => void {
    function onSet(setter: AnyFunction, target: unknown, args: unknown[]): unknown {
      if (args[0]) added[type].set(type, takeStack(onSet, FRAMES));
      else added[type].delete(type);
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

  function onEntryChange({ navigationType, from }: NavigationCurrentEntryChangeEvent): void {
    if (navigationType !== "traverse") return;
    const stacks: string[] = [];
    const list = (raw: RawStack): void => {
      const stack = stacks.length < LISTED ? formatStack(raw) : undefined;
      if (stack) append(stacks, stack);
    };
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

  return undoAll([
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
    navigation ? listen(navigation, "navigate", onNavigate) : () => {},
    navigation ? listen(navigation, "currententrychange", onEntryChange) : () => {},
    patch(EventTarget.prototype, "addEventListener", { apply: onAdd }),
    patch(EventTarget.prototype, "removeEventListener", { apply: onRemove }),
    watchHandler("popstate"),
    watchHandler("hashchange"),
  ]);
}
