import { clone } from "../clone.ts";
import { intercept } from "../interfaces/navigate-event.ts";
import { NavigationPrecommitController } from "../interfaces/precommit-controller.ts";
import { transitionOf } from "../interfaces/transition.ts";
import type { Entry } from "../model.ts";
import { startCommit, startTransition, toAttempt } from "../navigate-event-steps.ts";
import { abortAttempt, ignore, markAsHandled, newOutcome, rejectOutcome, resolveOutcome } from "../outcome.ts";
import type { WindowGlobal } from "../page.ts";
import { defineValue } from "../webidl.ts";
import { addMembers, listen, wrap, wrapGetter } from "../wrap.ts";
import { disguise, repeat, type Call, type NativeAttempt, type NativeCore } from "./held-navigation.ts";

// A browser with no precommit handlers commits as soon as the navigate event has been dispatched. So a navigation that
// is given one is held: the browser's is cancelled, the handlers run, and then it is made again, all unheard by the
// page. Other navigations stay the browser's own.

function onNavigate(core: NativeCore, event: NavigateEvent): void {
  if (!event.isTrusted) return;
  const { destination, navigationType, signal } = event;
  const repeated = core.repeating ?? core.attempts.get(event.info as object);
  core.repeating = undefined;
  if (repeated) return onRepeat(core, repeated, event);

  const { pageCall } = core;
  core.pageCall = undefined;
  if (core.ongoing) abortAttempt(core.ongoing);
  const state = destination.getState.bind(destination);
  const attempt = toAttempt(core, { navigationType, url: destination.url, state, commit: repeat }) as NativeAttempt;
  Object.assign(attempt, { event, destination, pageCall, info: event.info, nativeSignal: signal });
  if (navigationType === "traverse") attempt.entry = { key: destination.key } as Entry;
  if (pageCall) pageCall.attempt = attempt;
  core.attempts.set(event, attempt);
  // A listener may take the signal before it intercepts, and cancelling aborts the browser's.
  addMembers(event, { signal: attempt.signal });
  listen(signal, "abort", () => {
    if (!attempt.tracker) attempt.controller.abort(signal.reason);
  });
}

/** The navigate event of a held navigation's second run. */
function onRepeat(core: NativeCore, attempt: NativeAttempt, event: NavigateEvent): void {
  event.stopImmediatePropagation();
  if (core.ongoing !== attempt) {
    core.cancelled = { nativeSignal: event.signal };
    return event.preventDefault();
  }
  attempt.secondEvent = event;
  event.intercept({ focusReset: attempt.focusBehavior, scroll: attempt.scrollBehavior });
  for (const handler of attempt.handlers) event.intercept({ handler });
  listen(event.signal, "abort", () => attempt.controller.abort(event.signal.reason));
}

function hold(core: NativeCore, attempt: NativeAttempt): void {
  const view = core.navigation.currentEntry!;
  core.current = { url: view.url, view } as Entry;
  core.ongoing = core.cancelled = attempt;
  attempt.tracker = newOutcome();
  markAsHandled(attempt.tracker.finished);
  if (attempt.pageCall?.isClassic) attempt.pageCall.classicState = clone(attempt.pageCall.classicState);
  attempt.event.preventDefault();
  disguise(attempt);
}

/** The browser reports the cancelling as soon as the dispatch is over, which is when precommit handlers start. */
function onCancelled(core: NativeCore, event: ErrorEvent): void {
  const attempt = core.cancelled as NativeAttempt;
  core.cancelled = undefined;
  event.stopImmediatePropagation();
  if (!attempt.tracker) return;
  core.attempts.set(event.error as object, attempt);
  markAsHandled(attempt.tracker.committed);
  attempt.dispatching = !!attempt.event.eventPhase;
  if (attempt.dispatching || attempt.event.defaultPrevented) return abortAttempt(attempt);
  startTransition(attempt);
  // The browser has yet to finish aborting, and would clear the transition of a navigation that a handler starts.
  if (attempt.event.userInitiated) core.later(() => startCommit(attempt));
  else if (!attempt.pageCall) startCommit(attempt);
}

