import type { Entry } from "../model.ts";
import type { Frame } from "./frame.ts";

// A browser does not say which entry it has reached, so each one carries a marker in its `history.state`.

const MARK = "__navscope";
const VERSION = 1;

/** The app's state is the last item where it is not an object that can carry the marker as one more key. */
type Marker = [
  version: number,
  listId: string,
  key: string,
  id: string,
  documentId: string,
  step: number,
  state?: unknown,
];

/** The browser hands out one object per entry, so a marker can be taken off it for good and remembered here. */
const markers = new WeakMap<object, Marker>();

function markerOf(raw: unknown): Marker | undefined {
  const state = raw as Record<string, unknown> | null;
  const marker = state?.[MARK] as Marker | undefined;
  if (Array.isArray(marker) && marker[0] === VERSION && !markers.has(state!)) {
    markers.set(state!, marker);
    delete state![MARK];
  }
  return markers.get(state!);
}

/** What the app stored, given what the browser has. */
export function unmark(raw: unknown): unknown {
  const marker = markerOf(raw);
  return marker && marker.length > 6 ? marker[6] : raw;
}

/** The entry that the browser's current one says it is, and its list. */
export function readMarker(frame: Frame): [listId: string, entry: Entry] | [] {
  const marker = markerOf(frame.natives.readState());
  if (!marker) return [];
  const [, listId, key, id, documentId, step] = marker;
  return [listId, { key, id, documentId, step, url: frame.window.location.href }];
}

/** Writes a browser entry that stands for `entry`. `state` is a clone or the browser's own copy. */
export function writeMarked(frame: Frame, push: boolean, entry: Entry, state: unknown, url?: string): void {
  const { natives, window, listId } = frame;
  const write = (raw: unknown): void => natives[push ? "pushState" : "replaceState"].call(window.history, raw, "", url);
  frame.classicState = state;
  entry.unmarked = true;
  // Nothing would hide a marker from the app.
  if (frame.settings.patch === false) return write(state);

  const marker: Marker = [VERSION, listId, entry.key, entry.id, entry.documentId, entry.step];
  const carrier = state as Record<string, unknown>;
  if (Object.prototype.toString.call(state) === "[object Object]" && !(MARK in carrier) && Object.isExtensible(state)) {
    // A copy would break a cycle that leads back to the root.
    carrier[MARK] = marker;
    try {
      write(state);
    } finally {
      delete carrier[MARK];
    }
  } else write({ [MARK]: [...marker, state] });
  // Chromium drops writes silently once a page makes too many.
  entry.unmarked = readMarker(frame)[1]?.id !== entry.id;
}

/**
 * Marks the current entry with a write of the polyfill's own. Safari allows 100 writes in 10 s and Chromium 200, and
 * the app needs them more: past a small share the mark waits, and an entry left before then is known by its URL.
 */
export function markCurrent(frame: Frame, entry = frame.core.current): void {
  const { core, natives, window } = frame;
  const state = (frame.classicState = unmark(natives.readState()));
  entry.unmarked = true;
  if (frame.settings.patch === false || frame.disabled) return;
  const now = Date.now();
  frame.ownWrites = frame.ownWrites.filter((time) => now - time < 10_000);
  if (frame.ownWrites.length < (window.navigator.vendor?.startsWith("Apple") ? 9 : 90)) {
    frame.ownWrites.push(now);
    try {
      writeMarked(frame, false, entry, state);
    } catch {
      // The app has used up the browser's allowance, or has put something uncloneable in its copy of the state.
    }
  } else if (!frame.markScheduled) {
    frame.markScheduled = true;
    natives.later(() => {
      frame.markScheduled = false;
      const settled = core.host.isEnabled() && !frame.expected && !frame.postponed;
      if (settled && core.current.unmarked && core.current.url === window.location.href) markCurrent(frame);
    }, 1000);
  }
}

/** The unmarked entry with this URL that lies nearest to `from`, looking back first. */
export function findUnmarked(entries: Entry[], from: Entry, url: string): Entry | undefined {
  const distance = (entry: Entry): number => Math.abs(entry.step - from.step) || Infinity;
  return entries.filter((entry) => entry.unmarked && entry.url === url).sort((a, b) => distance(a) - distance(b))[0];
}
