import { undoNavigation, type LiveUndo } from "../control/undo.ts";
import { attemptOf, firstOf, lastOf, latestAttempt, watchAttempts, type Attempt } from "./base/attempts.ts";
import { addMembers, invalidState, requireNavigation, tellRecorder } from "./base/extend.ts";

/** The key that a rollback is on its way to, and the navigations that rollbacks made. */
let returningTo: string | undefined;
const undoings = new WeakSet<Attempt>();

/** The navigations that one redirect after another led through. */
const chainOf = (attempt: Attempt): Attempt[] => [attempt, ...(attempt.next ? chainOf(attempt.next) : [])];

function undoOf(first: Attempt): LiveUndo | undefined {
  const { from, historyState, stateBeforeReload } = first;
  const { key, url } = from;
  const chain = chainOf(first);
  const committed = chain.filter(({ reached }) => reached);
  if (committed.length === 0) return chain.at(-1)?.ended ? undefined : { kind: "stop" };
  if (navigation.currentEntry?.key !== key) {
    const push = committed.find(({ event }) => event.navigationType === "push");
    return { kind: "return", key, remove: push?.reached?.key };
  }
  const state: unknown = first.event.navigationType === "reload" ? stateBeforeReload : from.getState();
  return { kind: "restore", key, via: "navigation", place: { url: url ?? location.href, state, historyState } };
}

function undo(
  attempt: Attempt | undefined,
  info: unknown,
): { committed: Promise<unknown>; finished: Promise<unknown> } {
  if (!attempt || lastOf(attempt) !== latestAttempt()) throw invalidState("Another navigation has begun since.");
  const first = firstOf(attempt);
  // Two pages that both fail would otherwise roll back to each other for ever.
  if (undoings.has(first)) throw invalidState("A rollback cannot be rolled back.");
  const plan = undoOf(first);
  if (!plan) return { committed: Promise.resolve(), finished: Promise.resolve() };
  if (plan.kind !== "stop") returningTo = first.from.key;
  const progress = undoNavigation({ navigation, act: (work) => work(), info }, plan);
  const tell = (): void => tellRecorder("rollback", first.from.key, chainOf(first).length);
  if (plan.kind !== "stop") progress.committed.then(tell, () => {});
  return progress;
}

/** `keep` gets the result before any listener can run. */
function rollback(attempt: Attempt | undefined, info: unknown, keep: (result: NavigationResult) => void): void {
  let begin!: () => void;
  const progress = new Promise<ReturnType<typeof undo>>((resolve) => {
    begin = () => resolve((async () => undo(attempt, info))());
  });
  const committed = progress.then(async (phases) => {
    phases.finished.catch(() => {});
    await phases.committed;
    return navigation.currentEntry as NavigationHistoryEntry;
  });
  const finished = progress.then(async (phases) => (await Promise.all([committed, phases.finished]))[0]);
  // A listener that rolls back need not wait for it.
  for (const promise of [committed, finished]) promise.catch(() => {});
  keep({ committed, finished });
  // After navigateerror the browser clears `navigation.transition`, even if a listener has begun the next one.
  if (attempt && lastOf(attempt).ended) queueMicrotask(begin);
  else begin();
}

/** Adds `navigation.transition.rollback()`. */
export function installRollback(): void {
  requireNavigation();
  if ("rollback" in NavigationTransition.prototype) return;
  watchAttempts({
    start(attempt) {
      if (returningTo === (attempt.event.destination.key || attempt.from.key)) undoings.add(attempt);
      returningTo = undefined;
    },
  });
  // A rollback aborts its navigation, which brings a navigateerror listener to ask for it again.
  const results = new WeakMap<object, NavigationResult>();
  addMembers(NavigationTransition.prototype, {
    rollback(options?: NavigationOptions): NavigationResult {
      const attempt = attemptOf(this);
      const chain = attempt ? firstOf(attempt) : this;
      if (!results.has(chain)) rollback(attempt, options?.info, (result) => results.set(chain, result));
      return results.get(chain) as NavigationResult;
    },
  });
}
