import type { SessionEvent } from "./schema.ts";
import { TOP_FRAME } from "./top-frame.ts";

/** How far two documents' clocks can disagree. Firefox rounds each to a millisecond. */
export const CLOCK_SKEW_MS = 2;

/** A real input comes before whatever its listeners did in another frame, even where the clocks say otherwise. */
function dueTime(event: SessionEvent): number {
  const real = (event.type === "click" || event.type === "keydown" || event.type === "submit") && !event.synthetic;
  return real ? event.time - CLOCK_SKEW_MS : event.time;
}

/**
 * A log's events in the order that they happened. Each frame sends its own batches, so in a live log an effect in one
 * frame can come before its cause in another. Whatever the times say, a frame's events keep their order, nothing moves
 * back past a gap, and no document moves back past the page that it came after.
 */
export function mergeFrames(events: readonly SessionEvent[]): SessionEvent[] {
  const frames = new Map<string, { doc: string; due: number }>();
  let [gap, page] = [-Infinity, -Infinity];
  const dues = events.map((event) => {
    const before = frames.get(event.frame);
    const opens = before?.doc !== event.doc && "entries" in event;
    const due = Math.max(dueTime(event), before?.due ?? gap, gap, opens ? page : gap);
    if (event.type === "gap") gap = due;
    if (opens && event.frame === TOP_FRAME) page = due;
    frames.set(event.frame, { doc: event.doc, due });
    return due;
  });
  if (frames.size < 2) return events.slice();
  return Array.from(events.keys())
    .sort((a, b) => (dues[a] as number) - (dues[b] as number))
    .map((at) => events[at] as SessionEvent);
}
