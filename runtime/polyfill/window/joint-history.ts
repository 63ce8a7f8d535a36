import { dropEntries, entriesAhead } from "../entries.ts";
import type { Entry } from "../model.ts";
import type { Frame, Joint } from "./frame.ts";

/** No browser drops its oldest slot before it has this many. */
export const FULL_LENGTH = 50;

export function newJoint({ window, natives: { later } }: Frame): Joint {
  const { length } = window.history;
  return { step: length - 1, first: 0, end: length - 1, length, members: new Set(), queue: [], later };
}

/** The entry that is current at a step. A frame that did not exist yet at that step keeps its first. */
export function entryAtStep(entries: Entry[], step: number): Entry {
  return entries.filter((entry) => entry.step <= step).pop() ?? entries[0]!;
}

/** The step at which `entry` is current that lies nearest to `step`. Other frames' entries give it several. */
export function nearestStep(entries: Entry[], entry: Entry, step: number): number {
  const next = entries[entries.indexOf(entry) + 1];
  return Math.max(entry.step, next ? Math.min(step, next.step - 1) : step);
}

/** Puts an entry that the browser has reached back into a list that had lost it. */
export function insertByStep(entries: Entry[], entry: Entry): Entry {
  entries.splice(entries.filter(({ step }) => step < entry.step).length, 0, entry);
  return entry;
}

/** Accounts for a push that has put the tab at `step`, which is then the browser's last slot. */
export function notePush({ joint, window, member: own }: Frame, step: number): void {
  joint.step = joint.end = step;
  joint.length = window.history.length;
  joint.first = step - joint.length + 1;
  for (const member of joint.members) if (member !== own) member.prune();
}

export function prune({ core, joint }: Frame): void {
  const { entries, current } = core;
  const isEvicted = (index: number): boolean => (entries[index + 1]?.step ?? Infinity) <= joint.first;
  const evicted = entries.filter(
    (entry, index) => joint.length >= FULL_LENGTH && entry !== current && isEvicted(index),
  );
  dropEntries(core, [...evicted, ...entriesAhead(core)]);
}

/** A cross-origin frame's push shows only as a change of `history.length`. */
export function noteForeignPushes(frame: Frame): void {
  const { joint, window } = frame;
  if (!window.top?.length || window.history.length === joint.length) return;
  const steps = [...joint.members].map((member) => member.currentStep());
  notePush(frame, Math.max(joint.first + window.history.length - 1, ...steps));
  prune(frame);
}
