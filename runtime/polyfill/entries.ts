import { NavigationCurrentEntryChangeEvent } from "./interfaces/current-entry-change-event.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import type { Core, Entry, Serialized } from "./model.ts";

let idPrefix: string | undefined;
let idCount = 0;

/** In the form of a version 4 UUID. Random bytes are slow to get, so ids share them and end in a count. */
export function newId(): string {
  if (!idPrefix) {
    // `crypto.randomUUID` is missing on plain http.
    const bytes = crypto.getRandomValues(new Uint8Array(28));
    idPrefix = "xxxxxxxx-xxxx-4xxx-8xxx-xxxx".replace(/x/g, (_x, index: number) => (bytes[index]! & 15).toString(16));
  }
  return idPrefix + (idCount++).toString(16).padStart(8, "0");
}

/** A new entry, in the slot of `replaced` if there is one. */
export function newEntry(url: string, documentId: string, step: number, replaced?: Entry): Entry {
  return { key: replaced?.key ?? newId(), id: newId(), url, documentId, step: replaced?.step ?? step };
}

export function currentIndex(core: Core): number {
  return core.entries.indexOf(core.current);
}

export function findEntry(entries: Entry[], key: string | undefined): Entry | undefined {
  return entries.find((entry) => entry.key === key);
}

/** Makes `entry` current, adding it unless it is in the list. Returns the entries that this drops. */
export function placeEntry(core: Core, entry: Entry): Entry[] {
  const { entries, current } = core;
  const index = currentIndex(core);
  core.current = entry;
  if (entries.includes(entry)) return [];
  if (entry.key === current.key) return entries.splice(index, 1, entry);
  return [...entries.splice(index + 1, Infinity, entry), ...entries.splice(0, entries.length - core.limit)];
}

export function setEntryState(core: Core, entry: Entry, state: Serialized | undefined): void {
  entry.state = state;
  core.onState?.(entry);
}

export function fireCurrentEntryChange(core: Core, from: Entry, navigationType: NavigationType | null): void {
  core.onChange?.();
  core.navigation.dispatchEvent(
    new NavigationCurrentEntryChangeEvent("currententrychange", { navigationType, from: viewOf(core, from) }),
  );
}

export function fireDispose(core: Core, entries: Entry[]): void {
  for (const entry of entries) {
    entry.view?.dispatchEvent(new Event("dispose"));
    core.onDispose?.(entry);
  }
}
