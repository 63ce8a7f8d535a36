import { findEntry, fireCurrentEntryChange, fireDispose, newEntry, placeEntry } from "../entries.ts";
import type { Entry } from "../model.ts";
import { fireNavigateEvent, fireTraverseNavigateEvent } from "../navigate-event-steps.ts";
import { isClientRedirect } from "../page.ts";
import { isFragmentNavigation } from "../urls.ts";
import { endDisplacement, firePopState, muteHashChange, undoMove } from "./displacement.ts";
import { isAt, type Frame } from "./frame.ts";
import { FULL_LENGTH, insertByStep, nearestStep, notePush, prune } from "./joint-history.ts";
import { findByUrl, markCurrent, readMarker, writeMarked } from "./marker.ts";
import { adoptEntry, commitFragment } from "./navigate.ts";
import { commitTraversal } from "./traverse.ts";

// What a script cannot get ahead of is reported once it has happened, and undone if the page cancels it.

/** Whether an entry that the browser made unseen was pushed. Where `history.length` cannot tell, a push is likelier. */
function wasPushed(frame: Frame): boolean {
  const { joint } = frame;
  const { length } = frame.history;
  if (length !== joint.length) return true;
  if (isClientRedirect(frame) || isAt(frame, frame.current.url)) return false;
  return length === joint.step - joint.first + 2 || length % FULL_LENGTH === 0;
}

/** The browser's Back and Forward, or a traversal that another origin's frame started. */
function reportTraversal(frame: Frame, event: PopStateEvent, entry: Entry): void {
  const { joint } = frame;
  const step = nearestStep(frame, entry);
  entry.documentId = frame.current.documentId;
  fireTraverseNavigateEvent(frame, entry, {
    userInitiated: true,
    hasUAVisualTransition: event.hasUAVisualTransition,
    // A page may not trap the user: https://html.spec.whatwg.org/#history-action-activation
    cancelable:
      frame.isTop && !frame.activationConsumed && frame.window.navigator.userActivation?.hasBeenActive !== false,
    abandon() {
      frame.activationConsumed = true;
      undoMove(frame, joint.step - step);
    },
    commit(attempt) {
      joint.end = Math.max(joint.end, step);
      endDisplacement(frame);
      commitTraversal(frame, attempt, step, event);
    },
  });
}

/** `location.hash = …` and its relatives. */
function reportFragmentNavigation(frame: Frame, event: PopStateEvent, url: string): void {
  const { current, joint } = frame;
  const push = wasPushed(frame);
  fireNavigateEvent(frame, {
    navigationType: push ? "push" : "replace",
    url,
    sameDocument: true,
    hashChange: url !== current.url,
    abandon() {
      writeMarked(frame, current, frame.classicState);
      if (!push) return endDisplacement(frame);
      // The browser has pruned what lay ahead, and keeps the slot that it made.
      notePush(frame, joint.step + 1);
      joint.end = --joint.step;
      prune(frame);
      undoMove(frame, -1);
    },
    commit(attempt) {
      endDisplacement(frame);
      // A redirect can change the URL, but not what the browser has done with the slot.
      if (attempt.url !== url) frame.natives.replaceState.call(frame.history, null, "", attempt.url);
      if (attempt.interception) muteHashChange(frame, current.url, url);
      commitFragment(frame, attempt, push, () => event.eventPhase || firePopState(frame));
    },
  });
}

/** The entry of this document that the browser is on, where the list has it or its marker says. */
function identify(frame: Frame): Entry | undefined {
  const marked = readMarker(frame);
  if (marked) return findEntry(frame.entries, marked.key) ?? insertByStep(frame, marked);
  // WebKit drops an entry's state, and so its marker, when a child frame pushes.
  const mayBeNew = isFragmentNavigation(frame.current.url, frame.location.href);
  if (frame.history.length === frame.joint.length) return findByUrl(frame, frame.current, mayBeNew);
}

export function onPopState(frame: Frame, event: PopStateEvent): void {
  const { current, expected } = frame;
  const url = frame.location.href;
  if (!event.isTrusted || !frame.isEnabled()) return;
  const entry = identify(frame);
  frame.expected = undefined;
  // Browsers also fire popstate for the entry that a restored page comes back at.
  if (expected?.(event, entry) || (entry === current && isAt(frame, current.url))) return;

  // Whatever was undecided has been overtaken, and there is nothing left to undo.
  if (frame.postponed && frame.ongoing) frame.ongoing.abandon = undefined;
  frame.postponed ??= [];
  current.offset = frame.offset;
  if (entry && entry !== current) reportTraversal(frame, event, entry);
  else if (isFragmentNavigation(current.url, url)) reportFragmentNavigation(frame, event, url);
  // An entry that this document made before the polyfill was installed.
  else reportTraversal(frame, event, insertByStep(frame, newEntry(url, "", frame.entries[0]!.step - 1)));

  // The page hears of a move only when it commits.
  if (frame.postponed || frame.current === current) {
    event.stopImmediatePropagation();
    muteHashChange(frame, current.url, url);
  }
}

/** Notices a cross-origin frame's pushes, and writes through a `pushState` that was taken before the polyfill ran. */
export function catchUp(frame: Frame): void {
  const { current, joint } = frame;
  if (frame.expected || frame.postponed || frame.calling || !frame.isEnabled()) return;
  if (isAt(frame, current.url)) {
    // A write in pageswap comes too late for the next document, or lands in the entry that the browser is going to.
    if (current.unmarked && joint.isUsed && !frame.departure) markCurrent(frame, current);
    if (frame.history.length === joint.length || !frame.window.top!.length) return;
    notePush(frame, Math.max(joint.first + frame.history.length - 1, current.step));
    return prune(frame);
  }
  // In Chromium a traversal's URL shows a task before its popstate.
  if ((identify(frame) ?? current) !== current) return;
  const push = wasPushed(frame);
  const disposed = placeEntry(frame, adoptEntry(frame, push));
  fireCurrentEntryChange(frame, current, push ? "push" : "replace");
  fireDispose(frame, disposed);
}
