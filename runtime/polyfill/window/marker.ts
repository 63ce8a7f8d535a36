import type { Entry } from "../model.ts";
import { tagOf } from "../state-text.ts";
import { unlessItThrows } from "../wrap.ts";
import { isAt, type Frame } from "./frame.ts";

// A browser does not say which entry it has reached, so each one carries a marker in its `history.state`.

const MARK = "__navscope";
const VERSION = 1;
const STATE_AT = 6;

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
  const wrapped = markerOf(raw)?.slice(STATE_AT);
  return wrapped?.length ? wrapped[0] : raw;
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
  const isNewUrl = entry.url !== frame.current.url;
  entry.unmarked = true;
  try {
    frame.natives[push ? "pushState" : "replaceState"].call(frame.history, raw, "", entry.url);
  } finally {
    if (isCarrier) delete (state as Record<string, unknown>)[MARK];
  }
  frame.classicState = state;
  // Chromium drops writes silently once a page makes too many. The URL is quicker to read than the state.
  entry.unmarked = !!frame.unpatched || (isNewUrl ? !isAt(frame, entry.url) : readMarker(frame)?.id !== entry.id);
}

/**
 * Whether the polyfill may make a history write of its own now. Safari allows 100 in 10 s and Chromium 200, and the app
 * needs them more.
 */
export function claimOwnWrite(frame: Frame): boolean {
  const share = frame.isApple ? 9 : 90;
  if (frame.ownWrites >= share) return false;
  frame.ownWrites++;
  frame.later(() => frame.ownWrites--, 10_000);
  return true;
}

/** Reads what the browser's current entry has, which stands for `entry`. */
export function readCurrent(frame: Frame, entry: Entry): void {
  frame.classicState = unmark(frame.readState());
  entry.unmarked = readMarker(frame)?.id !== entry.id;
}

/** Marks the browser's current entry with a write of the polyfill's own. One that stays unmarked is known by its URL. */
export function markCurrent(frame: Frame, entry: Entry): void {
  readCurrent(frame, entry);
  if (!entry.unmarked || entry.isPost || frame.unpatched || frame.isInert || !claimOwnWrite(frame)) return;
  // The app may have used up the browser's allowance, or have put something uncloneable in its copy of the state.
  unlessItThrows(() => writeMarked(frame, entry, frame.classicState));
}

/** Of the entries that fit, the one nearest to `from`, looking back first. */
export function findNearest(frame: Frame, from: Entry, fits: (entry: Entry) => unknown): Entry | undefined {
  const distance = (entry: Entry): number => Math.abs(entry.step - from.step) || Infinity;
  return frame.entries.filter(fits).sort((a, b) => distance(a) - distance(b))[0];
}

/** The nearest entry with the browser's URL. */
export function findByUrl(frame: Frame, from: Entry, onlyUnmarked?: boolean): Entry | undefined {
  return findNearest(frame, from, (entry) => (entry.unmarked || !onlyUnmarked) && isAt(frame, entry.url));
}
