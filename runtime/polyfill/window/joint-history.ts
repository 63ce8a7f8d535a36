import { currentIndex, fireDispose } from "../entries.ts";
import type { Entry } from "../model.ts";
import type { Frame } from "./frame.ts";
import { saveSoon } from "./store.ts";

/** No browser drops its oldest slot before it has this many. */
export const FULL_LENGTH = 50;

/** How many of the entries have begun by `step`. */
export function countUpTo(frame: Frame, step: number): number {
  return frame.entries.filter((entry) => entry.step <= step).length;
}

/** The step at which `entry` is current that lies nearest to the tab's. Other frames' entries give it several. */
export function nearestStep({ entries, joint }: Frame, entry: Entry): number {
  const next = entries[entries.indexOf(entry) + 1];
  return Math.max(entry.step, Math.min(joint.step, (next?.step ?? Infinity) - 1));
}

/** Puts an entry that the browser has reached back into a list that had lost it. */
export function insertByStep(frame: Frame, entry: Entry): Entry {
  frame.entries.splice(countUpTo(frame, entry.step), 0, entry);
  return entry;
}

/** Accounts for a push that has put the tab at `step`, which is then the browser's last slot. */
export function notePush(frame: Frame, step: number): void {
  const { joint } = frame;
  joint.step = joint.end = step;
  joint.length = frame.history.length;
  joint.first = step - joint.length + 1;
  for (const member of joint.members) if (member !== frame.member) member.prune();
}

/** Drops what lay ahead of the current entry. */
export function prune(frame: Frame): void {
  const dropped = frame.entries.splice(currentIndex(frame) + 1);
  saveSoon(frame);
  frame.later(() => fireDispose(frame, dropped));
}
