import { fireCurrentEntryChange, fireDispose, placeEntry, setEntryState } from "./entries.ts";
import { NavigationDestination } from "./interfaces/destination.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import { createNavigateEvent } from "./interfaces/navigate-event.ts";
import { NavigationPrecommitController } from "./interfaces/precommit-controller.ts";
import type { Attempt, Core, Entry, NavigationRequest } from "./model.ts";
import {
  abortAttempt,
  abortError,
  abortOngoingNavigation,
  markAsHandled,
  newOutcome,
  processHandlerFailure,
  processHandlerSuccess,
  rejectOutcome,
  resolveOutcome,
} from "./outcome.ts";
import { canRewriteUrl, isHashChange } from "./urls.ts";
import { create, invokeAll, waitForAll } from "./webidl.ts";

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#inner-navigate-event-firing-algorithm
 *
 * A navigation that stays in the document is committed from here. Returns true if the host is to load another one.
 */
export function fireNavigateEvent(core: Core, request: NavigationRequest): boolean {
  abortOngoingNavigation(core);
  const attempt = request as Attempt;
  attempt.core = core;
  attempt.controller = new AbortController();
  attempt.handlers = [];
  attempt.precommitHandlers = [];
  attempt.info = request.tracker?.info;
  const destination = create(NavigationDestination, attempt);
  attempt.event = createNavigateEvent(attempt, {
    cancelable: true,
    ...attempt,
    destination,
    signal: attempt.controller.signal,
    canIntercept: request.entry ? request.sameDocument : canRewriteUrl(core.current.url, request.url),
  });

  core.ongoing = attempt;
  attempt.dispatching = true;
  const allowed = core.navigation.dispatchEvent(attempt.event);
  attempt.dispatching = false;
  if (!allowed || !core.isLive()) abortAttempt(attempt);
  if (core.ongoing !== attempt) return false;
  if (!attempt.interception && !attempt.sameDocument) return true;

  if (attempt.interception) {
    const outcome = newOutcome<void>();
    markAsHandled(outcome.committed);
    markAsHandled(outcome.finished);
    const from = viewOf(core, core.current);
    core.transition = { ...outcome, navigationType: attempt.navigationType, from, to: destination };
  }
  const commit = (): void => {
    if (core.ongoing === attempt && core.isLive()) attempt.commit(attempt);
  };
  if (attempt.precommitHandlers.length) {
    const controller = create(NavigationPrecommitController, attempt);
    const promises = invokeAll(attempt.precommitHandlers, (handler) => handler(controller));
    waitForAll(promises, commit, (reason) => processHandlerFailure(attempt, reason));
  } else commit();
  return false;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#fire-a-traverse-navigate-event */
export function fireTraverseNavigateEvent(
  core: Core,
  entry: Entry,
  request: Omit<NavigationRequest, "navigationType" | "url">,
): boolean {
  const tracker = core.upcoming.get(entry.key);
  core.upcoming.delete(entry.key);
  const sameDocument = entry.documentId === core.current.documentId;
  return fireNavigateEvent(core, {
    navigationType: "traverse",
    url: entry.url,
    state: entry.state,
    hashChange: sameDocument && isHashChange(core.current.url, entry.url),
    sameDocument,
    entry,
    tracker,
    ...request,
  });
}

/** Settles the promises of a traversal that will fire no navigate event, because it has arrived or never will. */
export function settleUpcomingTraversal(core: Core, key: string): void {
  const tracker = core.upcoming.get(key);
  core.upcoming.delete(key);
  if (key === core.current.key && core.isLive()) resolveOutcome(tracker, viewOf(core, core.current));
  else rejectOutcome(tracker, abortError());
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#update-the-navigation-api-entries-for-a-same-document-navigation
 *
 * `afterwards` runs once the handlers have started, and before any of them can be seen to finish.
 */
export function updateEntries(attempt: Attempt, entry: Entry, afterwards?: () => void): void {
  const { core } = attempt;
  const from = core.current;
  const disposed = placeEntry(core, entry);
  if (attempt.tracker && !attempt.entry) setEntryState(core, entry, attempt.state);
  attempt.reached = entry;
  attempt.interception &&= "committed";
  attempt.tracker?.committed.resolve(viewOf(core, entry));
  core.transition?.committed.resolve();

  fireCurrentEntryChange(core, from, attempt.navigationType);
  // Chromium starts the handlers before it fires dispose.
  const promises = invokeAll(attempt.handlers, (handler) => handler());
  fireDispose(core, disposed);
  afterwards?.();
  waitForAll(
    promises,
    () => processHandlerSuccess(attempt),
    (reason) => processHandlerFailure(attempt, reason),
  );
}
