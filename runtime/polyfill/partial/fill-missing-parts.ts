import { FILLED } from "../host-interface.ts";
import type { WindowGlobal } from "../page.ts";
import { defineValue } from "../webidl.ts";
import { fillPrecommit } from "./precommit.ts";
import { fillTransition } from "./transition.ts";

/** Adds to the browser's own API the later parts of the standard that it lacks. */
export function fillMissingParts(window: WindowGlobal): void {
  // Another library's API is not ours to change, and the earliest of Chrome's is too unlike the standard.
  if (!String(window.NavigationTransition).includes("[native code]") || !window.NavigateEvent.prototype.intercept)
    return;
  const { prototype } = window.NavigationTransition;
  const getters = (["committed", "to"] as const).filter((name) => !(name in prototype));
  const filled = getters.map((name) => `transition.${name}`);
  // First, so that its listeners can hide events from the others.
  if (!window.NavigationPrecommitController) {
    fillPrecommit(window);
    filled.unshift("precommitHandler");
  }
  if (getters.length) fillTransition(window, getters);
  if (!filled.length) return;
  defineValue(window.navigation, FILLED, filled);
  // Navscope's recorder may have described the API already.
  window.navigation.dispatchEvent(new Event("navscope:filled"));
}
