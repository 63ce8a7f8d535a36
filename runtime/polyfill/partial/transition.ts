import type { Deferred } from "../model.ts";
import { defer, markAsHandled } from "../outcome.ts";
import type { WindowGlobal } from "../page.ts";
import { addMembers, listen, wrapGetter } from "../wrap.ts";

interface Parts {
  committed: Promise<void>;
  to: NavigationDestination;
}

/** Adds `committed`, `to` or both to the browser's own transitions. */
export function fillTransition(window: WindowGlobal, names: (keyof Parts)[]): void {
  const { navigation } = window;
  const partsOf = new WeakMap<object, Parts>();
  let commit: Deferred<void> | undefined;
  let latest: Parts;

  listen<NavigateEvent>(navigation, "navigate", (event) => {
    if (!event.isTrusted) return;
    commit = defer();
    markAsHandled(commit);
    latest = { committed: commit.promise, to: event.destination };
  });
  listen<NavigationCurrentEntryChangeEvent>(navigation, "currententrychange", (event) => {
    if (event.navigationType) commit?.resolve();
  });
  listen<ErrorEvent>(navigation, "navigateerror", (event) => commit?.reject(event.error));

  // A transition can only be had from here, and only while its navigation is the latest.
  wrapGetter(window.Navigation.prototype, "transition", (original) => {
    const transition = original() as object | null;
    if (transition && !partsOf.has(transition)) partsOf.set(transition, latest);
    return transition;
  });
  for (const name of names) {
    addMembers(window.NavigationTransition.prototype, {
      get [name]() {
        return partsOf.get(this)?.[name];
      },
    });
  }
}
