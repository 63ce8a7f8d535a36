import type { SessionEvent } from "./schema.ts";

const REMEMBERED_DOCUMENTS = 5000;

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
  readonly #held = new Map<string, SessionEvent[]>();

  constructor(deliver: (event: SessionEvent) => void) {
    this.#deliver = deliver;
  }

  /** While this is true, call `release()` after a short while: a pagehide can fail to come. */
  get holding(): boolean {
    return this.#held.size > 0;
  }

  add(events: readonly SessionEvent[]): void {
    for (const event of events) this.#admit(event);
    for (const frame of Array.from(this.#held.keys())) if (!this.#showing.has(frame)) this.#retry(frame);
  }

  release(): void {
    for (const frame of Array.from(this.#held.keys())) {
      while (this.#held.has(frame)) {
        this.#showing.delete(frame);
        this.#retry(frame);
      }
    }
  }

  #retry(frame: string): void {
    const held = this.#held.get(frame) ?? [];
    this.#held.delete(frame);
    // A short-lived document's only message can also be overtaken by its successor's.
    const startOf = new Map<string, number>();
    for (const { doc, time } of held) if (!startOf.has(doc)) startOf.set(doc, time);
    held.sort((a, b) => (startOf.get(a.doc) ?? 0) - (startOf.get(b.doc) ?? 0));
    for (const event of held) this.#admit(event);
  }

  #admit(event: SessionEvent): void {
    const { frame, doc, seq, time } = event;
    const stream = `${frame} ${doc}`;
    const expected = this.#nextSeq.get(stream) ?? 0;
    if (seq < expected) return;

    const showing = this.#showing.get(frame);
    const opens = event.type === "document" || event.type === "pageshow";
    const held = this.#held.get(frame);
    if (showing !== doc && (opens ? showing !== undefined : held?.some((other) => other.doc === doc))) {
      if (held) held.push(event);
      else this.#held.set(frame, [event]);
      return;
    }

    if (opens) this.#showing.set(frame, doc);
    if (event.type === "pagehide" && showing === doc) this.#showing.delete(frame);
    if (seq > expected)
      this.#deliver({ type: "gap", seq: expected, time, frame, doc, count: seq - expected, reason: "lost" });
    // A gap that the sender itself reports stands in for that many sequence numbers.
    this.#nextSeq.delete(stream);
    this.#nextSeq.set(stream, seq + (event.type === "gap" ? Math.max(1, event.count) : 1));
    if (this.#nextSeq.size > REMEMBERED_DOCUMENTS) this.#nextSeq.delete(this.#nextSeq.keys().next().value ?? "");
    this.#deliver(event);
  }
}
