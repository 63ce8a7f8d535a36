import type { EventOf, SessionEvent } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import type { Visit } from "./visit.ts";

/**
 * Whether the user's last act on the page that a traversal left asked for something, which has come since. What is
 * written in `stay` is then that action's doing, and no answer to the traversal.
 */
export function hasLateResponse(stay: Visit | undefined, { start }: Navigation, inputAt: number): boolean {
  let isLate = false;
  for (; stay && stay.start >= start; stay = stay.previous)
    isLate ||= stay.requests.some(({ startTime }) => startTime >= inputAt && startTime < start);
  return isLate && Boolean(stay?.used);
}

/** The last request that fits, of those that were asked before a traversal's `start` and answered after it. */
export const findLateRequest = (
  log: readonly SessionEvent[],
  start: number,
  fits: (request: EventOf<"request">) => boolean,
): EventOf<"request"> | undefined =>
  log.findLast(
    (event): event is EventOf<"request"> =>
      event.type === "request" && event.startTime < start && event.time > start && fits(event),
  );
