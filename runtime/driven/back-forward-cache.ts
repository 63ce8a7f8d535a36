import type { RecordedEvent } from "../../session/events/schema.ts";
import { apply, listen } from "../recorder/builtins.ts";

const LAST_WORDS = "navscope.driven";

// Before the recorder wraps it, so that the listener is not taken for the page's.
const { addEventListener } = EventTarget.prototype;

/** Chromium does not keep a page that has an unload listener, or has a frame with one. */
export const keepOutOfCache = (): void => void apply(addEventListener, window, ["unload", () => {}]);

/** The browser's word on an unload listener may be about ours. The page's own is known from its `pagehide`. */
export const withoutOwnReason = (event: RecordedEvent): RecordedEvent =>
  event.type === "document" && event.notRestoredReasons
    ? {
        ...event,
        notRestoredReasons: event.notRestoredReasons.map((one) => (one.startsWith("unload-") ? "masked" : one)),
      }
    : event;

/** Playwright never finds the frames of a restored page again, so a page whose frames matter is loaded anew. */
export function keepFrameInReach(): (event: RecordedEvent) => void {
  if (window === top) return () => {};
  if (frameElement && location.protocol !== "about:") keepOutOfCache();
  let used = false;
  return ({ type }) => {
    if (used || !(type === "navigate" || type === "click" || type === "keydown")) return;
    used = true;
    keepOutOfCache();
  };
}

function inStorage(work: (storage: Storage) => void): void {
  try {
    if (window === top) work(sessionStorage);
  } catch {
    // It may be full or forbidden. The log then has a gap.
  }
}

/**
 * What a page says on its way into the cache never reaches Playwright. So it leaves that in session storage, and the
 * next document takes it out and sends it before the app runs. Returns the way to leave a batch there.
 */
export function relayLastWords(send: (json: string) => void): (json: string) => void {
  function pickUp(storage: Storage): void {
    const batches = storage.getItem(LAST_WORDS);
    storage.removeItem(LAST_WORDS);
    for (const batch of batches?.split("\n") ?? []) if (batch) send(batch);
  }
  inStorage(pickUp);
  listen(window, "pageshow", ({ persisted }: PageTransitionEvent) => persisted && inStorage(pickUp));
  return (json) => inStorage((storage) => storage.setItem(LAST_WORDS, `${storage.getItem(LAST_WORDS) ?? ""}\n${json}`));
}
