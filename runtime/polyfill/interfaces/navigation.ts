import { currentIndex } from "../entries.ts";
import { HOST, type PolyfillHost } from "../host-interface.ts";
import { navigate, performTraversal, reload, removeEntry, updateCurrentEntry } from "../methods.ts";
import type { Core, Entry } from "../model.ts";
import { check, create, defineValue, shapeInterface, takeSlots, toDictionary, toText } from "../webidl.ts";
import { viewOf } from "./history-entry.ts";
import { toNavigateOptions } from "./precommit-controller.ts";
import { transitionOf } from "./transition.ts";

function neighbour(core: Core, offset: number): Entry | undefined {
  return core.isEnabled() ? core.entries[currentIndex(core) + offset] : undefined;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigation-interface */
export class Navigation extends EventTarget {
  readonly #slots = takeSlots<Core>();
  declare onnavigate: globalThis.Navigation["onnavigate"];
  declare onnavigatesuccess: globalThis.Navigation["onnavigatesuccess"];
  declare onnavigateerror: globalThis.Navigation["onnavigateerror"];
  declare oncurrententrychange: globalThis.Navigation["oncurrententrychange"];

  get #core(): Core {
    this.#slots.refresh?.();
    return this.#slots;
  }

  get currentEntry(): NavigationHistoryEntry | null {
    const core = this.#core;
    return core.isEnabled() ? viewOf(core, core.current) : null;
  }

  get transition(): globalThis.NavigationTransition | null {
    return transitionOf(this.#slots);
  }

  get activation(): NavigationActivation | null {
    const core = this.#core;
    return (core.isEnabled() && core.activation) || null;
  }

  get canGoBack(): boolean {
    return !!neighbour(this.#core, -1);
  }

  get canGoForward(): boolean {
    return !!neighbour(this.#core, 1);
  }

  entries(): NavigationHistoryEntry[] {
    const core = this.#core;
    return core.isEnabled() ? core.entries.map((entry) => viewOf(core, entry)) : [];
  }

  updateCurrentEntry(options: NavigationUpdateCurrentEntryOptions): void {
    const state: unknown = toDictionary(options).state;
    check(state !== undefined, "state");
    updateCurrentEntry(this.#core, state);
  }

  navigate(url: string | URL, options: NavigationNavigateOptions = {}): NavigationResult {
    return navigate(this.#core, toText(url, arguments.length, "url"), toNavigateOptions(options));
  }

  reload(options: NavigationReloadOptions = {}): NavigationResult {
    return reload(this.#core, toDictionary(options));
  }

  traverseTo(key: string, options: NavigationOptions = {}): NavigationResult {
    const text = toText(key, arguments.length, "key");
    return performTraversal(this.#core, text, toDictionary(options).info, "Invalid key");
  }

  back(options: NavigationOptions = {}): NavigationResult {
    const core = this.#core;
    return performTraversal(core, neighbour(core, -1)?.key, toDictionary(options).info, "Cannot go back");
  }

  forward(options: NavigationOptions = {}): NavigationResult {
    const core = this.#core;
    return performTraversal(core, neighbour(core, 1)?.key, toDictionary(options).info, "Cannot go forward");
  }
}
shapeInterface(Navigation, "Navigation", "navigate", "navigatesuccess", "navigateerror", "currententrychange");

/** A new `Navigation` and its slots. The caller supplies the host and the entries before anything reads them. */
export function createCore(): Core {
  const core = { upcoming: new Map() } as Core;
  core.navigation = create(Navigation, core);
  const host: PolyfillHost = { removeEntry: (key) => removeEntry(core, key) };
  defineValue(core.navigation, HOST, host);
  return core;
}
