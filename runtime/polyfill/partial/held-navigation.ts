import type { Attempt, Core } from "../model.ts";
import { abortAttempt, processHandlerFailure } from "../outcome.ts";
import type { WindowGlobal } from "../page.ts";
import { invalidState } from "../webidl.ts";
import { addMembers } from "../wrap.ts";

/** A call of the page's that is starting a navigation. */
export interface Call {
  attempt?: NativeAttempt;
  /** It is `pushState` or `replaceState`, whose state no event shows. */
  isClassic?: boolean;
  classicState?: unknown;
}

/** One of the browser's navigations. It gets a tracker when it is held. */
export interface NativeAttempt extends Attempt {
  core: NativeCore;
  pageCall?: Call;
  nativeSignal: AbortSignal;
  /** The navigate event of the second run. */
  secondEvent?: NavigateEvent;
}

/** As much of a `Core` as the steps before a commit need, over the browser's own `navigation`. */
export interface NativeCore extends Core {
  window: WindowGlobal;
  /** The held navigation. */
  ongoing?: NativeAttempt;
  /** By its event, and once held by the error of its cancelling and by the `info` of its second run. */
  attempts: WeakMap<object, NativeAttempt>;
  pageCall?: Call;
  /** What the polyfill has cancelled, until the browser has fired navigateerror for it. */
  cancelled?: Pick<NativeAttempt, "nativeSignal">;
  /** The held `pushState` or `replaceState` that is being made again, which can carry no `info`. */
  repeating?: NativeAttempt;
  /** From before other libraries wrapped them, since those have seen the page's call already. */
  writes: Record<string, History["pushState"]>;
}

/** Makes the browser's cancelled event look like that of a navigation which goes on, and follow its redirects. */
export function disguise(attempt: NativeAttempt): void {
  let isCancelled = false;
  addMembers(attempt.event, {
    get defaultPrevented() {
      return isCancelled;
    },
    get navigationType() {
      return attempt.navigationType;
    },
    get info() {
      return attempt.info;
    },
    preventDefault() {
      if (this.eventPhase) isCancelled = true;
    },
    scroll() {
      if (!attempt.secondEvent) throw invalidState("Cannot scroll now");
      attempt.secondEvent.scroll();
    },
  });
  addMembers(attempt.destination, {
    get url() {
      return attempt.url;
    },
    getState: () => attempt.state!(),
  });
}

function navigateAgain(attempt: NativeAttempt): NavigationResult {
  const { core, navigationType, url } = attempt;
  const { navigation } = core;
  const info = {};
  core.attempts.set(info, attempt);
  if (navigationType === "traverse") return navigation.traverseTo(attempt.entry!.key, { info });
  // Only the API's own methods give an entry state.
  const state = attempt.pageCall && attempt.state!();
  if (navigationType === "reload") return navigation.reload({ info, state });
  return navigation.navigate(url, { info, state, history: navigationType });
}

function writeAgain(attempt: NativeAttempt): void {
  const { core } = attempt;
  core.repeating = attempt;
  try {
    core.writes[attempt.navigationType]!.call(core.window.history, attempt.pageCall!.classicState, "", attempt.url);
  } finally {
    core.repeating = undefined;
    // The browser's limit on history writes.
    if (!attempt.secondEvent) abortAttempt(attempt);
  }
}

/** Commits a held navigation, by having the browser make it again. */
export function repeat(held: Attempt): void {
  const attempt = held as NativeAttempt;
  // After a user's click, microtasks run while the browser is still aborting the first run.
  attempt.core.later(() => {
    if (attempt.core.ongoing !== attempt) return;
    if (attempt.pageCall?.isClassic) return writeAgain(attempt);

    navigateAgain(attempt).committed!.catch((error: unknown) => processHandlerFailure(attempt, error));
  });
}
