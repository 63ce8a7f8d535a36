import { check, shapeInterface, toEnum } from "../webidl.ts";
import { NavigationHistoryEntry } from "./history-entry.ts";

export function toNavigationType(value: NavigationType | undefined): NavigationType | undefined {
  return toEnum(value, "navigationType", ["push", "replace", "reload", "traverse"]);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#the-navigationcurrententrychangeevent-interface */
export class NavigationCurrentEntryChangeEvent extends Event {
  readonly #navigationType: NavigationType | null;
  readonly #from: globalThis.NavigationHistoryEntry;

  constructor(type: string, init: NavigationCurrentEntryChangeEventInit) {
    super(type, init);
    check(init?.from instanceof NavigationHistoryEntry, "from");
    this.#from = init.from;
    this.#navigationType = toNavigationType(init.navigationType ?? undefined) ?? null;
  }

  get navigationType(): NavigationType | null {
    return this.#navigationType;
  }

  get from(): globalThis.NavigationHistoryEntry {
    return this.#from;
  }
}
shapeInterface(NavigationCurrentEntryChangeEvent, "NavigationCurrentEntryChangeEvent");
