import { findEntry } from "../entries.ts";
import type { Attempt, Entry, Source } from "../model.ts";
import { fireTraverseNavigateEvent, settleUpcomingTraversal, updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt, ignore } from "../outcome.ts";
import { firePopState, muteHashChange, PATIENCE_MS, whenInPlace } from "./displacement.ts";
import { isAt, type Frame, type Proceed } from "./frame.ts";
import { countUpTo, nearestStep } from "./joint-history.ts";
import { markCurrent } from "./marker.ts";
import { reload } from "./navigate.ts";
import { awaitPrompt, onBeforeUnload } from "./prompt.ts";
import { holdScrollOffset, saveScrollOffset } from "./scroll.ts";

/** Commits a traversal that the browser has made, during or after its popstate. */
export function commitTraversal(frame: Frame, attempt: Attempt, step: number, event: PopStateEvent): void {
  const entry = attempt.entry!;
  frame.joint.step = step;
  markCurrent(frame, entry);
  if (attempt.interception) {
    if (event.eventPhase) muteHashChange(frame, frame.current.url, entry.url);
    holdScrollOffset(frame, attempt);
  }
  // After a precommit handler Chromium fires popstate before the promises settle, which the real event cannot do.
  const isLate = attempt.precommitHandlers.length;
  if (isLate) event.stopImmediatePropagation();
  updateEntries(attempt, entry, () => isLate && firePopState(frame));
}

/** The navigate event of a traversal to another document, which no listener can stop. */
export function fireDepartingTraversal(frame: Frame, entry: Entry, source: Source): void {
  const abandon = (): void => (frame.departure = undefined);
  if (fireTraverseNavigateEvent(frame, entry, { cancelable: false, abandon, commit: ignore, ...source }))
    frame.departure = { navigationType: "traverse", url: entry.url, entry };
}

/** Fires this frame's navigate event before the browser moves, so that cancelling leaves no trace. */
export function announce(frame: Frame, step: number, proceed: Proceed, end: (cancelled?: boolean) => void): void {
  // A frame that did not exist yet at that step keeps its first entry.
  const entry = frame.entries[countUpTo(frame, step) - 1] ?? frame.entries[0]!;
  if (step > frame.joint.end || (frame.isTop && step < entry.step)) return proceed(false);
  if (entry === frame.current || !frame.isEnabled()) return proceed();
  if (frame.ongoing) return abortAttempt(frame.ongoing, () => announce(frame, step, proceed, end));

  saveScrollOffset(frame);
  if (entry.documentId !== frame.current.documentId) {
    // As in Chromium, its promises stay pending, and it has no navigate event if the user stays.
    const tracker = frame.upcoming.get(entry.key);
    frame.upcoming.delete(entry.key);
    awaitPrompt(frame, () => fireDepartingTraversal(frame, entry, { tracker }), ignore);
    return proceed(frame.isTop ? false : undefined);
  }
  fireTraverseNavigateEvent(frame, entry, {
    cancelable: frame.isTop,
    abandon() {
      frame.expected = undefined;
      end(true);
    },
    commit(attempt) {
      frame.expected = (event, reached) => {
        if (reached ? reached !== entry : !isAt(frame, entry.url)) return false;
        end();
        commitTraversal(frame, attempt, step, event);
        return true;
      };
      frame.later(() => {
        if (!attempt.reached) abortAttempt(attempt);
      }, PATIENCE_MS);
      proceed(true);
    },
  });
}

/**
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#apply-the-traverse-history-step
 * Asks each frame in turn, then has the browser move. Calls `finish` when the next traversal may start.
 */
function applyStep(frame: Frame, step: number, finish: () => void): void {
  const { joint } = frame;
  const waiting = [...joint.members];
  let moving = 0;
  function end(cancelled?: boolean): void {
    moving--;
    if (cancelled || !moving) finish();
  }
  function proceed(stays?: boolean): void {
    if (stays) moving++;
    const next = stays !== false && waiting.shift();
    if (next) return next.announce(step, proceed, end);
    frame.natives.go.call(frame.history, step - joint.step);
    if (stays !== false && !moving) joint.step = step;
    if (!moving) finish();
  }
  if (step === joint.step) finish();
  else proceed();
}

/** https://html.spec.whatwg.org/multipage/document-sequences.html#tn-session-history-traversal-queue */
export function enqueueTraversal(frame: Frame, step: number, key?: string): void {
  const { queue } = frame.joint;
  const finish = (): void => {
    if (queue[0] !== item) return;
    queue.shift();
    if (key) settleUpcomingTraversal(frame, key);
    queue[0]?.run();
  };
  // The browser would have had the traversal by now. Asked after a page load has begun, it would cancel that.
  let isOvertaken = false;
  const stopListening = onBeforeUnload(frame, () => (isOvertaken = true));
  const apply = (): void => {
    stopListening();
    // The entry may have been replaced or pruned while this waited.
    const target = findEntry(frame.entries, key);
    if (!frame.isLive() || isOvertaken || (key && !target)) finish();
    else applyStep(frame, target ? nearestStep(frame, target) : step, finish);
  };
  const item = { step, run: () => frame.joint.later(() => whenInPlace(frame, apply)) };
  if (queue.push(item) === 1) item.run();
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#delta-traverse */
export function traverseByDelta(frame: Frame, delta: number): void {
  const { joint } = frame;
  // As in Chromium, a delta must be in range from where the tab is, and counts from where it is heading.
  const heading = joint.queue.at(-1);
  if (!delta) reload(frame, { state: frame.current.state });
  else if (!heading || joint.step + delta < joint.first + joint.length)
    enqueueTraversal(frame, (heading ?? joint).step + delta);
}
