import type { Origin } from "../events/parts.ts";
import type { EventOf, SessionEvent } from "../events/schema.ts";
import { cameFromOutside, mayBeApps } from "../stacks/outside.ts";

/** When to give up on an input or a navigation as the cause of anything. No route loads for this long. */
export const GIVE_UP_MS = 120_000;
/** An app that sets a longer timer is not on its way anywhere. It waits for something else, such as a session's end. */
const DELIBERATE_DELAY_MS = 10_000;

/** An event that begins a navigation, or calls for one. */
export type Beginning = SessionEvent &
  Origin &
  Partial<Pick<EventOf<"navigate">, "callers" | "pressedAt" | "movedAt" | "sameTask">> & {
    navigationType?: string | null;
  };

/** Whether something explains a navigation better than what happened at the time `since` does. */
export function hasOwnReason(event: Beginning, since: number): boolean {
  const { stack, callers, movedAt = 0, navigationType, sameTask } = event;
  if (!mayBeApps(stack) || (cameFromOutside(stack) && !sameTask)) return true;
  // The URL follows the scroll offset, or a drag.
  if (navigationType === "replace" && movedAt > since && !callers?.some(({ named }) => named)) return true;
  const timer = event.timer ?? callers?.find(({ named }) => named)?.timer;
  if (!timer || timer.firedAt <= since) return false;
  return timer.delay >= DELIBERATE_DELAY_MS || (timer.setAt < since && timer.delay > 0);
}
