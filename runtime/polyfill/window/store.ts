import { currentIndex } from "../entries.ts";
import { HOST } from "../host-interface.ts";
import type { Entry } from "../model.ts";
import { stateFromText, stateToText } from "../state-text.ts";
import { unlessItThrows } from "../wrap.ts";
import type { Frame } from "./frame.ts";
import { listFromTuple, listToTuple, type List, type ListTuple } from "./stored-list.ts";

/** The lists are under this key, and each entry's state under this key and its id. The 1 is the format's version. */
const KEY = "navscope.polyfill.1:";
const MAX_LISTS = 20;
const SAVE_DELAY_MS = 100;

/** Runs `action` on the storage. Where that is switched off, refused, full or garbled, the result is undefined. */
function withStorage<Result>(frame: Frame, action: (storage: Storage) => Result): Result | undefined {
  return frame.forgetsEntries ? undefined : unlessItThrows(() => action(frame.window.sessionStorage));
}

/** Most recently saved first. */
function readLists(frame: Frame): List[] {
  const read = (storage: Storage): List[] =>
    (JSON.parse(storage.getItem(KEY) ?? "[]") as ListTuple[]).map(listFromTuple);
  return withStorage(frame, read)?.filter((list) => list.entries[list.index]) ?? [];
}

/** A name that lasts from one of the frame's documents to the next. Frames of a cross-origin parent share one. */
function frameName(frame: Frame): string {
  if (frame.isTop) return "top";
  const element = frame.window.frameElement as { [HOST]?: string } | null;
  return element ? (element[HOST] ??= frame.listId) : "frame";
}

function loadState(frame: Frame, entry: Entry): void {
  const text = withStorage(frame, (storage) => storage.getItem(KEY + entry.id));
  if (text) entry.state = entry.storedState = () => unlessItThrows(() => stateFromText(text));
}

/** The list with this id, or else the one that the frame's previous same-origin document used. */
export function loadList(frame: Frame, listId?: string): List | undefined {
  const list = readLists(frame).find((found) =>
    listId ? found.listId === listId : found.frameName === frameName(frame),
  );
  for (const entry of list?.entries ?? []) loadState(frame, entry);
  return list;
}

function write(storage: Storage, key: string, text: string): void {
  try {
    storage.setItem(key, text);
  } catch {
    // The new text does not fit, and the old one must not be taken for it.
    storage.removeItem(key);
  }
}

function save(frame: Frame, storage: Storage): void {
  const { listId, entries, joint, departure } = frame;
  const index = currentIndex(frame);
  const own = { listId, frameName: frameName(frame), entries, index, joint, hasLeft: frame.isLeaving, departure };
  const lists = [own, ...readLists(frame).filter((list) => list.listId !== listId)].slice(0, MAX_LISTS);
  const kept = new Set(lists.flatMap((list) => list.entries.map(({ id }) => KEY + id))).add(KEY);
  const keys = Object.keys(storage);
  for (const key of keys) if (key.startsWith(KEY) && !kept.has(key)) storage.removeItem(key);
  write(storage, KEY, JSON.stringify(lists.map(listToTuple)));
  for (const entry of entries) {
    // On its way out the page tries again what did not fit, or what the app has cleared.
    const isDue = entry.state !== entry.storedState || (frame.isLeaving && !keys.includes(KEY + entry.id));
    if (entry.state && isDue && !frame.forgetsState) write(storage, KEY + entry.id, stateToText(entry.state()));
    entry.storedState = entry.state;
  }
}

/** Saves when a burst of changes has ended, or at once if the page may have no further task. */
export function saveSoon(frame: Frame): void {
  function saveNow(): void {
    frame.changes = 0;
    if (!frame.isInert) withStorage(frame, (storage) => save(frame, storage));
  }
  function waitForPause(): void {
    const { changes } = frame;
    frame.later(() => {
      if (frame.changes === changes) saveNow();
      // There are none where the timer slept in the back/forward cache, while other documents moved the list on.
      else if (frame.changes) waitForPause();
    }, SAVE_DELAY_MS);
  }
  frame.changes++;
  if (frame.isLeaving) saveNow();
  else if (frame.changes === 1) waitForPause();
}
