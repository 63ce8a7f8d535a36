import type { Attempt } from "../model.ts";
import { shapeInterface, takeSlots } from "../webidl.ts";
import { viewOf } from "./history-entry.ts";

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#the-navigationdestination-interface */
export class NavigationDestination {
  readonly #attempt = takeSlots<Attempt>();

  get #entry(): NavigationHistoryEntry | undefined {
    const { core, entry } = this.#attempt;
    return entry && viewOf(core, entry);
  }

  get key(): string {
    return this.#entry?.key ?? "";
  }

  get id(): string {
    return this.#entry?.id ?? "";
  }

  get url(): string {
    return this.#attempt.url;
  }

  get index(): number {
    return this.#entry?.index ?? -1;
  }

  get sameDocument(): boolean {
    return !!this.#attempt.sameDocument;
  }

  getState(): unknown {
    return this.#attempt.state?.();
  }
}
shapeInterface(NavigationDestination, "NavigationDestination");
