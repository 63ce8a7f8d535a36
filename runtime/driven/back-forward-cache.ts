import type { RecordedEvent } from "../../session/events/schema.ts";
import { apply } from "../recorder/builtins.ts";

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
