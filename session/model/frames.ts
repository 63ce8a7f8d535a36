import type { EventOf } from "../events/schema.ts";
import { originOf } from "../urls.ts";
import type { DisposedEntry, Entry, Frame } from "../history.ts";

const DISPOSED_KEPT = 50;

export const currentEntry = (frame: Frame | undefined): Entry | undefined => frame?.entries[frame.index];

function dispose(frame: Frame, entry: Entry, reason: DisposedEntry["reason"]): void {
  if (reason !== "replaced") frame.rolledBack.delete(entry.key);
  if (frame.disposed.push({ entry, reason }) <= DISPOSED_KEPT) return;
  // Replaced versions are many and matter least, so they go first.
  frame.disposed.splice(
    Math.max(
      0,
      frame.disposed.findIndex((other) => other.reason === "replaced"),
    ),
    1,
  );
}

/** Brings a frame in line with what its document sees. `known` lends the states that a snapshot cannot read. */
export function applySnapshot(
  existing: Frame | undefined,
  event: EventOf<"document" | "snapshot" | "pageshow">,
  known: Map<string, Entry>,
): Frame {
  const { url, api, filled, path, name, index, historyLength, doc } = event;
  for (const entry of existing?.entries ?? []) known.set(entry.id, entry);
  const entries = event.entries.map((info, at): Entry => {
    const before = known.get(info.id);
    const entry = { ...before, ...info, url: info.url ?? before?.url ?? null };
    return at === index && event.historyState !== undefined ? { ...entry, historyState: event.historyState } : entry;
  });
  const fields = { url, api, filled, path, name, index, historyLength, doc, entries, live: true, lastEvent: event };
  const loading = event.type === "document";
  if (!existing) return { ...fields, loading, id: event.frame, disposed: [], rolledBack: new Set() };

  // On another site the old entries are out of sight, but not gone.
  if (originOf(existing.url) === originOf(url) && existing.api === api) {
    const ids = new Set(entries.map((entry) => entry.id));
    const keys = new Set(entries.map((entry) => entry.key));
    const related = existing.entries.some((entry) => keys.has(entry.key));
    existing.entries.forEach((entry, at) => {
      if (!related || ids.has(entry.id)) return;
      dispose(existing, entry, keys.has(entry.key) ? "replaced" : at > existing.index ? "pruned" : "evicted");
    });
  }
  return Object.assign(existing, fields, { loading });
}

/** Applies a change of the current entry, and returns how many entries it pruned. */
export function applyEntryChange(frame: Frame, event: EventOf<"currententrychange">): number {
  const { entries } = frame;
  const entry: Entry = { ...event.entry, historyState: event.historyState };
  let pruned: Entry[] = [];
  let at = entries[frame.index]?.key === entry.key ? frame.index : -1;
  if (at < 0 && event.navigationType !== "push") at = entries.findLastIndex((other) => other.key === entry.key);

  const before = entries[at];
  if (before) {
    if (before.id !== entry.id) dispose(frame, before, "replaced");
    entries[at] = entry;
  } else if (event.navigationType === "replace" && entries[frame.index]) {
    entries[(at = frame.index)] = entry;
  } else {
    pruned = entries.splice(frame.index + 1);
    for (const other of pruned) dispose(frame, other, "pruned");
    at = entries.push(entry) - 1;
  }
  frame.index = at;
  frame.url = entry.url ?? frame.url;
  frame.historyLength = event.historyLength;
  frame.rolledBack.delete(entry.key);
  return pruned.length;
}

/** Most disposals are already known from the entry change. This is for the rest: evictions, and other frames' pushes. */
export function applyDispose(frame: Frame, event: EventOf<"dispose">): void {
  if (frame.disposed.at(-1)?.entry.id === event.id) return;
  const at = frame.entries.findIndex((entry) => entry.id === event.id);
  const entry = frame.entries[at];
  if (!entry || at === frame.index) return;
  frame.entries.splice(at, 1);
  dispose(frame, entry, at < frame.index ? "evicted" : "pruned");
  if (at < frame.index) frame.index--;
}

/** Notes that the push of this entry was rolled back, whether or not the entry could be removed. */
export function markRolledBack(frame: Frame, key: string): void {
  if (frame.entries.some((entry) => entry.key === key)) frame.rolledBack.add(key);
  const gone = frame.disposed.findLast(({ entry, reason }) => entry.key === key && reason === "pruned");
  if (gone) gone.reason = "removed";
}
