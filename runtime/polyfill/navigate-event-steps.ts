import { fireCurrentEntryChange, fireDispose, placeEntry, setEntryState } from "./entries.ts";
import { NavigationDestination } from "./interfaces/destination.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import { createNavigateEvent } from "./interfaces/navigate-event.ts";
import { NavigationPrecommitController } from "./interfaces/precommit-controller.ts";
import type { Attempt, Core, Entry, NavigationRequest, Source } from "./model.ts";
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
import { canRewriteUrl, isFragmentNavigation, isHashChange, withoutDirective } from "./urls.ts";
import { create, invokeAll, waitForAll } from "./webidl.ts";

/** Gives a request what every navigation has, apart from its event and destination. */
export function toAttempt(core: Core, request: NavigationRequest): Attempt {
  const attempt = request as Attempt;
  attempt.core = core;
  attempt.controller = new core.window.AbortController();
  attempt.signal = attempt.controller.signal;
  attempt.handlers = [];
  attempt.precommitHandlers = [];
  attempt.info = request.tracker?.info;
  return attempt;
}

export function startTransition({ core, navigationType, destination }: Attempt): void {
  const { committed, finished } = newOutcome<void>();
  markAsHandled(committed);
  markAsHandled(finished);
  core.transition = { committed, finished, navigationType, from: viewOf(core, core.current), to: destination };
}

/** Runs the precommit handlers, and then the host's commit. Whatever that throws fails the navigation. */
export function startCommit(attempt: Attempt): void {
  const { core } = attempt;
  if (core.ongoing !== attempt) return;
  const fail = (reason: unknown): void => processHandlerFailure(attempt, reason);
  function commit(): void {
    try {
      if (core.ongoing === attempt && core.isLive()) attempt.commit(attempt);
    } catch (error) {
      fail(error);
    }
  }
  if (!attempt.precommitHandlers.length) return commit();
  const controller = create(NavigationPrecommitController, attempt);
  const promises = invokeAll(attempt.precommitHandlers, (handler) => handler(controller));
  waitForAll(promises, commit, fail);
}

function conclude(attempt: Attempt, isAllowed: boolean): void {
  if (!isAllowed) return abortAttempt(attempt);
  if (attempt.interception) startTransition(attempt);
  startCommit(attempt);
}

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#plan-to-navigate */
function plan(attempt: Attempt, isAllowed: boolean): void {
  const { core } = attempt;
  core.ongoing = undefined;
  core.planned = attempt;
  core.later(() => {
    if (core.planned !== attempt) return attempt.controller.abort(abortError());
    abortOngoingNavigation(core);
    core.ongoing = attempt;
    conclude(attempt, isAllowed);
  });
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#inner-navigate-event-firing-algorithm
 *
 * A navigation that stays in the document is committed from here. Returns true if the host is to load another one.
 */
export function fireNavigateEvent(core: Core, request: NavigationRequest): boolean {
  abortOngoingNavigation(core);
  const attempt = toAttempt(core, request);
  attempt.cancelable ??= true;
  attempt.canIntercept = request.entry ? request.sameDocument : canRewriteUrl(core.current.url, request.url);
  attempt.destination = create(NavigationDestination, attempt);
  attempt.event = createNavigateEvent(attempt);

  core.ongoing = attempt;
  attempt.dispatching = true;
  const isAllowed = core.navigation.dispatchEvent(attempt.event) && core.isLive();
  attempt.dispatching = false;
  if (core.ongoing !== attempt) return false;
  const isUntouched = isAllowed && !attempt.interception;
  if (isUntouched && !attempt.sameDocument) return true;

  if (attempt.isSubmission && !isUntouched) plan(attempt, isAllowed);
  else conclude(attempt, isAllowed);
  return false;
}

/** The request for a URL, as https://html.spec.whatwg.org/multipage/browsing-the-web.html#navigate classifies it. */
export function requestFor(
  core: Core,
  url: string,
  source: Source,
  behavior: NavigationHistoryBehavior,
  commit: NavigationRequest["commit"],
): NavigationRequest {
  const from = core.current.url;
  const sameDocument = !source.formData && source.downloadRequest === undefined && isFragmentNavigation(from, url);
  const navigationType = behavior !== "auto" ? behavior : url === from ? "replace" : "push";
  core.planned = undefined;
  return { navigationType, url, sameDocument, hashChange: sameDocument && isHashChange(from, url), commit, ...source };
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
    hashChange: sameDocument && isHashChange(withoutDirective(core.current.url), entry.url),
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
