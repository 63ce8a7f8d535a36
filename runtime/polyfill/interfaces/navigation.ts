import { HOST, type PolyfillHost } from "../host-interface.ts";
import { navigate, performTraversal, reload, removeEntry, updateCurrentEntry } from "../methods.ts";
import type { Core, Entry } from "../model.ts";
import { check, create, shapeInterface, takeSlots, toDictionary, toText } from "../webidl.ts";
import { viewOf } from "./history-entry.ts";
import { toNavigateOptions } from "./precommit-controller.ts";
import { NavigationTransition } from "./transition.ts";

function neighbour({ host, entries, current }: Core, offset: number): Entry | undefined {
  return host.isEnabled() ? entries[entries.indexOf(current) + offset] : undefined;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigation-interface */
export class Navigation extends EventTarget {
  readonly #slots = takeSlots<Core>();
  declare onnavigate: globalThis.Navigation["onnavigate"];
  declare onnavigatesuccess: globalThis.Navigation["onnavigatesuccess"];
  declare onnavigateerror: globalThis.Navigation["onnavigateerror"];
  declare oncurrententrychange: globalThis.Navigation["oncurrententrychange"];

  get #core(): Core {
    this.#slots.host.refresh?.();
    return this.#slots;
  }

  get currentEntry(): NavigationHistoryEntry | null {
    const core = this.#core;
    return core.host.isEnabled() ? viewOf(core, core.current) : null;
  }

  get transition(): globalThis.NavigationTransition | null {
    const { transition } = this.#slots;
    return transition ? (transition.view ??= create(NavigationTransition, transition)) : null;
  }

  get activation(): NavigationActivation | null {
    const { host, activation } = this.#core;
    return (host.isEnabled() && activation) || null;
  }

  get canGoBack(): boolean {
    return !!neighbour(this.#core, -1);
  }

  get canGoForward(): boolean {
    return !!neighbour(this.#core, 1);
  }

  entries(): NavigationHistoryEntry[] {
    const core = this.#core;
    return core.host.isEnabled() ? core.entries.map((entry) => viewOf(core, entry)) : [];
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

/** The slots behind each `Navigation` that this copy of the polyfill made. */
export const cores: WeakMap<object, Core> = new WeakMap();

/** A new `Navigation` and its slots. The caller supplies the host and the entries before anything reads them. */
export function createCore(): Core {
  const core = { upcoming: new Map() } as Core;
  core.navigation = create(Navigation, core);
  const host: PolyfillHost = { removeEntry: (key) => removeEntry(core, key) };
  Object.defineProperty(core.navigation, HOST, { value: host });
  cores.set(core.navigation, core);
  return core;
}
