import type { Entry } from "../model.ts";
import { isSameOrigin } from "../page.ts";
import { withoutFragment } from "../urls.ts";
import { isAt, type Frame } from "./frame.ts";
import { FULL_LENGTH } from "./joint-history.ts";
import type { List } from "./stored-list.ts";

// No browser says how a document follows the last one. These infer it from what that one saved, whose entry is `from`.

/** How a new entry follows `from`. Undefined if it does not: another site came between. */
export function succession(frame: Frame, saved: List, from: Entry, isRedirected: boolean): NavigationType | undefined {
  const { joint, departure } = saved;
  const { length } = frame.history;
  const { referrer } = frame.document;
  const lengthAfterPush = joint.step - joint.first + 2;
  if (!saved.hasLeft) return;
  if (departure && (isAt(frame, departure.url) || isRedirected)) return departure.navigationType;
  if (referrer && !isSameOrigin(frame, referrer)) return;
  if (length === joint.length && length !== lengthAfterPush)
    return length < FULL_LENGTH || isAt(frame, from.url) ? "replace" : "push";
  // Entries of cross-origin frames may lie between.
  if (length === lengthAfterPush || (frame.isTop && referrer === withoutFragment(from.url))) return "push";
}

/**
 * Whether `from` has since lost the entries ahead of it, to a page without the polyfill. Coming back to that very entry
 * suggests so, unless it could have been left by a single Back.
 */
export function lostEntriesAhead(frame: Frame, saved: List, from: Entry): boolean {
  const { joint } = saved;
  if (frame.current.step > from.step || !saved.hasLeft) return false;
  return (
    saved.departure?.navigationType === "push" ||
    joint.length !== frame.history.length ||
    (frame.current === from && (saved.index > 0 || joint.step === joint.first))
  );
}

/**
 * The entry that a traversal was heading for when the server redirected it, which also took its marker. The browser's
 * buttons leave no word: it is `from` if the user went on to another site, and else most likely one step back.
 */
export function redirectedEntry({ entries }: Frame, { departure, index }: List, from: Entry): Entry {
  const neighbours = [entries[index - 1], entries[index + 1]];
  if (!departure) return neighbours.find((entry) => entry && entry.documentId !== from.documentId) ?? from;
  if (departure.navigationType !== "traverse") return from;
  return [...neighbours, ...entries].find((entry) => entry?.url === departure.url) ?? from;
}
