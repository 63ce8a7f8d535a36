import { requireNavigation } from "./extend.ts";

/** One navigation, from its navigate event to its outcome. */
export interface Attempt {
  event: NavigateEvent;
  startTime: number;
  /** The entry that was current, and its `history.state`. */
  from: NavigationHistoryEntry;
  historyState: unknown;
  /** Its `getState()`, but only before a reload, which changes it in place. */
  stateBeforeReload: unknown;
  reached?: NavigationHistoryEntry;
  intercepted?: boolean;
  ended?: boolean;
  /** It was aborted by a `redirect()`, which the app is not to see as a failure. */
  redirected?: boolean;
  /** The navigation that this one is the redirect of, and the other way. */
  previous?: Attempt;
  next?: Attempt;
}

export interface Watcher {
  start?(attempt: Attempt): void;
  commit?(attempt: Attempt): void;
  end?(attempt: Attempt, outcome: Event): void;
}

const watchers: Watcher[] = [];
const byTransition = new WeakMap<NavigationTransition, Attempt>();
let latest: Attempt | undefined;
/** Set only until the code that aborted it has run to its end. */
let justAborted: Attempt | undefined;

export const latestAttempt = (): Attempt | undefined => latest;
export const firstOf = (attempt: Attempt): Attempt => (attempt.previous ? firstOf(attempt.previous) : attempt);
export const lastOf = (attempt: Attempt): Attempt => (attempt.next ? lastOf(attempt.next) : attempt);

function noteTransition(attempt: Attempt): void {
  const { transition } = navigation;
  if (!transition || byTransition.has(transition)) return;
  byTransition.set(transition, attempt);
  attempt.intercepted = true;
}

export function attemptOf(transition: NavigationTransition): Attempt | undefined {
  if (latest && !latest.ended) noteTransition(latest);
  return byTransition.get(transition);
}

function onNavigate(event: NavigateEvent): void {
  const from = navigation.currentEntry;
  if (!from || !event.destination) return;
  const { navigationType, userInitiated } = event;
  const stateBeforeReload: unknown = navigationType === "reload" ? from.getState() : undefined;
  const attempt: Attempt = {
    event,
    startTime: performance.now(),
    from,
    historyState: history.state,
    stateBeforeReload,
  };
  // A guard also redirects by replacing the entry that a navigation has pushed and is still loading.
  const replacesPush =
    navigationType === "replace" &&
    !userInitiated &&
    justAborted?.intercepted &&
    justAborted.reached &&
    firstOf(justAborted).event.navigationType === "push";
  if (justAborted && (justAborted.redirected || replacesPush)) {
    attempt.previous = justAborted;
    justAborted.next = attempt;
  }
  justAborted = undefined;
  latest = attempt;
  for (const watcher of watchers) if (latest === attempt && !event.defaultPrevented) watcher.start?.(attempt);
}

function onEntryChange({ navigationType }: NavigationCurrentEntryChangeEvent): void {
  const attempt = latest;
  if (!navigationType || !attempt || attempt.ended || attempt.reached) return;
  attempt.reached = navigation.currentEntry ?? undefined;
  noteTransition(attempt);
  for (const watcher of watchers) watcher.commit?.(attempt);
}

function onOutcome(outcome: Event): void {
  const attempt = latest;
  if (!attempt || attempt.ended) return;
  const aborted = (outcome as { error?: Partial<Error> }).error?.name === "AbortError";
  // It belongs to an older one, whose abort listener began this.
  if (aborted && attempt.event.eventPhase === 0 && !attempt.event.signal.aborted && !navigation.transition) return;
  noteTransition(attempt);
  attempt.ended = true;
  if (aborted) {
    justAborted = attempt;
    queueMicrotask(() => (justAborted = undefined));
  }
  for (const watcher of watchers) watcher.end?.(attempt, outcome);
}

export function watchAttempts(watcher: Watcher): void {
  if (watchers.push(watcher) > 1) return;
  const navigation = requireNavigation();
  navigation.addEventListener("navigate", onNavigate, true);
  navigation.addEventListener("currententrychange", onEntryChange, true);
  navigation.addEventListener("navigatesuccess", onOutcome, true);
  navigation.addEventListener("navigateerror", onOutcome, true);
}

/** Cancels a navigation before the app's router hears of it, whose `intercept()` would then throw. */
export function veto(event: NavigateEvent): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
