import { findEntry, fireDispose, newEntry, newId, placeEntry } from "../entries.ts";
import { NavigationActivation } from "../interfaces/activation.ts";
import { viewOf } from "../interfaces/history-entry.ts";
import type { Entry } from "../model.ts";
import { withoutFragment } from "../urls.ts";
import { create } from "../webidl.ts";
import type { Frame } from "./frame.ts";
import { FULL_LENGTH, insertByStep, nearestStep, notePush } from "./joint-history.ts";
import { findByUrl, markCurrent, readMarker } from "./marker.ts";
import { loadList, saveSoon, type List } from "./store.ts";

/** How a new entry follows the saved list's current one. Undefined if it does not: another site came between. */
function succession(frame: Frame, saved: List, from: Entry, redirected?: number): NavigationType | undefined {
  const [, , , , [step, first, , savedLength], left, departure] = saved;
  const { length } = frame.history;
  const { referrer } = frame.document;
  const url = frame.location.href;
  if (!left) return;
  if (departure && (departure[1] === url || redirected)) return departure[0];
  if (referrer && !referrer.startsWith(`${frame.window.origin}/`)) return;
  if (length === savedLength && length !== step - first + 2)
    return length < FULL_LENGTH || from.url === url ? "replace" : "push";
  // Entries of cross-origin frames may lie between.
  if (length === step - first + 2 || (frame.isTop && referrer === withoutFragment(from.url))) return "push";
}

/**
 * Whether the entry that was left has since lost those ahead of it, to a page without the polyfill. Coming back to
 * that very entry suggests so, unless it could have been left by a single Back.
 */
function lostEntriesAhead(frame: Frame, saved: List, from: Entry): unknown {
  const [, , , index, [step, first, , length], left, departure] = saved;
  if (frame.current.step > from.step || !left) return false;
  return (
    departure?.[0] === "push" ||
    length !== frame.history.length ||
    (frame.current === from && (index || step === first))
  );
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#initialize-the-navigation-api-entries-for-a-new-document
 * and, given the entries that a page had `before` it went into the back/forward cache,
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#update-the-navigation-api-entries-for-reactivation
 */
export function restoreEntries(frame: Frame, before: Entry[] = []): void {
  const { joint } = frame;
  const url = frame.location.href;
  const [timing] = (frame.window.performance.getEntriesByType?.("navigation") ?? []) as PerformanceNavigationTiming[];
  let navigationType: NavigationType | undefined =
    before[0] || timing?.type === "back_forward" ? "traverse" : timing?.type === "reload" ? "reload" : undefined;
  const marker = readMarker(frame);
  frame.listId ??= newId();
  const saved = loadList(frame, before[0] ? frame.listId : marker?.listId);
  // Pages hold on to entry objects, which also have the state that the storage could not keep.
  const known = (entry: Entry): Entry => before.find(({ id }) => id === entry.id) ?? entry;
  frame.entries = saved?.[2].map(known) ?? [...before];
  let from = saved && frame.entries[saved[3]];
  // A child frame shares its parent's joint history, which is live.
  if (saved && joint.later === frame.later) [joint.step, joint.first, joint.end] = saved[4];
  frame.isInert = frame.window.origin === "null" || (withoutFragment(url) === "about:blank" && !marker && !saved?.[5]);

  // Some browsers keep the state, and so the marker, when a page replaces itself with its own URL.
  let found: Entry | undefined = navigationType || !saved?.[5] ? (marker ?? (before[0] && frame.current)) : undefined;
  if (from && navigationType) found ??= navigationType === "reload" && from.url === url ? from : findByUrl(frame, from);

  if (found) {
    frame.listId = saved?.[0] ?? marker?.listId ?? frame.listId;
    frame.current = Object.assign(findEntry(frame.entries, found.key) ?? insertByStep(frame, found), {
      url,
      id: found.id,
    });
    if (from && navigationType === "traverse" && lostEntriesAhead(frame, saved!, from)) {
      frame.entries.length = frame.entries.indexOf(from) + 1;
      if (frame.isTop) joint.end = joint.step;
    }
    if (!saved && frame.isTop) joint.step = joint.end = found.step;
    joint.step = nearestStep(frame, frame.current);
    joint.length = frame.history.length;
    if (navigationType === "reload") from = frame.current;
    else if (from === frame.current) from = undefined;
  } else {
    const type = from && !navigationType && succession(frame, saved!, from, timing?.redirectCount);
    const step = Math.max(joint.step + +(type === "push"), saved ? joint.first + frame.history.length - 1 : 0);
    const entry = newEntry(url, newId(), step, type === "replace" ? from : undefined);
    if (type) {
      frame.listId = saved![0];
      frame.current = from!;
      placeEntry(frame, entry);
    } else {
      from = undefined;
      frame.entries = [(frame.current = entry)];
    }
    if (saved && type !== "replace") notePush(frame, step);
    navigationType ??= type || undefined;
  }

  navigationType ??= frame.isTop && frame.history.length > 1 ? "push" : "replace";
  const entry = viewOf(frame, frame.current);
  frame.activation = create(NavigationActivation, { entry, from: from ? viewOf(frame, from) : null, navigationType });
  frame.departure = undefined;
  markCurrent(frame, frame.current);
  saveSoon(frame);
  const lost = before.filter((old) => !frame.entries.includes(old));
  frame.later(() => fireDispose(frame, lost));
}
