import type { Place, Via } from "../../session/actions/commands.ts";
import { decodeValue } from "../../session/values/decode.ts";
import type { Value } from "../../session/values/value.ts";
import { Impossible, Refusal, asProgress, follow, type Actor, type Progress } from "./actor.ts";

const RENDER_MS = 500;

/** A place with its states as live values. A state that is not a key of it is left as the browser leaves it. */
export interface LivePlace {
  url: string;
  state?: unknown;
  historyState?: unknown;
}

export function rebuild(value: Value | undefined, what = "state"): unknown {
  try {
    return decodeValue(value);
  } catch (error) {
    throw new Impossible(`The ${what} cannot be restored: ${(error as Error).message}.`);
  }
}

export const rebuildPlace = ({ url, state, historyState }: Place): LivePlace => ({
  url,
  state: rebuild(state),
  historyState: rebuild(historyState),
});

/** Calls the browser's method, past a router's own wrapper, and throws if the write did not happen. */
export function writeHistory(
  { navigation, act }: Actor,
  type: "push" | "replace",
  { url, state, historyState }: LivePlace,
): void {
  const before = navigation.currentEntry;
  let heard = false;
  const hear = (): void => void (heard = true);
  navigation.addEventListener("navigate", hear);
  try {
    act(() => History.prototype[`${type}State`].call(history, historyState ?? null, "", url));
  } finally {
    navigation.removeEventListener("navigate", hear);
  }
  if (navigation.currentEntry === before && !navigation.transition) {
    throw new Refusal(
      heard ? "The app cancelled it." : "The browser dropped it: the page has written to history too often.",
    );
  }
  // A History API write clears the entry's other state.
  if (state !== undefined) act(() => navigation.updateCurrentEntry({ state }));
}

/** `updateCurrentEntry` cannot store undefined, but a History API write leaves just that. */
export function writeState(actor: Actor, state: unknown): void {
  if (state === undefined) writeHistory(actor, "replace", { url: location.href, historyState: history.state });
  else actor.act(() => actor.navigation.updateCurrentEntry({ state }));
}

function sharesNumber(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return Object.entries(a).some(([key, value]) => typeof value === "number" && Reflect.get(b, key) === value);
}

/**
 * Tells a History API router to look at the current entry, with the `popstate` that it listens for. A router that
 * numbers its entries may ignore one that has the same number as before; then only a reload makes it render.
 */
async function announce({ act }: Actor, fromUrl: URL, fromState: unknown): Promise<string | void> {
  const event = new PopStateEvent("popstate", { state: history.state });
  let read = false;
  Object.defineProperty(event, "state", { get: (): unknown => ((read = true), history.state) });
  let observer: MutationObserver | undefined;
  const rendered = new Promise<boolean>((resolve) => {
    observer = new MutationObserver(() => resolve(true));
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    setTimeout(resolve, RENDER_MS, false);
  });
  const samePage = fromUrl.pathname === location.pathname && fromUrl.search === location.search;
  const hashChange = samePage && fromUrl.hash !== location.hash && { oldURL: fromUrl.href, newURL: location.href };
  const numbered = sharesNumber(fromState, history.state);
  // Not through `act`: what the app does next is its own doing.
  dispatchEvent(event);
  if (hashChange) dispatchEvent(new HashChangeEvent("hashchange", hashChange));

  const ignored = read && numbered && !samePage && !(await rendered);
  observer?.disconnect();
  if (!ignored) return;
  act(() => location.reload());
  return "The app's router ignored the change, so the page was reloaded to show it.";
}

/** Pushes or replaces an entry in the way that makes the app render it. */
export function writeEntry(actor: Actor, type: "push" | "replace", via: Via, place: LivePlace): Progress {
  const { navigation, act, info } = actor;
  const fromUrl = new URL(location.href);
  if (via === "history" && new URL(place.url).origin === fromUrl.origin) {
    const fromState: unknown = history.state;
    writeHistory(actor, type, place);
    // An app that intercepted the write has heard of it.
    const { transition } = navigation;
    return transition
      ? follow({ committed: transition.committed as Promise<never>, finished: transition.finished as Promise<never> })
      : asProgress(announce(actor, fromUrl, fromState));
  }

  const { committed, finished } = follow(
    act(() => navigation.navigate(place.url, { history: type, state: place.state, info })),
  );
  const entry = committed.then(() => navigation.currentEntry);
  entry.catch(() => {});
  return {
    committed,
    // navigate() cannot set history.state, and to set it any earlier would abort the app's handler.
    finished: finished.then(async () => {
      if (place.historyState != null && navigation.currentEntry === (await entry))
        writeHistory(actor, "replace", place);
    }),
  };
}
