import { mergeFrames } from "./merge-frames.ts";
import { opensDocument } from "./opens-document.ts";
import type { SessionEvent } from "./schema.ts";
import { TOP_FRAME } from "./top-frame.ts";

/** A little longer than a page keeps an event before it sends it. */
export const MERGE_MS = 60;

/**
 * While a page has frames, holds each event for a moment, so that an earlier one from another frame can go first. One
 * that comes later still stays out of order in the log. A replay is not affected: its planner merges the log again.
 */
export class FrameMerger {
  /** In order of arrival, with the time of it. */
  readonly #held = new Map<SessionEvent, number>();
  readonly #children = new Set<string>();

  /** While this is true, call `take` again after `MERGE_MS`. */
  get holding(): boolean {
    return this.#held.size > 0;
  }

  /** Whether it still holds any of a document's events up to that one. */
  holds(doc: string, seq: number): boolean {
    return Array.from(this.#held.keys()).some((event) => event.doc === doc && event.seq <= seq);
  }

  /** Takes in each frame's events in that frame's order, and returns those that are due. */
  take(events: SessionEvent[], now: number): SessionEvent[] {
    let framed = this.#children.size > 0;
    for (const event of events) {
      const { frame } = event;
      // Not every frame that goes with its page has a pagehide.
      if (frame === TOP_FRAME && opensDocument(event)) this.#children.clear();
      if (frame === TOP_FRAME) continue;
      framed = true;
      this.#children.add(frame);
    }
    if (!framed && !this.holding) return events;

    // Whoever asked for an action reads the log as soon as it has ended.
    for (const event of events) this.#held.set(event, event.type === "action" ? -Infinity : now);
    const merged = mergeFrames(Array.from(this.#held.keys()));
    const due = merged.slice(0, merged.findLastIndex((event) => now - (this.#held.get(event) ?? 0) >= MERGE_MS) + 1);
    for (const event of due) this.#held.delete(event);
    return due;
  }
}
