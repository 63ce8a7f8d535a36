import { opensDocument } from "./opens-document.ts";
import type { SessionEvent } from "./schema.ts";

const REMEMBERED_DOCUMENTS = 5000;
/** A page can make up any number of documents. */
const HELD_DOCUMENTS = 8;

/**
 * Turns what a transport delivers into a log that has each event once and in order. It drops repeats, reports skipped
 * sequence numbers as a gap, and holds a new document's events until the frame's previous document has had its last
 * word, since the two may speak from different processes.
 */
export class Sequencer {
  readonly #deliver: (event: SessionEvent) => void;
  readonly #nextSeq = new Map<string, number>();
  /** By frame, the document that has not yet sent its pagehide. */
  readonly #showing = new Map<string, string>();
  /** By frame, and then by document. */
  readonly #held = new Map<string, Map<string, SessionEvent[]>>();

  constructor(deliver: (event: SessionEvent) => void) {
    this.#deliver = deliver;
  }

  /** While this is true, call `release()` after a short while: a pagehide can fail to come. */
  get holding(): boolean {
    return this.#held.size > 0;
  }

  /** Whether that event has been delivered, or a gap in its place. */
  passed(frame: string, doc: string, seq: number): boolean {
    return seq < (this.#nextSeq.get(`${frame} ${doc}`) ?? 0);
  }

  add(events: readonly SessionEvent[]): void {
    for (const event of events) this.#admit(event);
    for (const frame of Array.from(this.#held.keys())) {
      while (!this.#showing.has(frame) && this.#held.has(frame)) this.#releaseOldest(frame);
    }
  }

  release(): void {
    for (const frame of Array.from(this.#held.keys())) while (this.#held.has(frame)) this.#releaseOldest(frame);
  }

  /** By time, because a short-lived document's only message can be overtaken by its successor's. */
  #releaseOldest(frame: string): void {
    const held = this.#held.get(frame);
    const [oldest] = Array.from(held ?? []).sort(([, a], [, b]) => (a[0]?.time ?? 0) - (b[0]?.time ?? 0));
    if (!held || !oldest) return;
    held.delete(oldest[0]);
    if (held.size === 0) this.#held.delete(frame);
    this.#showing.delete(frame);
    for (const event of oldest[1]) this.#admit(event);
  }

  #hold(event: SessionEvent): void {
    const held = this.#held.get(event.frame) ?? new Map<string, SessionEvent[]>();
    this.#held.set(event.frame, held);
    if (held.get(event.doc)?.push(event) === undefined) held.set(event.doc, [event]);
    if (held.size > HELD_DOCUMENTS) this.#releaseOldest(event.frame);
  }

  #admit(event: SessionEvent): void {
    const { frame, doc, seq, time } = event;
    const stream = `${frame} ${doc}`;
    const expected = this.#nextSeq.get(stream) ?? 0;
    if (seq < expected) return;

    const showing = this.#showing.get(frame);
    const opens = opensDocument(event);
    const waits = this.#held.get(frame)?.has(doc) || (opens && showing !== undefined && showing !== doc);
    if (waits) return this.#hold(event);

    // Recording can also begin in a document that is already showing.
    if (opens || (seq === 0 && event.type === "snapshot")) this.#showing.set(frame, doc);
    if (event.type === "pagehide" && showing === doc) this.#showing.delete(frame);
    if (seq > expected)
      this.#deliver({ type: "gap", seq: expected, time, frame, doc, count: seq - expected, reason: "lost" });
    // A gap that the sender itself reports stands in for that many sequence numbers.
    if (opens) this.#nextSeq.delete(stream);
    this.#nextSeq.set(stream, seq + (event.type === "gap" ? Math.max(1, event.count) : 1));
    if (this.#nextSeq.size > REMEMBERED_DOCUMENTS) this.#nextSeq.delete(this.#nextSeq.keys().next().value ?? "");
    this.#deliver(event);
  }
}
