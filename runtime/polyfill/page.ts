import { HOST } from "./host-interface.ts";
import { NavigationActivation } from "./interfaces/activation.ts";
import { NavigationCurrentEntryChangeEvent } from "./interfaces/current-entry-change-event.ts";
import { NavigationDestination } from "./interfaces/destination.ts";
import { NavigationHistoryEntry } from "./interfaces/history-entry.ts";
import { NavigateEvent } from "./interfaces/navigate-event.ts";
import { Navigation } from "./interfaces/navigation.ts";
import { NavigationPrecommitController } from "./interfaces/precommit-controller.ts";
import { NavigationTransition } from "./interfaces/transition.ts";
import type { Core, Source } from "./model.ts";
import { defineValue } from "./webidl.ts";
import { unlessItThrows } from "./wrap.ts";

export type WindowGlobal = Window & typeof globalThis;

/** `applyPolyfill`'s options, turned so that each default is the absence of a flag. */
export interface Settings {
  limit: number;
  force?: boolean;
  forgetsEntries?: boolean;
  forgetsState?: boolean;
  unpatched?: boolean;
  ignoresElements?: boolean;
}

/** What a window offers to other windows and to other copies of the polyfill, which may be another bundle. */
export interface Installation {
  refresh(): void;
  /** Fires the navigate event for a link, form or `open()` aimed at this window. True: the browser is to go ahead. */
  follow(url: string, source: Source, behavior?: NavigationHistoryBehavior): boolean;
}

/** A `Navigation` in a window, a browser's or a simulated one. */
export interface Page extends Core, Settings {
  window: WindowGlobal;
  document: Document;
  history: History;
  location: Location;
  /** The load event has finished. */
  hasLoaded?: boolean;
  /** jsdom or happy-dom. */
  isSimulated?: boolean;
}

/** A page that navigates by script before it has loaded replaces its entry. */
export function isClientRedirect(page: Page): boolean {
  return !page.hasLoaded && !page.window.navigator.userActivation?.isActive;
}

export function isSameOrigin(page: Page, url: string): boolean {
  return url.startsWith(`${page.window.origin}/`);
}

/** The polyfill in a window, if that is same-origin and has it. Asking does not count as a use of `navigation`. */
export function installationIn<Found extends Installation>(target: Window | null | undefined): Found | undefined {
  // Only another origin's window may throw: the first error of a page costs the engine milliseconds.
  const getter = target && unlessItThrows(() => Object.getOwnPropertyDescriptor(target, "navigation")?.get);
  return (getter as { [HOST]?: Found } | undefined)?.[HOST];
}

/** An element with the id "navigation" also shows as `window.navigation`. */
export function hasNavigation(window: Window): boolean {
  return "traverseTo" in Object(window.navigation);
}

export function defineGlobals({ window, navigation }: Page, installation: Installation, onUse?: () => void): void {
  for (const Interface of [
    Navigation,
    NavigateEvent,
    NavigationActivation,
    NavigationCurrentEntryChangeEvent,
    NavigationDestination,
    NavigationHistoryEntry,
    NavigationPrecommitController,
    NavigationTransition,
  ]) {
    defineValue(window, Interface.name, Interface);
  }
  const accessor = {
    get navigation() {
      onUse?.();
      return navigation;
    },
    // https://webidl.spec.whatwg.org/#Replaceable
    set navigation(value) {
      defineValue(window, "navigation", value, true);
    },
  };
  const descriptor = Object.getOwnPropertyDescriptor(accessor, "navigation")!;
  Object.assign(descriptor.get!, { [HOST]: installation });
  Object.defineProperty(window, "navigation", descriptor);
}