/** Settles a held navigation's promises as its second run goes. */
function onProgress(core: NativeCore, event: Event): void {
  if (!event.isTrusted) return;
  if (event.type === "navigateerror" && core.cancelled?.nativeSignal.aborted)
    return onCancelled(core, event as ErrorEvent);
  const { ongoing, transition } = core;
  if (!ongoing?.secondEvent) return;
  const entry = core.navigation.currentEntry!;
  if (event.type === "currententrychange") {
    ongoing.reached ??= { view: entry } as Entry;
    ongoing.tracker!.committed.resolve(entry);
    return transition!.committed.resolve();
  }
  if (event.type === "navigatesuccess") {
    resolveOutcome(ongoing.tracker, ongoing.reached!.view!);
    resolveOutcome(transition, undefined);
  } else {
    for (const outcome of [ongoing.tracker, transition]) rejectOutcome(outcome, (event as ErrorEvent).error);
  }
  core.ongoing = core.transition = undefined;
}

/** Makes a call that fires its navigate event before it returns, and notes which navigation that was. */
function track(core: NativeCore, call: Call, original: () => unknown): unknown {
  const outer = core.pageCall;
  core.pageCall = call;
  try {
    return original();
  } finally {
    core.pageCall = outer;
    if (call.attempt) startCommit(call.attempt);
  }
}

/** The browser rejects the promises of a held navigation, so the caller gets others. */
function wrapMethods(core: NativeCore, { Navigation, History }: WindowGlobal): void {
  for (const name of ["navigate", "reload"] as const) {
    wrap(Navigation.prototype, name, (original) => {
      const call: Call = {};
      const result = track(core, call, original) as NavigationResult;
      const tracker = call.attempt?.tracker;
      if (!tracker) return result;
      result.committed!.catch(ignore);
      return { committed: tracker.committed.promise, finished: tracker.finished.promise };
    });
  }
  for (const name of ["back", "forward", "traverseTo"] as const) {
    wrap(Navigation.prototype, name, (original) => {
      const result = original() as NavigationResult;
      const [committed, finished] = (["committed", "finished"] as const).map((phase) =>
        result[phase]!.catch(
          (error: unknown) => core.attempts.get(error as object)?.tracker![phase].promise ?? result[phase],
        ),
      );
      finished!.catch(ignore);
      return { committed, finished };
    });
  }
  for (const name of ["pushState", "replaceState"] as const) {
    wrap(History.prototype, name, (original, [classicState]) =>
      track(core, { isClassic: true, classicState }, original),
    );
  }
}

/** Adds `precommitHandler` to the browser's own API. */
export function fillPrecommit(window: WindowGlobal): void {
  const { navigation, document } = window;
  const { pushState, replaceState } = window.History.prototype;
  const core = {
    window,
    navigation,
    writes: { push: pushState, replace: replaceState },
    attempts: new WeakMap(),
    later: window.setTimeout.bind(window),
    isLive: () => !!document.defaultView,
    baseUrl: () => document.baseURI,
    createErrorEvent: (...args) => new ErrorEvent(...args),
  } satisfies Partial<NativeCore> as unknown as NativeCore;

  defineValue(window, "NavigationPrecommitController", NavigationPrecommitController);
  listen<NavigateEvent>(navigation, "navigate", (event) => onNavigate(core, event));
  listen(navigation, "currententrychange navigatesuccess navigateerror", (event) => onProgress(core, event));
  wrapMethods(core, window);
  wrap(window.NavigateEvent.prototype, "intercept", (original, [options], event) => {
    const attempt = core.attempts.get(event);
    if (!attempt) return original();
    attempt.dispatching = !!event.eventPhase;
    intercept(attempt, options as NavigationInterceptOptions);
    if (!attempt.precommitHandlers.length) original();
    else if (!attempt.tracker) hold(core, attempt);
  });
  wrapGetter(window.Navigation.prototype, "transition", (original) => transitionOf(core) ?? original());
  wrap(window, "stop", (original) => {
    if (core.ongoing && !core.ongoing.secondEvent) abortAttempt(core.ongoing);
    original();
  });
}
