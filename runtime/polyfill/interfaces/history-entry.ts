import type { Core, Entry } from "../model.ts";
import { create, shapeInterface, takeSlots } from "../webidl.ts";

interface Slots {
  core: Core;
  entry: Entry;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#the-navigationhistoryentry-interface */
export class NavigationHistoryEntry extends EventTarget {
  readonly #slots = takeSlots<Slots>();
  declare ondispose: globalThis.NavigationHistoryEntry["ondispose"];

  /** Nothing of an entry shows once its document is no longer fully active. */
  get #entry(): Entry | undefined {
    const { core, entry } = this.#slots;
    return core.isLive() ? entry : undefined;
  }

  get key(): string {
    return this.#entry?.key ?? "";
  }

  get id(): string {
    return this.#entry?.id ?? "";
  }

  get url(): string | null {
    return this.#entry?.url ?? "";
  }

  get index(): number {
    return this.#slots.core.entries.indexOf(this.#entry!);
  }

  get sameDocument(): boolean {
    return this.#entry?.documentId === this.#slots.core.current.documentId;
  }

  getState(): unknown {
    return this.#entry?.state?.();
  }
}
shapeInterface(NavigationHistoryEntry, "NavigationHistoryEntry", "dispose");

export function viewOf(core: Core, entry: Entry): globalThis.NavigationHistoryEntry {
  return (entry.view ??= create(NavigationHistoryEntry, { core, entry } satisfies Slots));
}
