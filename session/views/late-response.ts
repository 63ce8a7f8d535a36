import type { EventOf, SessionEvent } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import type { Visit } from "./visit.ts";

/** Whether a request was made from `since` on, and before a traversal that began at `start`, and was answered after that. */
export const isLateResponse = (event: SessionEvent, start: number, since = 0): event is EventOf<"request"> =>
  event.type === "request" && event.startTime >= since && event.startTime < start && event.time >= start;

/**
 * Whether the user's last act on the page that a traversal left asked for something, which has come since. What is
 * written in `visit` is then that action's doing, and no answer to the traversal.
 */
export function hasLateResponse(visit: Visit | undefined, { start }: Navigation, inputAt: number): boolean {
  let isLate = false;
  for (; visit && visit.start >= start; visit = visit.previous)
    isLate ||= visit.requests.some((request) => isLateResponse(request, start, inputAt));
  return isLate && Boolean(visit?.used);
}

/** The last request that fits, of those that were asked before a traversal's `start` and answered after it. */
export const findLateRequest = (
  log: readonly SessionEvent[],
  start: number,
  fits: (request: EventOf<"request">) => boolean,
): EventOf<"request"> | undefined =>
  log.findLast((event): event is EventOf<"request"> => isLateResponse(event, start) && fits(event));
