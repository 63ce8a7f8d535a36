import type { Core, Entry } from "../model.ts";
import { create, shapeInterface, takeSlots } from "../webidl.ts";
import { viewOf } from "./history-entry.ts";

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigationactivation */
export class NavigationActivation {
  readonly #slots = takeSlots<globalThis.NavigationActivation>();

  get entry(): NavigationHistoryEntry {
    return this.#slots.entry;
  }

  get from(): NavigationHistoryEntry | null {
    return this.#slots.from;
  }

  get navigationType(): NavigationType {
    return this.#slots.navigationType;
  }
}
shapeInterface(NavigationActivation, "NavigationActivation");

export function createActivation(
  core: Core,
  navigationType: NavigationType,
  entry: Entry,
  from?: Entry,
): NavigationActivation {
  return create(NavigationActivation, {
    navigationType,
    entry: viewOf(core, entry),
    from: from ? viewOf(core, from) : null,
  });
}
