import type { Attempt, Core, Deferred, Outcome } from "./model.ts";
import { domError } from "./webidl.ts";

function defer<Value>(): Deferred<Value> {
  const deferred = {} as Deferred<Value>;
  deferred.promise = new Promise((resolve, reject) => Object.assign(deferred, { resolve, reject }));
  return deferred;
}

export function markAsHandled({ promise }: Deferred<never> | Deferred<unknown>): void {
  promise.catch(() => {});
}

export function newOutcome<Value>(): Outcome<Value> {
  return { committed: defer(), finished: defer() };
}

export function rejectOutcome(outcome: Outcome<unknown> | undefined, reason: unknown): void {
  outcome?.committed.reject(reason);
  outcome?.finished.reject(reason);
}

export function abortError(): DOMException {
  return domError("AbortError", "Navigation was aborted");
}

/** https://html.spec.whatwg.org/multipage/webappapis.html#extract-error */
function errorEvent(core: Core, error: unknown): Event {
  const places = (stack: unknown): RegExpExecArray[] => [...String(stack).matchAll(/(\w+:\/\/\S+):(\d+):(\d+)/g)];
  const here = places(new Error().stack);
  // The first frame of this very stack tells the polyfill's file from the page's.
  const ownFile = here[0]?.[1];
  const isError = error instanceof Error;
  const place = [...places(isError && error.stack), ...here].find(([, file]) => file !== ownFile);
  const init = {
    error,
    message: `Uncaught ${isError || Object(error) !== error ? String(error) : "exception"}`,
    filename: place?.[1] ?? core.current.url,
    lineno: Number(place?.[2] ?? 0),
    colno: Number(place?.[3] ?? 0),
  };
  // Node has no ErrorEvent.
  return globalThis.ErrorEvent
    ? new ErrorEvent("navigateerror", init)
    : Object.assign(new Event("navigateerror"), init);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#abort-a-navigateevent */
function failAttempt(attempt: Attempt, reason: unknown): void {
  const { core } = attempt;
  if (core.ongoing === attempt) core.ongoing = undefined;
  if (attempt.dispatching) attempt.event.preventDefault();
  if (!attempt.reached) attempt.abandon?.();
  attempt.controller.abort(reason);
  rejectOutcome(attempt.tracker, reason);
  core.navigation.dispatchEvent(errorEvent(core, reason));
  rejectOutcome(core.transition, reason);
  core.transition = undefined;
}

/** Aborts a navigation, unless it has ended already. */
export function abortAttempt(attempt: Attempt): void {
  if (attempt.core.ongoing === attempt) failAttempt(attempt, abortError());
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#inform-the-navigation-api-about-aborting-navigation */
export function abortOngoingNavigation(core: Core): void {
  // A navigateerror listener may start another.
  while (core.ongoing) abortAttempt(core.ongoing);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-scroll-behavior */
export function processScrollBehavior(attempt: Attempt): void {
  attempt.interception = "scrolled";
  attempt.core.host.scroll?.(attempt);
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigateevent-finish
 * Returns false if the navigation has been aborted, which leaves nothing to report.
 */
function finishAttempt(attempt: Attempt, didFulfill: boolean): boolean {
  const { core, interception } = attempt;
  if (core.ongoing !== attempt || !core.host.isActive()) return false;
  core.ongoing = undefined;
  if (interception && attempt.reached) {
    if (!attempt.focusChanged && attempt.focusReset !== "manual") core.host.resetFocus?.();
    if (didFulfill && interception !== "scrolled" && attempt.scroll !== "manual") processScrollBehavior(attempt);
    attempt.interception = "finished";
  }
  return true;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-navigate-event-handler-failure */
export function processHandlerFailure(attempt: Attempt, reason: unknown): void {
  if (finishAttempt(attempt, false)) failAttempt(attempt, reason);
}

export function processHandlerSuccess(attempt: Attempt): void {
  if (!finishAttempt(attempt, true)) return;
  const { core } = attempt;
  attempt.tracker?.finished.resolve(attempt.reached!.view!);
  core.navigation.dispatchEvent(new Event("navigatesuccess"));
  core.transition?.finished.resolve();
  core.transition = undefined;
}
