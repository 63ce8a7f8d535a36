import { fireDispose, newEntry, newId, placeEntry } from "../entries.ts";
import { NavigationActivation } from "../interfaces/activation.ts";
import { viewOf } from "../interfaces/history-entry.ts";
import type { Entry } from "../model.ts";
import { withoutFragment } from "../urls.ts";
import { create } from "../webidl.ts";
import { isTop, type Frame } from "./frame.ts";
import { FULL_LENGTH, insertByStep, nearestStep, notePush } from "./joint-history.ts";
import { findUnmarked, markCurrent, readMarker } from "./marker.ts";
import { lastListId, loadList, saveSoon, type SavedList } from "./store.ts";

type Arrival = [navigationType: NavigationType, from?: Entry];

function isSameOrigin({ window }: Frame, url: string): boolean {
  return url.startsWith("about:") || url.replace(/^blob:/, "").startsWith(`${window.origin}/`);
}

/** How a new entry follows the saved list's current one. Undefined if it does not: another site came between. */
function inferSuccession(frame: Frame, { joint, left, current }: SavedList): "push" | "replace" | undefined {
  const [step, first, , savedLength] = joint;
  const { length } = frame.window.history;
  const { referrer } = frame.document;
  if ((!left && length < 2) || (referrer && !isSameOrigin(frame, referrer))) return;
  if (length === step - first + 2) return "push";
  if (length === savedLength) {
    return length >= FULL_LENGTH && current.url !== frame.window.location.href ? "push" : "replace";
  }
  // The entries between are those of cross-origin frames.
  if (isTop(frame) && referrer === withoutFragment(current.url)) return "push";
}

/** The document has an entry of its own, after or in place of the saved list's current one. */
function arriveAtNewEntry(frame: Frame, saved: SavedList | undefined, redirected: boolean): Arrival {
  const { core, joint, window } = frame;
  const url = window.location.href;
  const departure = saved?.departure;
  const announced = departure && (departure.url === url || redirected) && /push|replace/.test(departure.navigationType);
  const type = announced ? departure.navigationType : saved && inferSuccession(frame, saved);
  if (!saved || !type) {
    frame.listId = newId();
    frame.stored.clear();
    core.entries = [(core.current = newEntry(url, newId(), joint.step))];
    if (saved && !isTop(frame)) notePush(frame, (core.current.step = joint.first + window.history.length - 1));
    return [saved || (isTop(frame) && window.history.length > 1) ? "push" : "replace"];
  }

  const [step, first] = saved.joint;
  const replaced = type === "replace" ? saved.current : undefined;
  const entry = newEntry(url, newId(), Math.max(step + 1, first + window.history.length - 1), replaced);
  if (announced) entry.state = departure.state;
  adoptList(frame, saved);
  placeEntry(core, entry);
  if (!replaced) notePush(frame, entry.step);
  return [type, saved.current];
}

function adoptList({ core, joint, member }: Frame, saved: SavedList): void {
  core.entries = saved.entries;
  core.current = saved.current;
  // A child frame shares its parent's joint history, which is live.
  if ([...joint.members][0] === member) [joint.step, joint.first, joint.end] = saved.joint;
}

/** The document was reloaded or traversed to. */
function arriveAtKnownEntry(frame: Frame, saved: SavedList | undefined, found: Entry, reloaded: boolean): Arrival {
  const { core, joint, window } = frame;
  if (saved) adoptList(frame, saved);
  else core.entries = [];
  const { entries } = core;
  const entry = entries.find(({ key }) => key === found.key) ?? insertByStep(entries, found);
  if (entry.id !== found.id) Object.assign(entry, found, { state: undefined });
  entry.url = window.location.href;
  core.current = entry;

  const departure = saved?.departure;
  const wentAway = !!departure && !isSameOrigin(frame, departure.url);
  if (reloaded && departure?.navigationType === "reload") entry.state = departure.state;
  if (saved && !reloaded && entry.step <= saved.current.step) {
    // A push to a page without the polyfill has pruned what lay ahead of the entry it left.
    const [step, first, end, length] = saved.joint;
    const nowhereElse = entry === saved.current && first === entries[0]!.step && end === first + length - 1;
    if (departure?.navigationType === "push" || length !== window.history.length || (nowhereElse && saved.left)) {
      entries.length = entries.indexOf(saved.current) + 1;
      if (isTop(frame)) joint.end = step;
    }
  }
  joint.step = saved || !isTop(frame) ? nearestStep(entries, entry, joint.step) : entry.step;
  joint.end = saved || !isTop(frame) ? Math.max(joint.end, joint.step) : joint.step;
  joint.length = window.history.length;
  if (reloaded) return ["reload", entry];
  return ["traverse", wentAway || saved?.current === entry ? undefined : saved?.current];
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#initialize-the-navigation-api-entries-for-a-new-document
 * and, for a page from the back/forward cache, #update-the-navigation-api-entries-for-reactivation
 */
export function restoreEntries(frame: Frame, reactivated?: boolean): void {
  const { core, window } = frame;
  const url = window.location.href;
  const timing = window.performance.getEntriesByType?.("navigation")[0] as PerformanceNavigationTiming | undefined;
  const loadType = reactivated ? "back_forward" : timing?.type;
  const before = reactivated ? core.entries : [];

  frame.disabled = window.origin === "null" && !url.startsWith("file:");
  let [listId, found] = reactivated ? [frame.listId, core.current] : readMarker(frame);
  frame.listId = newId();
  const previousId = lastListId(frame);
  listId ??= previousId;
  frame.stored.clear();
  let saved = loadList(frame, listId);
  frame.disabled ||= withoutFragment(url) === "about:blank" && !(saved?.left && window.history.length > 1) && !found;
  if (listId) frame.listId = listId;
  if (reactivated) {
    // Pages hold on to entry objects, and state that the storage could not keep is still here.
    const known = (entry: Entry): Entry => {
      const same = before.find(({ id }) => id === entry.id);
      return same
        ? Object.assign(same, entry, {
            state: same.documentId === found!.documentId ? same.state : (entry.state ?? same.state),
          })
        : entry;
    };
    const { joint } = frame;
    saved ??= {
      entries: before,
      current: found!,
      joint: [joint.step, joint.first, joint.end, joint.length],
      left: true,
      departure: frame.departure,
    };
    saved = { ...saved, entries: saved.entries.map(known), current: known(saved.current) };
  }

  if (saved && !found && loadType === "reload" && saved.current.url === url) found = saved.current;
  if (saved && !found && loadType === "back_forward") found = findUnmarked(saved.entries, saved.current, url);
  // Some browsers keep the state, and so the marker, when a page replaces itself with its own URL.
  if (loadType === "navigate" && saved?.left && found?.id === saved.current.id && listId === previousId)
    found = undefined;
  const returned = loadType === "reload" || loadType === "back_forward";

  let [navigationType, from] = found
    ? arriveAtKnownEntry(frame, saved, found, loadType === "reload")
    : arriveAtNewEntry(frame, returned ? undefined : saved, !!timing?.redirectCount);
  if (returned) navigationType = loadType === "reload" ? "reload" : "traverse";
  if (listId !== previousId && loadType !== "reload") from = undefined;
  core.activation = create(NavigationActivation, {
    entry: viewOf(core, core.current),
    from: from ? viewOf(core, from) : null,
    navigationType,
  });

  frame.departure = undefined;
  if (readMarker(frame)[1]?.id !== core.current.id) markCurrent(frame);
  saveSoon(frame);
  const lost = before.filter((entry) => !core.entries.includes(entry));
  if (lost.length) frame.natives.later(() => fireDispose(core, lost));
}
