import { OmittedParameters } from "./events/omitted-parameters.ts";
import type { SessionEvent } from "./events/schema.ts";
import { LOG_EVENTS, LOG_SIZE } from "./limits.ts";
import { checkpoint } from "./model/checkpoint.ts";
import { Model } from "./model/model.ts";

/** A log that is full gives up this share of its events, so that it is rebuilt seldom. */
const DROPPED_SHARE = 0.15;

/** The log less its first `count` events, with a gap and the entry lists standing in for them. */
export function dropOldest(events: readonly SessionEvent[], count: number): SessionEvent[] {
  const head = events.slice(0, count);
  const last = head.at(-1);
  if (!last) return events.slice();
  const { seq, time, frame, doc } = last;
  const total = head.reduce(
    (sum, event) => sum + (event.type === "gap" ? event.count : event.type === "snapshot" ? 0 : 1),
    0,
  );
  const gap: SessionEvent = { type: "gap", seq, time, frame, doc, count: total, reason: "limit" };
  return [gap, ...checkpoint(new Model(head)), ...events.slice(count)];
}

/** A live recording, kept within the limits. `model` is a new object after events were dropped. */
export class Log {
  model = new Model();
  /** The length of each event's JSON, roughly. */
  #sizes: number[] = [];
  #size = 0;
  readonly #omitted = new OmittedParameters();

  add(events: readonly SessionEvent[], size = 0): void {
    for (const event of events) {
      this.model.add(this.#omitted.apply(event));
      this.#sizes.push(size / events.length);
    }
    this.#size += size;
    if (this.#sizes.length > LOG_EVENTS || this.#size > LOG_SIZE) this.#shrink();
  }

  /** Forgets the past, but not the entry lists. */
  clear(): void {
    const kept = checkpoint(this.model);
    this.model = new Model();
    this.#sizes = [];
    this.#size = 0;
    this.add(kept);
  }

  #shrink(): void {
    const keep = 1 - DROPPED_SHARE;
    let count = 0;
    while (
      count < this.#sizes.length &&
      (this.#sizes.length - count > LOG_EVENTS * keep || this.#size > LOG_SIZE * keep)
    ) {
      this.#size -= this.#sizes[count++] ?? 0;
    }
    const events = dropOldest(this.model.events, count);
    const standIns = events.length - (this.#sizes.length - count);
    this.#sizes = Array.from({ length: standIns }, () => 0).concat(this.#sizes.slice(count));
    this.model = new Model(events);
  }
}
