import type { Attempt, Core, Deferred, Outcome } from "./model.ts";
import { domError } from "./webidl.ts";
import { unlessItThrows } from "./wrap.ts";

export function defer<Value>(): Deferred<Value> {
  const deferred = {} as Deferred<Value>;
  deferred.promise = new Promise((resolve, reject) => {
    deferred.resolve = resolve;
    deferred.reject = reject;
  });
  return deferred;
}

export function ignore(): void {}

export function markAsHandled({ promise }: Deferred<never> | Deferred<unknown>): void {
  promise.catch(ignore);
}

export function newOutcome<Value>(): Outcome<Value> {
  return { committed: defer(), finished: defer() };
}

export function resolveOutcome<Value>(outcome: Outcome<Value> | undefined, value: Value): void {
  outcome?.committed.resolve(value);
  outcome?.finished.resolve(value);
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
  const places = (thrown: unknown): RegExpExecArray[] => [
    ...`${unlessItThrows(() => (thrown as Error).stack!.toString())}`.matchAll(
      /(\w+:\/\/\S+|<anonymous>):(\d+):(\d+)/g,
    ),
  ];
  // The first frame of this very stack tells the polyfill's file from the page's.
  const here = places(new Error());
  const [, ownFile] = here[0] ?? [];
  const [, filename = core.current.url, lineno = 0, colno = 0] =
    [...places(error), ...here].find(([, file]) => file !== ownFile) ?? [];
  // Making text of any other object would run the page's code.
  const text = unlessItThrows(() => (error instanceof Error || Object(error) !== error ? String(error) : undefined));
  const message = `Uncaught ${text ?? "object"}`;
  return core.createErrorEvent("navigateerror", { error, message, filename, lineno: +lineno, colno: +colno });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#abort-a-navigateevent */
function failAttempt(attempt: Attempt, reason: unknown, next?: () => void): void {
  const { core } = attempt;
  core.ongoing = undefined;
  if (attempt.dispatching) attempt.event.preventDefault();
  if (!attempt.reached) attempt.abandon?.();
  attempt.controller.abort(reason);
  rejectOutcome(attempt.tracker, reason);
  core.navigation.dispatchEvent(errorEvent(core, reason));
  if (next) queueMicrotask(next);
  rejectOutcome(core.transition, reason);
  core.transition = undefined;
}

/**
 * Aborts a navigation, unless it has ended already. `next` runs where a browser with no script on the stack would go
 * on: after the microtasks that were queued by the end of navigateerror.
 */
export function abortAttempt(attempt: Attempt, next?: () => void): void {
  if (attempt.core.ongoing === attempt) failAttempt(attempt, abortError(), next);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#inform-the-navigation-api-about-aborting-navigation */
export function abortOngoingNavigation(core: Core): void {
  // A navigateerror listener may start another.
  while (core.ongoing) abortAttempt(core.ongoing);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-scroll-behavior */
export function processScrollBehavior(attempt: Attempt): void {
  attempt.scrolled = true;
  // This and the focus go through functions that a page can break, which the browser would not call.
  unlessItThrows(() => attempt.core.processScroll?.(attempt));
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigateevent-finish
 * Returns false if the navigation has been aborted, which leaves nothing to report.
 */
function finishAttempt(attempt: Attempt, didFulfill: boolean): boolean {
  const { core, interception } = attempt;
  if (core.ongoing !== attempt || !core.isLive()) return false;
  core.ongoing = undefined;
  if (interception && attempt.reached) {
    // An element that loses the focus by being removed does not count as a change.
    if (!attempt.focusChanged?.isConnected && attempt.focusBehavior !== "manual")
      unlessItThrows(() => core.resetFocus?.());
    if (didFulfill && !attempt.scrolled && attempt.scrollBehavior !== "manual") processScrollBehavior(attempt);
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
  resolveOutcome(attempt.tracker, attempt.reached!.view!);
  core.navigation.dispatchEvent(new Event("navigatesuccess"));
  resolveOutcome(core.transition, undefined);
  core.transition = undefined;
}
