import { shapeInterface, takeSlots } from "../webidl.ts";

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
