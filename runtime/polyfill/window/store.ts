import { currentIndex } from "../entries.ts";
import type { Entry, ScrollPosition } from "../model.ts";
import type { Departure, Frame } from "./frame.ts";
import { stateFromText, stateToText } from "./state-text.ts";

// The stored format is described in docs/polyfill.md.

/** The lists are under this key, and each entry's state under this key and its id. The 1 is the format's version. */
const KEY = "navscope.polyfill.1:";
const MAX_LISTS = 20;
const SAVE_DELAY_MS = 50;

type StoredEntry = [
  key: string,
  id: string,
  url: string,
  documentId: string,
  step: number,
  unmarked?: boolean,
  position?: ScrollPosition,
];

/** A run of same-origin entries, as its last document saved it. */
export type List<Item = Entry> = [
  listId: string,
  frameName: string,
  entries: Item[],
  currentIndex: number,
  joint: [step: number, first: number, end: number, length: number],
  /** Saved by a document on its way out. A tab opened from a live page has a copy without this. */
  left?: boolean,
  departure?: Departure,
];

/** Runs `action` on the storage. Where that is switched off, refused, full or garbled, the result is undefined. */
function withStorage<Result>(frame: Frame, action: (storage: Storage) => Result): Result | undefined {
  try {
    return frame.forgetsEntries ? undefined : action(frame.window.sessionStorage);
  } catch {
    return undefined;
  }
}

/** Most recently saved first. */
function readLists(frame: Frame): List<StoredEntry>[] {
  const isWhole = (list: List<StoredEntry>): unknown => list[2][list[3]]?.length && list[4].length;
  return (
    withStorage(frame, (storage) => (JSON.parse(storage.getItem(KEY)!) as List<StoredEntry>[]).filter(isWhole)) ?? []
  );
}

const FRAME_NAME = Symbol.for("navscope.frame");

/** A name that lasts from one of the frame's documents to the next. Frames of a cross-origin parent share one. */
function frameName(frame: Frame): string {
  const element = frame.window.frameElement as { [FRAME_NAME]?: string } | null;
  return element ? (element[FRAME_NAME] ??= frame.listId) : frame.isTop ? "top" : "frame";
}

/** The list with this id, or else the one that the frame's previous same-origin document used. */
export function loadList(frame: Frame, listId?: string): List | undefined {
  const list = readLists(frame).find((found) => (listId ? found[0] === listId : found[1] === frameName(frame)));
  return withStorage(frame, (storage) => {
    (list as unknown as List)[2] = list![2].map(([key, id, url, documentId, step, unmarked, position]) => {
      const text = storage.getItem(KEY + id);
      const state = text ? () => withStorage(frame, () => stateFromText(text)) : undefined;
      return { key, id, url, documentId, step, unmarked, position, state, storedState: state };
    });
    return list as unknown as List;
  });
}

function write(frame: Frame, key: string, text: string): void {
  withStorage(frame, (storage) => {
    // If the new text does not fit, the old one must not be taken for it.
    storage.removeItem(key);
    storage.setItem(key, text);
  });
}

function save(frame: Frame, storage: Storage): void {
  const { entries, joint } = frame;
  const own: List<StoredEntry> = [
    frame.listId,
    frameName(frame),
    entries.map((entry) => [
      entry.key,
      entry.id,
      entry.url,
      entry.documentId,
      entry.step,
      entry.unmarked,
      entry.position,
    ]),
    currentIndex(frame),
    [joint.step, joint.first, joint.end, joint.length],
    frame.isLeaving,
    frame.departure,
  ];
  const lists = [own, ...readLists(frame).filter((list) => list[0] !== frame.listId)].slice(0, MAX_LISTS);
  const text = JSON.stringify(lists);
  const keys = Object.keys(storage);
  for (const key of keys) if (key.startsWith(KEY) && !text.includes(key.slice(KEY.length))) storage.removeItem(key);
  write(frame, KEY, text);
  for (const entry of entries) {
    // On its way out the page tries again what did not fit, or what the app has cleared.
    const isDue = entry.state !== entry.storedState || (frame.isLeaving && !keys.includes(KEY + entry.id));
    if (entry.state && isDue && !frame.forgetsState) write(frame, KEY + entry.id, stateToText(entry.state()));
    entry.storedState = entry.state;
  }
}

/** Saves once for a burst of changes, or at once if the page may have no further task. */
export function saveSoon(frame: Frame): void {
  const run = (): void => {
    frame.saveScheduled = false;
    if (!frame.isInert) withStorage(frame, (storage) => save(frame, storage));
  };
  if (frame.isLeaving) return run();
  // A timer that sleeps in the back/forward cache wakes to a list that other documents have moved on.
  if (!frame.saveScheduled) frame.later(() => frame.saveScheduled && run(), SAVE_DELAY_MS);
  frame.saveScheduled = true;
}
