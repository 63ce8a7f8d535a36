import { apply, guard } from "../builtins.ts";
import { formatStack, takeStack, type RawStack } from "../capture-stack.ts";
import { patchSetter, type AnyFunction } from "../patch.ts";

const FRAMES = 5;

/** Where the page last set `document.title`. */
export class TitleSetter {
  #raw: RawStack | undefined;

  get stack(): string | undefined {
    return this.#raw && formatStack(this.#raw);
  }

  watch(): () => void {
    const note = guard(() => (this.#raw = takeStack(onSet, FRAMES)));
    function onSet(setter: AnyFunction, self: Document, args: unknown[]): unknown {
      if (self === document) note();
      return apply(setter, self, args);
    }
    return patchSetter(Document.prototype, "title", { apply: onSet });
  }
}
