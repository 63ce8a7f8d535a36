import type { Attempt, Entry } from "../model.ts";
import { fireTraverseNavigateEvent, settleUpcomingTraversal, updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { firePopState, muteHashChange, PATIENCE_MS, whenInPlace } from "./displacement.ts";
import { isTop, type Frame, type Traversal } from "./frame.ts";
import { entryAtStep, nearestStep } from "./joint-history.ts";
import { markCurrent, unmark } from "./marker.ts";
import { reload } from "./navigate.ts";
import { holdPosition, rememberPosition } from "./scroll-and-focus.ts";
import { save } from "./store.ts";

/** Commits a traversal that the browser has made. `event` is its popstate, unless that has been withheld. */
export function commitTraversal(frame: Frame, attempt: Attempt, event?: PopStateEvent): void {
  const { core, natives } = frame;
  const entry = attempt.entry!;
  frame.classicState = unmark(natives.readState());
  if (entry.unmarked) markCurrent(frame, entry);
  if (attempt.interception) {
    if (event) muteHashChange(frame, core.current.url, entry.url);
    holdPosition(frame, attempt);
  }
  // After a precommit handler Chromium fires popstate before the promises settle, which the real event cannot do.
  const late = attempt.precommitHandlers.length;
  if (late) event?.stopImmediatePropagation();
  updateEntries(attempt, entry, late ? () => firePopState(frame) : undefined);
}

/** Fires this frame's navigate event before the browser moves, so that cancelling leaves no trace. */
export function announce(frame: Frame, step: number, traversal: Traversal): void {
  const { core, joint, natives } = frame;
  const entry = entryAtStep(core.entries, step);
  const leavesOrigin = step > joint.end || (isTop(frame) && step < entry.step);
  if (leavesOrigin) return traversal.proceed("cross-document");
  if (entry === core.current || !core.host.isEnabled()) return traversal.proceed();

  rememberPosition(frame);
  let underWay = false;
  const leaves = fireTraverseNavigateEvent(core, entry, {
    cancelable: isTop(frame) && entry.documentId === core.current.documentId,
    abandon() {
      frame.departure = undefined;
      if (underWay) frame.expected = undefined;
      traversal.cancel();
    },
    commit(attempt) {
      underWay = true;
      frame.expected = (event, reached) => {
        if (reached ? reached !== entry : frame.window.location.href !== entry.url) return false;
        joint.step = step;
        traversal.arrive();
        commitTraversal(frame, attempt, event);
        return true;
      };
      natives.later(() => attempt.reached || abortAttempt(attempt), PATIENCE_MS);
      traversal.proceed("same-document");
    },
  });
  if (!leaves) return;
  frame.departure = { navigationType: "traverse", url: entry.url };
  save(frame);
  traversal.proceed(isTop(frame) ? "cross-document" : undefined);
}

/**
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#apply-the-traverse-history-step
 * Asks each frame in turn, then has the browser move. `finish` is called once, when the next traversal may start.
 */
function applyStep(frame: Frame, step: number, finish: () => void): void {
  const { joint, natives, window } = frame;
  const waiting = [...joint.members];
  let moving = 0;
  const traversal: Traversal = {
    proceed(move) {
      if (move === "same-document") moving++;
      const next = move !== "cross-document" && waiting.shift();
      if (next) return next.announce(step, traversal);
      natives.go.call(window.history, step - joint.step);
      if (moving) return;
      if (move !== "cross-document") joint.step = step;
      finish();
    },
    arrive: () => --moving || finish(),
    cancel: finish,
  };
  if (step === joint.step) finish();
  else traversal.proceed();
}

/** https://html.spec.whatwg.org/multipage/document-sequences.html#tn-session-history-traversal-queue */
function enqueue(frame: Frame, step: number, entry?: Entry): void {
  const { core, joint } = frame;
  const { queue } = joint;
  const finish = (): void => {
    if (queue[0] !== item) return;
    queue.shift();
    if (entry) settleUpcomingTraversal(core, entry.key);
    queue[0]?.run();
  };
  const apply = (): void => {
    // The entry may have been replaced or pruned while this waited.
    const target = core.entries.find(({ key }) => key === entry?.key);
    if (!core.host.isActive() || (entry && (!target || target === core.current))) finish();
    else applyStep(frame, target ? nearestStep(core.entries, target, joint.step) : step, finish);
  };
  const item = { step, run: () => joint.later(() => whenInPlace(frame, apply)) };
  if (queue.push(item) === 1) item.run();
}

export function traverseToEntry(frame: Frame, entry: Entry): void {
  enqueue(frame, nearestStep(frame.core.entries, entry, frame.joint.step), entry);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#delta-traverse */
export function traverseByDelta(frame: Frame, delta: number): void {
  const { joint } = frame;
  if (!delta) return reload(frame, frame.core.current.state);
  // As in Chromium, a delta must be in range from where the tab is, and counts from where it is heading.
  const inRange = joint.step + delta <= Math.max(joint.end, joint.first + joint.length - 1);
  const heading = joint.queue.at(-1);
  if (inRange || !heading) enqueue(frame, (heading ?? joint).step + delta);
}
