import type { Core, Transition } from "../model.ts";
import { create, shapeInterface, takeSlots } from "../webidl.ts";

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigationtransition */
export class NavigationTransition {
  readonly #slots = takeSlots<Transition>();

  get navigationType(): NavigationType {
    return this.#slots.navigationType;
  }

  get from(): NavigationHistoryEntry {
    return this.#slots.from;
  }

  get to(): NavigationDestination {
    return this.#slots.to;
  }

  get committed(): Promise<void> {
    return this.#slots.committed.promise;
  }

  get finished(): Promise<void> {
    return this.#slots.finished.promise;
  }
}
shapeInterface(NavigationTransition, "NavigationTransition");

export function transitionOf({ transition }: Core): globalThis.NavigationTransition | null {
  return transition ? (transition.view ??= create(NavigationTransition, transition)) : null;
}
