import { append, apply, guard, listen, undoAll } from "../builtins.ts";
import { formatStack, takeStack, type RawStack } from "../capture-stack.ts";
import type { Context } from "../context.ts";
import { isOwnInput } from "../own-element.ts";
import { patch, patchSetter, type AnyFunction } from "../patch.ts";

const TYPES = ["click", "dblclick", "input", "change"];
const { get, set } = WeakMap.prototype;

/**
 * Keeps the stacks that may show the app's handler of the control that was last used. A framework answers a change of
 * state by queueing a render, so the first microtask that an event queues has the handler on its stack. Later ones are
 * the render's own. Without a framework, the handler is the listener that was added to the control.
 */
export class HandlerStacks {
  /** By event type, where each element's listener was added. */
  readonly #added: Record<string, WeakMap<object, RawStack> | undefined> = Object.create(null);
  #target: EventTarget | undefined;
  /** The event that is yet to queue a microtask. */
  #event: Event | undefined;
  #queued: RawStack[] = [];
  #listeners: RawStack[] = [];

  /** Best first. */
  get stacks(): string[] | undefined {
    const stacks: string[] = [];
    const list = (raw: RawStack[]): void => {
      for (let at = 0; at < raw.length; at++) append(stacks, formatStack(raw[at] as RawStack) ?? "");
    };
    list(this.#queued);
    list(this.#listeners);
    return stacks.length > 0 ? stacks : undefined;
  }

  forget(): void {
    this.#target = this.#event = undefined;
    this.#queued = [];
    this.#listeners = [];
  }

  watch(context: Context): () => void {
    const noteQueued = guard((): void => {
      this.#event = undefined;
      if (this.#queued.length < TYPES.length) append(this.#queued, takeStack(onQueue));
    });
    const isDue = (): boolean => Boolean(this.#event?.eventPhase);
    function onQueue(target: AnyFunction, self: unknown, args: unknown[]): unknown {
      if (isDue()) noteQueued();
      return apply(target, self, args);
    }

    const noteAdded = (context.onControlListener = guard((element: object, type: string, stack: RawStack): void => {
      const stacks = this.#added[type];
      if (stacks) apply(set, stacks, [element, stack]);
    }));
    const undos = [
      () => (context.onControlListener = undefined),
      patch(window, "queueMicrotask", { apply: onQueue }),
      patch(Promise.prototype, "then", { apply: onQueue }),
    ];
    for (let at = 0; at < TYPES.length; at++) {
      const type = TYPES[at] as string;
      const onSet = (setter: AnyFunction, element: object, args: unknown[]): unknown => {
        noteAdded(element, type, takeStack(onSet, 1));
        return apply(setter, element, args);
      };
      this.#added[type] = new WeakMap();
      append(undos, patchSetter(HTMLElement.prototype, `on${type}`, { apply: onSet }));
      append(
        undos,
        listen(window, type, (event) => isOwnInput(event) || this.#begin(event)),
      );
    }
    return undoAll(undos);
  }

  #begin(event: Event): void {
    const path = event.composedPath();
    if (path[0] !== this.#target) this.forget();
    this.#target = path[0];
    this.#event = event;
    // A listener on the body or above hears every control, and so says nothing of this one.
    for (let at = 0; at < path.length && path[at] !== document.body && this.#listeners.length < TYPES.length; at++) {
      const stack = apply(get, this.#added[event.type], [path[at]]) as RawStack | undefined;
      if (stack) return append(this.#listeners, stack);
    }
  }
}
