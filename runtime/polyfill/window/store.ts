import type { Entry, Serialized } from "../model.ts";
import type { Departure, Frame } from "./frame.ts";
import { stateFromText, stateToText } from "./state-text.ts";

// The stored format is described in docs/polyfill.md. The 1 is its version.
const PREFIX = "navscope.polyfill.1";
const MAX_LISTS = 20;
/** Characters of state in one list. Browsers give an origin about five million. */
const MAX_STATE_LENGTH = 2_000_000;
/** Stands in for an entry id: the state that a navigation to another document carries. */
const DEPARTURE = "next";

export interface SavedList {
  entries: Entry[];
  current: Entry;
  joint: [step: number, first: number, end: number, length: number];
  /** Saved by a document on its way out. A tab opened from a live page has a copy without this. */
  left: boolean;
  departure?: Departure;
}

type StoredList = Omit<SavedList, "current"> & { current: number };
/** Which frame last used which list, most recent first. */
type Index = [frameName: string, listId: string][];

/** Runs `action` on the storage. Where that is switched off, refused, full or garbled, the result is undefined. */
function withStorage<Result>(frame: Frame, action: (storage: Storage) => Result): Result | undefined {
  try {
    return frame.settings.persist === false || frame.disabled ? undefined : action(frame.window.sessionStorage);
  } catch {
    return undefined;
  }
}

function write(frame: Frame, key: string, text?: () => string): number | undefined {
  return withStorage(frame, (storage) => {
    // If the new text does not fit, the old one must not be taken for it.
    storage.removeItem(key);
    const value = text?.();
    if (value) storage.setItem(key, value);
    return value?.length;
  });
}

function readIndex(frame: Frame): Index {
  return withStorage(frame, (storage) => (JSON.parse(storage.getItem(PREFIX)!) as Index).filter(Array.isArray)) ?? [];
}

const FRAME_NAME = Symbol.for("navscope.frame");

/** A name for the frame that lasts from one of its documents to the next. */
function frameName({ window, listId }: Frame): string {
  const element = window.frameElement as { [FRAME_NAME]?: string } | null;
  if (element) return (element[FRAME_NAME] ??= listId);
  let path = "";
  for (let child: Window = window; child.parent && child !== child.parent; child = child.parent) {
    let index = child.parent.length;
    while (index-- && child.parent[index] !== child);
    path += `/${index}`;
  }
  return path;
}

/** The list that this frame's previous same-origin document used. */
export function lastListId(frame: Frame): string | undefined {
  const name = frameName(frame);
  return readIndex(frame).find(([owner]) => owner === name)?.[1];
}

export function loadList(frame: Frame, listId: string | undefined): SavedList | undefined {
  return withStorage(frame, (storage) => {
    const list = JSON.parse(storage.getItem(`${PREFIX}:${listId}`)!) as StoredList;
    function loadState(id: string): Serialized | undefined {
      const text = storage.getItem(`${PREFIX}:${listId}:${id}`);
      if (!text) return;
      const state = (): unknown => withStorage(frame, () => stateFromText(text));
      frame.stored.set(id, [state, text.length]);
      return state;
    }
    const current = list.entries[list.current];
    if (!current || !list.joint.every(Number.isInteger) || !list.entries.every(({ key, url }) => key && url.at)) return;
    for (const entry of list.entries) entry.state = loadState(entry.id);
    if (list.departure) list.departure.state = loadState(DEPARTURE);
    return { ...list, current };
  });
}

/** Writes the states that have changed, newest first while they fit, and removes the rest. */
function saveStates(frame: Frame, key: string): void {
  const { core, stored, departure } = frame;
  const owners = [{ ...departure, id: DEPARTURE }, core.current, ...[...core.entries].reverse()];
  const kept: Frame["stored"] = new Map();
  let total = 0;
  for (const id of stored.keys())
    if (!owners.some((owner) => owner.id === id && owner.state)) write(frame, `${key}:${id}`);
  for (const { id, state } of frame.settings.persistState === false ? [] : owners) {
    if (!state || kept.has(id)) continue;
    const [known, knownLength] = stored.get(id) ?? [];
    const length = known === state ? knownLength! : (write(frame, `${key}:${id}`, () => stateToText(state())) ?? 0);
    if (total + length > MAX_STATE_LENGTH) write(frame, `${key}:${id}`);
    else total += length;
    kept.set(id, [state, length]);
  }
  frame.stored = kept;
}

export function save(frame: Frame): void {
  const { core, joint, listId, departure } = frame;
  const key = `${PREFIX}:${listId}`;
  withStorage(frame, (storage) => {
    // The app may have cleared the storage.
    if (!storage.getItem(key)) frame.stored.clear();
    const index: Index = [[frameName(frame), listId], ...readIndex(frame).filter(([, id]) => id !== listId)];
    for (const [, id] of index.splice(MAX_LISTS)) {
      for (const name of Object.keys(storage)) if (name.startsWith(`${PREFIX}:${id}`)) write(frame, name);
    }
    write(frame, PREFIX, () => JSON.stringify(index));
    const list: StoredList = {
      entries: core.entries.map((entry) => ({ ...entry, view: undefined })),
      current: core.entries.indexOf(core.current),
      joint: [joint.step, joint.first, joint.end, joint.length],
      left: !!frame.hidden,
      departure,
    };
    // JSON leaves out the states, which are functions.
    write(frame, key, () => JSON.stringify(list));
    saveStates(frame, key);
  });
}

/** Saves once for all the changes of a task, or at once if the page may have no further task. */
export function saveSoon(frame: Frame): void {
  if (frame.hidden) return save(frame);
  if (frame.saveScheduled) return;
  frame.saveScheduled = true;
  frame.natives.later(() => {
    frame.saveScheduled = false;
    if (!frame.hidden) save(frame);
  });
}
