import { apply, getOwnPropertyDescriptor, guard, listen, round, undoAll } from "../builtins.ts";
import { takeStack, type RawStack } from "../capture-stack.ts";
import { patchSetter, type AnyFunction } from "../patch.ts";
import { wrap, type Observer } from "../wrap.ts";

const FRAMES = 5;

const isRoot = (target: unknown): boolean =>
  (target ?? window) === window || target === document.documentElement || target === document.body;

/** It runs none of the page's getters. */
const offsetIn = ({ 0: first, 1: y }: unknown[]): unknown =>
  typeof first === "object" && first ? getOwnPropertyDescriptor(first, "top")?.value : y;

/** Where the page last asked for a vertical offset of its document. */
export class ScrollCalls {
  #last: { y: unknown; stack: RawStack } | undefined;

  /** The latest call, if it asked for this offset. */
  stackFor(y: number): RawStack | undefined {
    const asked = this.#last?.y;
    return typeof asked === "number" && round(asked) === y ? this.#last?.stack : undefined;
  }

  forget(): void {
    this.#last = undefined;
  }

  watch(): () => void {
    const observe: Observer<object> = ({ args, stack }) => void (this.#last = { y: offsetIn(args), stack });
    const note = guard((y: unknown) => (this.#last = { y, stack: takeStack(onSet, FRAMES) }));
    function onSet(setter: AnyFunction, self: Element, args: unknown[]): unknown {
      if (isRoot(self)) note(args[0]);
      return apply(setter, self, args);
    }
    return undoAll([
      wrap<object>(window, "scrollTo", observe, () => FRAMES, isRoot),
      wrap<object>(window, "scroll", observe, () => FRAMES, isRoot),
      wrap<object>(Element.prototype, "scrollTo", observe, () => FRAMES, isRoot),
      patchSetter(Element.prototype, "scrollTop", { apply: onSet }),
      listen(window, "pagehide", () => this.forget()),
    ]);
  }
}
