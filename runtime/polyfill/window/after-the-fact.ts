import { fireCurrentEntryChange, fireDispose, newEntry, placeEntry } from "../entries.ts";
import type { Attempt, Entry } from "../model.ts";
import { fireNavigateEvent, fireTraverseNavigateEvent } from "../navigate-event-steps.ts";
import { abortOngoingNavigation } from "../outcome.ts";
import { withoutFragment } from "../urls.ts";
import { endDisplacement, firePopState, muteHashChange, undoMove } from "./displacement.ts";
import { isTop, type Frame } from "./frame.ts";
import { FULL_LENGTH, insertByStep, nearestStep, noteForeignPushes, notePush } from "./joint-history.ts";
import { findUnmarked, markCurrent, readMarker, writeMarked } from "./marker.ts";
import { adoptEntry, isClientRedirect } from "./navigate.ts";
import { commitTraversal } from "./traverse.ts";

// What a script cannot get ahead of is reported once it has happened, and undone if the page cancels it.

/** Whether an entry that the browser made unseen was pushed. Where `history.length` cannot tell, pushes are likelier. */
function wasPushed(frame: Frame): boolean {
  const { joint, window, core } = frame;
  const { length } = window.history;
  if (length !== joint.length) return true;
  if (isClientRedirect(frame) || window.location.href === core.current.url) return false;
  return length === joint.step - joint.first + 2 || (length >= FULL_LENGTH && length % FULL_LENGTH === 0);
}

/** The page has not accepted the move within this event, so it does not hear of it now. */
function withhold(frame: Frame, event: PopStateEvent, from: string, url: string): void {
  event.stopImmediatePropagation();
  muteHashChange(frame, from, url);
}

/** The browser's Back and Forward, or a traversal that another origin's frame started. */
function reportTraversal(frame: Frame, event: PopStateEvent, entry: Entry): void {
  const { core, joint, window } = frame;
  const from = core.current;
  const step = nearestStep(core.entries, entry, joint.step);
  entry.documentId = from.documentId;
  from.position = frame.position;
  let committed = false;
  frame.postponed = [];
  fireTraverseNavigateEvent(core, entry, {
    userInitiated: !core.upcoming.has(entry.key),
    hasUAVisualTransition: event.hasUAVisualTransition,
    // A page may not trap the user: https://html.spec.whatwg.org/#history-action-activation
    cancelable: isTop(frame) && !frame.activationConsumed && window.navigator.userActivation?.hasBeenActive !== false,
    abandon() {
      frame.activationConsumed = true;
      undoMove(frame, joint.step - step);
    },
    commit(attempt) {
      committed = true;
      joint.step = step;
      joint.end = Math.max(joint.end, step);
      endDisplacement(frame);
      commitTraversal(frame, attempt, event.eventPhase ? event : undefined);
    },
  });
  if (!committed) withhold(frame, event, from.url, entry.url);
}

/** `location.hash = …` and its relatives. */
function reportFragmentNavigation(frame: Frame, event: PopStateEvent): void {
  const { core, joint, window, natives, classicState } = frame;
  const from = core.current;
  const url = window.location.href;
  const push = wasPushed(frame);
  from.position = frame.position;
  let committed = false;
  frame.postponed = [];
  fireNavigateEvent(core, {
    navigationType: push ? "push" : "replace",
    url,
    sameDocument: true,
    hashChange: url !== from.url,
    abandon() {
      writeMarked(frame, false, from, classicState ?? null, from.url);
      if (!push) return endDisplacement(frame);
      // The browser has pruned what lay ahead, and keeps the slot that it made.
      const { step } = joint;
      notePush(frame, step + 1);
      joint.step = joint.end = step;
      frame.member.prune();
      undoMove(frame, -1);
    },
    commit(attempt: Attempt) {
      committed = true;
      endDisplacement(frame);
      attempt.state ??= from.state;
      // A redirect can change the URL, but not what the browser has done with the slot.
      attempt.navigationType = push ? "push" : "replace";
      if (attempt.url !== url) natives.replaceState.call(window.history, null, "", attempt.url);
      if (attempt.interception && event.eventPhase) muteHashChange(frame, from.url, url);
      adoptEntry(frame, attempt, event.eventPhase ? undefined : () => firePopState(frame));
    },
  });
  if (!committed) withhold(frame, event, from.url, url);
}

export function onPopState(frame: Frame, event: PopStateEvent): void {
  const { core, joint, window, expected } = frame;
  if (!event.isTrusted || !core.host.isEnabled()) return;
  const url = window.location.href;
  const [, marked] = readMarker(frame);
  let entry = marked && (core.entries.find(({ key }) => key === marked.key) ?? marked);
  frame.expected = undefined;
  if (expected?.(event, entry)) return;
  // Browsers also fire popstate for the entry that a restored page comes back at.
  if (entry === core.current && url === entry.url && !url.includes("#")) return;

  // Whatever was undecided has been overtaken, and there is nothing left to undo.
  if (frame.postponed && core.ongoing) core.ongoing.abandon = undefined;
  endDisplacement(frame);
  const sameDocument = core.entries.filter(({ documentId }) => documentId === core.current.documentId);
  if (!marked && window.history.length === joint.length) entry = findUnmarked(sameDocument, core.current, url);
  if (entry && entry !== core.current) {
    reportTraversal(frame, event, core.entries.includes(entry) ? entry : insertByStep(core.entries, entry));
  } else if (url.includes("#") && withoutFragment(url) === withoutFragment(core.current.url)) {
    reportFragmentNavigation(frame, event);
  } else {
    // An entry that this document made before the polyfill was installed.
    const earlier = newEntry(url, core.current.documentId, core.entries[0]!.step - 1);
    reportTraversal(frame, event, insertByStep(core.entries, { ...earlier, unmarked: true }));
  }
}

/** Notices writes through a reference to the browser's `pushState` that was taken before the polyfill ran. */
export function catchUp(frame: Frame): void {
  const { core, joint, window } = frame;
  if (frame.expected || frame.postponed || frame.writing || !core.host.isEnabled()) return;
  const from = core.current;
  const url = window.location.href;
  if (url === from.url) return noteForeignPushes(frame);
  // In Chromium a traversal's URL shows a task before its popstate.
  const [, marked] = readMarker(frame);
  if (
    marked ? marked.id !== from.id : window.history.length === joint.length && findUnmarked(core.entries, from, url)
  ) {
    return;
  }
  const push = wasPushed(frame);
  const entry = newEntry(url, from.documentId, joint.step + 1, push ? undefined : from);
  if (push) notePush(frame, entry.step);
  markCurrent(frame, entry);
  const disposed = placeEntry(core, entry);
  abortOngoingNavigation(core);
  fireCurrentEntryChange(core, from, push ? "push" : "replace");
  fireDispose(core, disposed);
}
