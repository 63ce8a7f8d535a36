import { createErrorEvent } from "../create-navigation.ts";
import { watchElements } from "../elements/watch-elements.ts";
import { newEntry } from "../entries.ts";
import { createActivation } from "../interfaces/activation.ts";
import { createCore } from "../interfaces/navigation.ts";
import type { Core, Host } from "../model.ts";
import { settleUpcomingTraversal } from "../navigate-event-steps.ts";
import { abortOngoingNavigation, markAsHandled } from "../outcome.ts";
import { defineGlobals, hasNavigation, installationIn } from "../page.ts";
import type { Installation, Settings, WindowGlobal } from "../page.ts";
import { queueTask } from "../queue-task.ts";
import { parseUrl } from "../urls.ts";
import { defineValue } from "../webidl.ts";
import { focusAutofocus } from "../window/focus.ts";
import { listen } from "../wrap.ts";
import { catchUp, follow, pushOrReplaceState, reload, traverse, traverseByDelta } from "./navigate.ts";
import { isMuted, show, type Simulation } from "./simulation.ts";

export interface Resettable extends Installation {
  reset?(url?: string): void;
}

/** Whether the window is written in JavaScript, as those of jsdom and happy-dom are. */
export function isSimulated(window: Window): boolean {
  return !Function.prototype.toString.call(window.history.constructor).includes("[native code]");
}

function simulatedHost(simulation: Simulation, window: WindowGlobal): Host {
  const { document } = window;
  return {
    window,
    later: queueTask,
    // A closed jsdom window has no document.
    isLive: () => !!window.document,
    isEnabled: () => simulation.isLive(),
    baseUrl: () => document.baseURI,
    createErrorEvent,
    startNavigation(url, source, behavior) {
      if (!follow(simulation, url, source, behavior)) return;
      simulation.location.assign(url);
      catchUp(simulation);
    },
    startReload: (source) => reload(simulation, source),
    startTraversal: (entry) => traverse(simulation, entry),
    refresh: () => catchUp(simulation),
    resetFocus: () => void focusAutofocus(document),
    processScroll(attempt) {
      // There is no layout, and jsdom complains of `scrollTo`.
      const element = !attempt.entry && document.getElementById(decodeURIComponent(simulation.location.hash.slice(1)));
      if (!element) return;
      element.focus();
      element.scrollIntoView?.();
    },
  };
}

function startAfresh(simulation: Simulation): void {
  const entry = newEntry(simulation.location.href, "", 0);
  entry.classicState = simulation.history.state;
  simulation.entries = [entry];
  simulation.current = entry;
  simulation.knownLength = simulation.readLength();
  simulation.activation = createActivation(simulation, "replace", entry);
}

/** Notes the listeners that `navigation` gets, and returns the function that removes them all. */
function trackListeners(navigation: Navigation): () => void {
  const { addEventListener, dispatchEvent } = navigation as EventTarget;
  const added: Parameters<typeof addEventListener>[] = [];
  defineValue(navigation, "addEventListener", (...args: Parameters<typeof addEventListener>) => {
    added.push(args);
    addEventListener.apply(navigation, args);
  });
  // happy-dom can let a listener's error through, which would leave the navigation half done.
  defineValue(navigation, "dispatchEvent", (event: Event) => {
    try {
      return dispatchEvent.call(navigation, event);
    } catch (error) {
      queueTask(() => {
        throw error;
      });
      return !event.defaultPrevented;
    }
  });
  return () => {
    navigation.onnavigate = navigation.onnavigatesuccess = navigation.onnavigateerror = null;
    navigation.oncurrententrychange = null;
    for (const args of added.splice(0)) (navigation as EventTarget).removeEventListener(...args);
  };
}

function reset(simulation: Simulation, url: string): void {
  // A test that has ended no longer waits for these.
  for (const tracker of [simulation.ongoing?.tracker, ...simulation.upcoming.values()]) {
    if (tracker) markAsHandled(tracker.committed);
  }
  abortOngoingNavigation(simulation);
  for (const key of simulation.upcoming.keys()) settleUpcomingTraversal(simulation, key);
  simulation.planned = simulation.heading = undefined;
  show(simulation, url, null);
  startAfresh(simulation);
}

/** On the instance, since the windows of happy-dom share the prototype. */
function patchHistory(simulation: Simulation): void {
  const methods = {
    pushState: (...args: unknown[]) => pushOrReplaceState(simulation, "push", args),
    replaceState: (...args: unknown[]) => pushOrReplaceState(simulation, "replace", args),
    go: (delta = 0) => traverseByDelta(simulation, delta | 0),
    back: () => traverseByDelta(simulation, -1),
    forward: () => traverseByDelta(simulation, 1),
  };
  for (const [name, method] of Object.entries(methods)) defineValue(simulation.history, name, method);
  const get = (): number => simulation.navigation.entries().length;
  Object.defineProperty(simulation.history, "length", { configurable: true, get });
}

/** Installs the API in a window of jsdom or happy-dom, unless it has one and `force` is off. */
export function installInSimulation(window: WindowGlobal, settings: Settings, core?: Core): void {
  if (installationIn(window) || (hasNavigation(window) && !settings.force)) return;
  const simulation = (core ?? createCore()) as Simulation;
  const { document, history, location } = window;
  Object.assign(simulation, simulatedHost(simulation, window), settings, {
    document,
    history,
    location,
    isSimulated: true,
    hasLoaded: true,
    writes: { push: history.pushState, replace: history.replaceState },
    readLength: () => Reflect.get(Object.getPrototypeOf(history) as History, "length", history),
    mutedHashChanges: [],
  } satisfies Partial<Simulation>);
  startAfresh(simulation);

  const firstUrl = location.href;
  const removeListeners = trackListeners(simulation.navigation);
  const installation: Resettable = {
    refresh: () => catchUp(simulation),
    follow: (...args) => follow(simulation, ...args),
    reset(url = firstUrl) {
      const resolved = parseUrl(url, firstUrl);
      if (!resolved) throw new TypeError(`The URL '${url}' is invalid.`);
      removeListeners();
      reset(simulation, resolved);
    },
  };
  defineGlobals(simulation, installation);
  listen(window, "click", (event) => (simulation.click = event));
  listen<HashChangeEvent>(window, "popstate hashchange", (event) => {
    if (isMuted(simulation, event)) event.stopImmediatePropagation();
    else catchUp(simulation);
  });
  if (!simulation.ignoresElements) watchElements(simulation);
  if (simulation.unpatched) return;
  patchHistory(simulation);
}
