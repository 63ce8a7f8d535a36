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
import { defineValue } from "../webidl.ts";
import { catchUp, onPopState } from "./after-the-fact.ts";
import { listen, memberOf, type Frame, type Member, type Settings, type WindowGlobal } from "./frame.ts";
import { nearestStep, prune } from "./joint-history.ts";
import { startDocument, watchLifecycle } from "./lifecycle.ts";
import { follow, navigate, reload } from "./navigate.ts";
import { patchHistory } from "./patch-history.ts";
import { processScroll, resetFocus, watchScrollAndFocus } from "./scroll-and-focus.ts";
import { saveSoon } from "./store.ts";
import { patchOpen } from "./targets.ts";
import { announce, enqueueTraversal } from "./traverse.ts";
import { watchElements } from "./watch-elements.ts";
import { wrap } from "./wrap.ts";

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

function windowHost(frame: Frame, window: WindowGlobal): Host {
  return {
    isLive: () => !!frame.document.defaultView && !window.closed,
    isEnabled: () => !frame.isInert && frame.isLive(),
    isUnloading: () => frame.isLeaving || frame.calling === "location" || window.event?.type === "beforeunload",
    baseUrl: () => frame.document.baseURI,
    createErrorEvent: (...args) => new ErrorEvent(...args),
    startNavigation: (...args) => navigate(frame, ...args),
    startReload: (...args) => reload(frame, ...args),
    startTraversal: (entry) => enqueueTraversal(frame, nearestStep(frame, entry), entry.key),
    processScroll: (...args) => processScroll(frame, ...args),
    resetFocus: () => resetFocus(frame),
    onChange: () => saveSoon(frame),
    onRemove: (entry) => (frame.joint.end = entry.step - 1),
    refresh() {
      if (frame.isInert && memberOf(window) === frame.member && frame.document !== window.document)
        startDocument(frame);
      catchUp(frame);
    },
  };
}

function defineGlobals(window: WindowGlobal, navigation: globalThis.Navigation): void {
  for (const Interface of interfaces) defineValue(window, Interface.name, Interface);
  Object.defineProperty(window, "navigation", {
    configurable: true,
    enumerable: true,
    get: () => navigation,
    // https://webidl.spec.whatwg.org/#Replaceable
    set(value: unknown) {
      defineValue(window, "navigation", value, true);
    },
  });
}

/** Installs the API, unless the window has the polyfill already, or the browser's own and `force` is off. */
export function installInWindow(window: WindowGlobal, settings: Settings, core?: Core): void {
  const installed = memberOf(window);
  if (installed) return installed.refresh();
  // An element with the id "navigation" also shows as `window.navigation`.
  if ("traverseTo" in Object(window.navigation) && !settings.force) return;

  const frame = (core ?? createCore()) as Frame;
  const { prototype } = window.History;
  Object.assign(frame, windowHost(frame, window), settings, {
    window,
    history: window.history,
    location: window.location,
    isTop: window.parent === window,
    natives: { pushState: prototype.pushState, replaceState: prototype.replaceState, go: prototype.go },
    readState: Object.getOwnPropertyDescriptor(prototype, "state")!.get!.bind(window.history),
    later: window.setTimeout.bind(window),
    ownWrites: 0,
    mutedHashChanges: new Set(),
  } satisfies Partial<Frame>);
  frame.member = Object.assign(hostOf(frame.navigation) as Member, {
    refresh: frame.refresh!,
    prune: () => prune(frame),
    announce: (...args) => announce(frame, ...args),
    follow: (...args) => follow(frame, ...args),
  } satisfies Partial<Member>);
  startDocument(frame);

  defineGlobals(window, frame.navigation);
  listen<PopStateEvent>(window, "popstate", (event) => onPopState(frame, event));
  listen<HashChangeEvent>(window, "hashchange", (event) => {
    if (frame.mutedHashChanges.delete(event.oldURL + event.newURL)) event.stopImmediatePropagation();
  });
  watchLifecycle(frame);
  watchScrollAndFocus(frame);
  if (!frame.ignoresElements) watchElements(frame);
  if (frame.unpatched) return;
  patchHistory(frame);
  patchOpen(frame);
  wrap(window, "stop", (original) => {
    abortOngoingNavigation(frame);
    original();
  });
}
