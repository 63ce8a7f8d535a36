import { apply } from "../../recorder/builtins.ts";
import { patch } from "../../recorder/patch.ts";

/** The ways to use an element with a pointer, as bits. */
export const [CLICK, DOUBLE_CLICK, HOVER] = [1, 2, 4];

const USES = new Map<string, number>([
  ...["click", "mousedown", "mouseup", "pointerdown", "pointerup", "touchend"].map((type) => [type, CLICK] as const),
  ...["dblclick", "doubleclick"].map((type) => [type, DOUBLE_CLICK] as const),
  ...["mouseenter", "mouseover", "pointerenter", "pointerover"].map((type) => [type, HOVER] as const),
]);

const added = new WeakMap<object, number>();

/** No API lists an element's listeners. Where this has not run before the page's scripts, those stay unknown. */
export function noteListeners(): void {
  patch(EventTarget.prototype, "addEventListener", {
    apply(target, self, args) {
      const use = USES.get(args[0] as string);
      if (use && self instanceof Node) added.set(self, (added.get(self) ?? 0) | use);
      return apply(target, self, args);
    },
  });
}

const useOfKey = (key: string): number => USES.get(key.replace(/^[$_]*(on)?/, "").toLowerCase()) ?? 0;

const valueAt = (owner: object, key: string): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value;

/**
 * A framework that listens at the root keeps each element's handlers on that element: under the event's name, or in an
 * object of props.
 */
export function usesKeptOn(element: Element): number {
  let uses = 0;
  for (const key of Object.keys(element)) {
    const kept = valueAt(element, key);
    if (kept) uses |= useOfKey(key);
    if (typeof kept !== "object" || !kept || Object.getPrototypeOf(kept) !== Object.prototype) continue;
    for (const name of Object.keys(kept)) if (typeof valueAt(kept, name) === "function") uses |= useOfKey(name);
  }
  return uses;
}

/** What a node itself listens for. */
export function usesHeardBy(node: Element | Document): number {
  const { onclick, onmousedown, ondblclick, onmouseenter, onmouseover } = node as HTMLElement;
  const byProperty =
    (onclick || onmousedown ? CLICK : 0) | (ondblclick ? DOUBLE_CLICK : 0) | (onmouseenter || onmouseover ? HOVER : 0);
  return byProperty | (added.get(node) ?? 0);
}
