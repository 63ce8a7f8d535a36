import { findEntry, fireDispose, newEntry, newId, placeEntry } from "../entries.ts";
import { createActivation } from "../interfaces/activation.ts";
import type { Entry } from "../model.ts";
import { withoutFragment } from "../urls.ts";
import { lostEntriesAhead, redirectedEntry, succession } from "./arrival.ts";
import { isAt, type Frame } from "./frame.ts";
import { insertByStep, nearestStep, notePush } from "./joint-history.ts";
import { findByUrl, markCurrent, readCurrent, readMarker } from "./marker.ts";
import { loadList, saveSoon } from "./store.ts";
import type { List } from "./stored-list.ts";

/** How the document came to be shown. */
interface Arrival {
  /** Undefined for a push or a replace, until it is known which. */
  navigationType?: NavigationType;
  isRedirected: boolean;
  saved?: List;
  /** The entry that was left. */
  from?: Entry;
}

/** The listed entry that a reload or a traversal has reached, where the browser's has no marker to say. */
function findUnmarked(frame: Frame, { navigationType, isRedirected, saved, from }: Arrival): Entry | undefined {
  if (!from || !navigationType) return;
  const isReload = navigationType === "reload";
  if (isReload && isAt(frame, from.url)) return from;
  // A redirect by way of another origin is not counted.
  const isElsewhere = saved!.departure?.navigationType === "traverse" && !isAt(frame, saved!.departure.url);
  const isSameHistory = saved!.hasLeft && (!isReload || saved!.joint.length === frame.history.length);
  if (!isSameHistory || !(isReload || isRedirected || isElsewhere)) return findByUrl(frame, from);

  // As in Chromium, a redirected reload keeps its entry, and a redirected traversal has a new one in the same place.
  const old = isReload ? from : redirectedEntry(frame, saved!, from);
  const entry = isReload ? old : newEntry(old.url, "", old.step);
  frame.entries[frame.entries.indexOf(old)] = entry;
  return Object.assign(entry, { documentId: newId(), isPost: false });
}

function returnToEntry(frame: Frame, arrival: Arrival, found: Entry): void {
  const { joint } = frame;
  const { navigationType, saved, from } = arrival;
  const entry = findEntry(frame.entries, found.key) ?? insertByStep(frame, found);
  if (!isAt(frame, entry.url)) entry.url = frame.location.href;
  entry.id = found.id;
  frame.current = entry;
  if (from && frame.entries.includes(from) && navigationType === "traverse" && lostEntriesAhead(frame, saved!, from)) {
    frame.entries.length = frame.entries.indexOf(from) + 1;
    if (frame.isTop) joint.end = joint.step;
  }
  if (!saved && frame.isTop) joint.step = joint.end = found.step;
  joint.step = nearestStep(frame, entry);
  joint.length = frame.history.length;
  if (navigationType === "reload") arrival.from = entry;
  else if (from === entry) arrival.from = undefined;
}

function addEntry(frame: Frame, arrival: Arrival): void {
  const { joint } = frame;
  const { saved, from, isRedirected } = arrival;
  const type = from && !arrival.navigationType ? succession(frame, saved!, from, isRedirected) : undefined;
  const lastStep = saved ? joint.first + frame.history.length - 1 : 0;
  const step = Math.max(type === "push" ? joint.step + 1 : joint.step, lastStep);
  const entry = newEntry(frame.location.href, newId(), step, type === "replace" ? from : undefined);
  entry.isPost = saved?.departure?.isPost && !isRedirected;
  if (type) {
    frame.listId = saved!.listId;
    frame.current = from!;
    placeEntry(frame, entry);
    arrival.navigationType = type;
  } else {
    frame.current = entry;
    frame.entries = [entry];
    arrival.from = undefined;
  }
  if (saved && type !== "replace") notePush(frame, step);
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#initialize-the-navigation-api-entries-for-a-new-document
 * and, given the entries that a page had `before` it went into the back/forward cache,
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#update-the-navigation-api-entries-for-reactivation
 */
export function restoreEntries(frame: Frame, before: Entry[] = []): void {
  const { joint, window } = frame;
  const isCached = before.length > 0;
  const [timing] = (window.performance.getEntriesByType?.("navigation") ?? []) as PerformanceNavigationTiming[];
  const marker = readMarker(frame);
  frame.listId ??= newId();
  const saved = loadList(frame, isCached ? frame.listId : marker?.listId);
  // Pages hold on to entry objects, which also have the state that the storage could not keep.
  const known = (entry: Entry): Entry => before.find(({ id }) => id === entry.id) ?? entry;
  frame.entries = saved?.entries.map(known) ?? [...before];
  // A child frame shares its parent's joint history, which is live.
  if (saved && joint.later === frame.later) Object.assign(joint, saved.joint, { length: joint.length });
  const isBlank = withoutFragment(frame.location.href) === "about:blank";
  // The first document of a tab or a frame takes no new slot.
  const hasGrown = frame.history.length > (frame.isTop ? 1 : joint.length);
  frame.isInert = window.origin === "null" || (isBlank && !marker && !saved?.hasLeft && (frame.isTop || !hasGrown));

  const arrival: Arrival = { isRedirected: !!timing?.redirectCount, saved, from: saved && frame.entries[saved.index] };
  if (isCached || timing?.type === "back_forward") arrival.navigationType = "traverse";
  else if (timing?.type === "reload") arrival.navigationType = "reload";
  // Some browsers keep the state, and so the marker, when a page replaces itself with its own URL.
  const isMarkerStale = !arrival.navigationType && saved?.hasLeft;
  const found = isMarkerStale ? undefined : (marker ?? (isCached ? frame.current : findUnmarked(frame, arrival)));
  if (found) {
    frame.listId = saved?.listId ?? marker?.listId ?? frame.listId;
    returnToEntry(frame, arrival, found);
  } else addEntry(frame, arrival);

  const navigationType = arrival.navigationType ?? (hasGrown ? "push" : "replace");
  frame.activation = createActivation(frame, navigationType, frame.current, arrival.from);
  frame.departure = undefined;
  // A write changes the method and the referrer of a reload, so a page that never uses the API gets none.
  if (joint.isUsed || marker) markCurrent(frame, frame.current);
  else readCurrent(frame, frame.current);
  saveSoon(frame);
  const lost = before.filter((old) => !frame.entries.includes(old));
  if (lost.length) frame.later(() => fireDispose(frame, lost));
}
