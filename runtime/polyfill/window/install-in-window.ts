import { hostOf } from "../host-interface.ts";
import { NavigationActivation } from "../interfaces/activation.ts";
import { NavigationCurrentEntryChangeEvent } from "../interfaces/current-entry-change-event.ts";
import { NavigationDestination } from "../interfaces/destination.ts";
import { NavigationHistoryEntry } from "../interfaces/history-entry.ts";
import { NavigateEvent } from "../interfaces/navigate-event.ts";
import { createCore, Navigation } from "../interfaces/navigation.ts";
import { NavigationPrecommitController } from "../interfaces/precommit-controller.ts";
import { NavigationTransition } from "../interfaces/transition.ts";
import type { Core, Host } from "../model.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { catchUp, onPopState } from "./after-the-fact.ts";
import { onHashChange } from "./displacement.ts";
import { listen, memberOf, type Frame, type Member, type Settings, type WindowGlobal } from "./frame.ts";
import { prune } from "./joint-history.ts";
import { startDocument, watchLifecycle } from "./lifecycle.ts";
import { follow, navigate, reload } from "./navigate.ts";
import { findNatives, patchHistory } from "./patch-history.ts";
import { processScroll, resetFocus, watchScrollAndFocus } from "./scroll-and-focus.ts";
import { saveSoon } from "./store.ts";
import { patchTargeting } from "./targets.ts";
import { announce, traverseToEntry } from "./traverse.ts";
import { watchElements } from "./watch-elements.ts";
import { wrapMethod } from "./wrap.ts";

const interfaces = [
  Navigation,
  NavigateEvent,
  NavigationActivation,
  NavigationCurrentEntryChangeEvent,
  NavigationDestination,
  NavigationHistoryEntry,
  NavigationPrecommitController,
  NavigationTransition,
];

function windowHost(frame: Frame): Host {
  const { window } = frame;
  const isActive = (): boolean => !!frame.document.defaultView && !window.closed;
  return {
    isActive,
    isEnabled: () => !frame.disabled && isActive(),
    isUnloading: () => !!frame.hidden || window.event?.type === "beforeunload",
    baseUrl: () => frame.document.baseURI,
    navigate: (...args) => navigate(frame, ...args),
    reload: (...args) => reload(frame, ...args),
    traverse: (entry) => traverseToEntry(frame, entry),
    scroll: (attempt) => processScroll(frame, attempt),
    resetFocus: () => resetFocus(frame),
    changed: () => saveSoon(frame),
    removed: ([first]) => (frame.joint.end = first!.step - 1),
    refresh() {
      if (frame.disabled && memberOf(window) === frame.member && frame.document !== window.document)
        startDocument(frame);
      catchUp(frame);
    },
  };
}

function defineGlobals(window: WindowGlobal, navigation: globalThis.Navigation): void {
  const define = (name: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(window, name, { value, enumerable, writable: true, configurable: true });
  for (const Interface of interfaces) define(Interface.name, Interface, false);
  Object.defineProperty(window, "navigation", {
    enumerable: true,
    configurable: true,
    get: () => navigation,
    // https://webidl.spec.whatwg.org/#Replaceable
    set(value: unknown) {
      define("navigation", value, true);
    },
  });
}

/** Installs the API, unless the window has the polyfill already, or the browser's own and `force` is off. */
export function installInWindow(window: WindowGlobal, settings: Settings, given?: Core): globalThis.Navigation {
  const installed = memberOf(window);
  installed?.refresh();
  // An element with the id "navigation" also shows as `window.navigation`.
  if (installed || ("traverseTo" in Object(window.navigation) && !settings.force)) return window.navigation;

  const core = given ?? createCore();
  const member = hostOf(core.navigation) as Member;
  const natives = findNatives(window);
  const frame = { window, core, settings, member, natives, stored: new Map() } as Frame;
  frame.ownWrites = [];
  frame.mutedHashChanges = [];
  core.limit = settings.limit ?? 50;
  core.host = windowHost(frame);
  member.refresh = core.host.refresh!;
  member.prune = () => prune(frame);
  member.currentStep = () => core.current.step;
  member.announce = (...args) => announce(frame, ...args);
  member.follow = (...args) => {
    member.refresh();
    return follow(frame, ...args);
  };
  startDocument(frame);

  defineGlobals(window, core.navigation);
  listen(window, "popstate", (event) => onPopState(frame, event));
  listen(window, "hashchange", (event) => onHashChange(frame, event));
  watchLifecycle(frame);
  watchScrollAndFocus(frame);
  if (settings.interceptEvents !== false) watchElements(frame);
  if (settings.patch !== false) {
    patchHistory(frame);
    patchTargeting(frame);
    wrapMethod(window, "stop", (_self, _args, original) => {
      abortOngoingNavigation(core);
      original();
    });
  }
  return core.navigation;
}
