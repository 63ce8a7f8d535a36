import { patchOpen } from "../elements/targets.ts";
import { watchElements } from "../elements/watch-elements.ts";
import { createCore } from "../interfaces/navigation.ts";
import type { Core, Host } from "../model.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { defineGlobals, hasNavigation, installationIn, type Settings, type WindowGlobal } from "../page.ts";
import { listen, wrap } from "../wrap.ts";
import { catchUp, onPopState } from "./after-the-fact.ts";
import { resetFocus, watchFocus } from "./focus.ts";
import type { Frame, Member } from "./frame.ts";
import { nearestStep, prune } from "./joint-history.ts";
import { startDocument, watchLifecycle } from "./lifecycle.ts";
import { follow, navigate, reload } from "./navigate.ts";
import { watchPageSwap } from "./page-swap.ts";
import { patchHistory } from "./patch-history.ts";
import { processScroll, watchScroll } from "./scroll.ts";
import { saveSoon } from "./store.ts";
import { announce, enqueueTraversal } from "./traverse.ts";

function windowHost(frame: Frame, window: WindowGlobal): Host {
  return {
    window,
    later: window.setTimeout.bind(window),
    // A top document stops being active only after pagehide, and asking the browser is slow.
    isLive: () => (frame.isTop && !frame.isLeaving) || (!!frame.document.defaultView && !window.closed),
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
      if (frame.isInert && installationIn(window) === frame.member && frame.document !== window.document)
        startDocument(frame);
      catchUp(frame);
    },
  };
}

function install(frame: Frame, window: WindowGlobal, settings: Settings): void {
  const { prototype } = window.History;
  Object.assign(frame, windowHost(frame, window), settings, {
    history: window.history,
    location: window.location,
    isTop: window.parent === window,
    isApple: window.navigator.vendor.startsWith("Apple"),
    natives: { pushState: prototype.pushState, replaceState: prototype.replaceState, go: prototype.go },
    readState: Object.getOwnPropertyDescriptor(prototype, "state")!.get!.bind(window.history),
    ownWrites: 0,
    changes: 0,
    mutedHashChanges: new Set(),
  } satisfies Partial<Frame>);
  frame.member = {
    refresh: frame.refresh!,
    prune: () => prune(frame),
    announce: (...args) => announce(frame, ...args),
    follow: (...args) => follow(frame, ...args),
  } satisfies Omit<Member, "joint"> as Member;
  startDocument(frame);

  function onUse(): void {
    if (frame.joint.isUsed) return;
    frame.joint.isUsed = true;
    for (const member of frame.joint.members) member.refresh();
  }
  defineGlobals(frame, frame.member, onUse);
  listen<PopStateEvent>(window, "popstate", (event) => onPopState(frame, event));
  listen<HashChangeEvent>(window, "hashchange", (event) => {
    if (frame.mutedHashChanges.delete(event.oldURL + event.newURL)) event.stopImmediatePropagation();
  });
  watchLifecycle(frame);
  watchPageSwap(frame);
  watchScroll(frame);
  watchFocus(frame);
  if (!frame.ignoresElements) watchElements(frame);
  if (frame.unpatched) return;
  patchHistory(frame);
  patchOpen(frame);
  wrap(window.EventTarget.prototype, "addEventListener", (original, [type]) => {
    frame.mayPrompt ||= type === "beforeunload";
    // Such a page will read its entries as it is left, when they can no longer be marked.
    if (type === "pageswap") onUse();
    original();
  });
  wrap(window, "stop", (original) => {
    frame.planned = undefined;
    abortOngoingNavigation(frame);
    original();
  });
}

/** Installs the API, once. Returns false where the browser has its own and `force` is off. */
export function installInWindow(window: WindowGlobal, settings: Settings, core?: Core): boolean {
  const installed = installationIn(window);
  if (installed) installed.refresh();
  else if (hasNavigation(window) && !settings.force) return false;
  else install((core ?? createCore()) as Frame, window, settings);
  return true;
}
