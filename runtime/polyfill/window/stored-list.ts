import type { Entry } from "../model.ts";
import type { Departure, Joint } from "./frame.ts";

// Version 1 of the stored format. `navscope.polyfill.1:` has the 20 latest `ListTuple`s, and that key with an entry's id
// has its state, in which values that JSON lacks are arrays that name their type. Items may be added at a tuple's end.

/** A run of same-origin entries, as its last document saved it. */
export interface List {
  listId: string;
  frameName: string;
  entries: Entry[];
  /** Of the current entry. */
  index: number;
  joint: Pick<Joint, "step" | "first" | "end" | "length">;
  /** Saved by a document on its way out. A tab opened from a live page has a copy without this. */
  hasLeft?: boolean;
  departure?: Departure;
}

type EntryTuple = [
  key: string,
  id: string,
  url: string,
  documentId: string,
  step: number,
  unmarked?: boolean,
  offset?: [left: number, top: number],
  isPost?: boolean,
];

export type ListTuple = [
  listId: string,
  frameName: string,
  entries: EntryTuple[],
  index: number,
  joint: [step: number, first: number, end: number, length: number],
  hasLeft?: boolean,
  departure?: [navigationType: NavigationType, url: string, isPost?: boolean],
];

function entryToTuple({ key, id, url, documentId, step, unmarked, offset, isPost }: Entry): EntryTuple {
  return [key, id, url, documentId, step, unmarked, offset && [offset.left, offset.top], isPost];
}

function entryFromTuple([key, id, url, documentId, step, unmarked, pair, isPost]: EntryTuple): Entry {
  return { key, id, url, documentId, step, unmarked, offset: pair && { left: pair[0], top: pair[1] }, isPost };
}

export function listToTuple({ listId, frameName, entries, index, joint, hasLeft, departure }: List): ListTuple {
  return [
    listId,
    frameName,
    entries.map(entryToTuple),
    index,
    [joint.step, joint.first, joint.end, joint.length],
    hasLeft,
    departure && [departure.navigationType, departure.url, departure.isPost],
  ];
}

/** Throws if the tuple is garbled. */
export function listFromTuple(tuple: ListTuple): List {
  const [listId, frameName, entries, index, [step, first, end, length], hasLeft, departure] = tuple;
  return {
    listId,
    frameName,
    entries: entries.map(entryFromTuple),
    index,
    joint: { step, first, end, length },
    hasLeft,
    departure: departure && { navigationType: departure[0], url: departure[1], isPost: departure[2] },
  };
}
