import type { Entry } from "../model.ts";
import type { Frame } from "./frame.ts";
import { tagOf } from "./state-text.ts";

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
  if (Array.isArray(marker) && marker[0] === VERSION) {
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
export function readMarker(frame: Frame): (Entry & { listId: string }) | undefined {
  const marker = markerOf(frame.readState());
  if (!marker) return;
  const [, listId, key, id, documentId, step] = marker;
  return { key, id, url: frame.location.href, documentId, step, listId };
}

/** Writes a browser entry that stands for `entry`. `state` is a clone or the browser's own copy. */
export function writeMarked(frame: Frame, entry: Entry, state: unknown, push?: boolean): void {
  const marker: Marker = [VERSION, frame.listId, entry.key, entry.id, entry.documentId, entry.step];
  const isCarrier = tagOf(state) === "Object" && !(MARK in (state as object));
  // With nothing patched, nothing would hide a marker from the app. A copy would break a cycle through the root.
  const raw = frame.unpatched
    ? state
    : Object.assign(isCarrier ? (state as object) : {}, { [MARK]: isCarrier ? marker : [...marker, state] });
  entry.unmarked = true;
  try {
    frame.natives[push ? "pushState" : "replaceState"].call(frame.history, raw, "", entry.url);
  } finally {
    if (isCarrier) delete (state as Record<string, unknown>)[MARK];
  }
  frame.classicState = state;
  // Chromium drops writes silently once a page makes too many.
  entry.unmarked = readMarker(frame)?.id !== entry.id;
}

/**
 * Marks the browser's current entry with a write of the polyfill's own. Safari allows 100 writes in 10 s and Chromium
 * 200, and the app needs them more: past a small share, an entry stays unmarked and is known by its URL.
 */
export function markCurrent(frame: Frame, entry: Entry): void {
  frame.classicState = unmark(frame.readState());
  entry.unmarked = readMarker(frame)?.id !== entry.id;
  const share = frame.window.navigator.vendor.startsWith("Apple") ? 9 : 90;
  if (!entry.unmarked || frame.unpatched || frame.isInert || frame.ownWrites >= share) return;
  frame.ownWrites++;
  frame.later(() => frame.ownWrites--, 10_000);
  try {
    writeMarked(frame, entry, frame.classicState);
  } catch {
    // The app has used up the browser's allowance, or has put something uncloneable in its copy of the state.
  }
}

/** Of the entries with the browser's URL, the one nearest to `from`, looking back first. */
export function findByUrl(frame: Frame, from: Entry, onlyUnmarked?: boolean): Entry | undefined {
  const distance = (entry: Entry): number => Math.abs(entry.step - from.step) || Infinity;
  const candidates = frame.entries.filter(
    (entry) => (entry.unmarked || !onlyUnmarked) && entry.url === frame.location.href,
  );
  return candidates.sort((a, b) => distance(a) - distance(b))[0];
}
