import type { LogPosition, Via } from "../../session/actions/commands.ts";
import type { Rendering } from "../../session/routers/router.ts";
import { decodeValue } from "../../session/values/decode.ts";
import type { Value } from "../../session/values/value.ts";
import { Impossible, Refusal, asProgress, follow, thereafter, type Actor, type Progress } from "./actor.ts";
import { followEffect } from "./follow-effect.ts";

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

export const rebuildPlace = ({ url, state, historyState }: LogPosition): LivePlace => ({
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

function sharesNumber(a: unknown, b: unknown, depth = 1): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return Object.entries(a).some(([key, value]) =>
    typeof value === "number"
      ? Reflect.get(b, key) === value
      : depth > 0 && sharesNumber(value, Reflect.get(b, key), depth - 1),
  );
}

/** Tells a History API router to look at the current entry, with the `popstate` that it listens for. */
function announce(fromUrl: URL): void {
  const event = new PopStateEvent("popstate", { state: history.state });
  const samePage = fromUrl.pathname === location.pathname && fromUrl.search === location.search;
  const hashChange = samePage && fromUrl.hash !== location.hash && { oldURL: fromUrl.href, newURL: location.href };
  // Not through `act`: what the app does next is its own doing.
  dispatchEvent(event);
  if (hashChange) dispatchEvent(new HashChangeEvent("hashchange", hashChange));
}

function clickNewLink(url: string, attribute: string | undefined): void {
  const link = Object.assign(document.createElement("a"), { href: url, hidden: true });
  if (attribute) link.setAttribute(attribute, "");
  document.body.appendChild(link).click();
  link.remove();
}

async function replaceUnheard({ navigation, act }: Actor, url: string, info: unknown): Promise<unknown> {
  const keepDocument = (event: NavigateEvent): void => event.intercept({ scroll: "manual", focusReset: "manual" });
  navigation.addEventListener("navigate", keepDocument);
  try {
    return act(() => navigation.navigate(url, { history: "replace", info })).finished;
  } finally {
    navigation.removeEventListener("navigate", keepDocument);
  }
}

/** Pushes or replaces an entry in the way that makes the app render it. */
export function writeEntry(
  actor: Actor,
  type: "push" | "replace",
  via: Via,
  place: LivePlace,
  rendering?: Rendering,
): Progress {
  const { navigation, act, info } = actor;
  const fromUrl = new URL(location.href);
  const sameOrigin = new URL(place.url).origin === fromUrl.origin;
  const moves = sameOrigin && place.url !== fromUrl.href;
  if (via === "history" && moves && rendering?.by === "link" && !rendering.stateful) {
    return followEffect(actor, () =>
      clickNewLink(place.url, type === "replace" ? rendering.replaceAttribute : undefined),
    );
  }
  if (via === "history" && sameOrigin) {
    const fromState: unknown = history.state;
    writeHistory(actor, type, place);
    // An app that intercepted the write has heard of it.
    const { transition } = navigation;
    if (transition)
      return follow({
        committed: transition.committed as Promise<never>,
        finished: transition.finished as Promise<never>,
      });
    const sameNumber = type === "replace" && sharesNumber(fromState, history.state);
    announce(fromUrl);
    actor.onAnnounce?.({ pushed: type === "push", sameNumber, rendering });
    return asProgress(Promise.resolve());
  }

  if (type === "replace" && moves && rendering?.by === "url-first") {
    return thereafter(replaceUnheard(actor, place.url, rendering.info), () => writeEntry(actor, type, via, place));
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
