import type { SessionEvent } from "../events/schema.ts";

/** Two events whose ids no recording could have given. `index` is the one that is taken to be wrong. */
export interface Contradiction {
  index: number;
  field: "frame" | "doc";
  problem: string;
}

interface Seen {
  event: SessionEvent;
  index: number;
}

/** Checks that each document stays in one frame. An id that was edited would otherwise give another session. */
export class DocumentIds {
  readonly #latestOfDocument = new Map<string, Seen>();
  readonly #latestOfFrame = new Map<string, Seen>();

  add(event: SessionEvent, index: number): Contradiction | undefined {
    const { doc, frame } = event;
    const [before, inFrame] = [this.#latestOfDocument.get(doc), this.#latestOfFrame.get(frame)];
    const seen = { event, index };
    // A gap can belong to no document.
    if (doc !== "") this.#latestOfDocument.set(doc, seen);
    this.#latestOfFrame.set(frame, seen);

    // A frame that comes back from the back/forward cache can be given a new id.
    if (before && before.event.frame !== frame && before.event.type !== "pagehide" && event.type !== "pageshow") {
      const [wrong, right] = before.event.type === "document" ? [before, seen] : [seen, before];
      const [is, should] = [wrong, right].map((one) => JSON.stringify(one.event.frame));
      const problem = `it is ${is}, but events[${right.index}] has the same document in the frame ${should}`;
      return { index: wrong.index, field: "frame", problem };
    }
    const goesOn = !before && event.seq === 1 && event.type !== "gap" && !("entries" in event);
    if (!goesOn || inFrame?.event.type !== "document" || inFrame.event.seq !== 0) return undefined;
    const problem = `it is ${JSON.stringify(inFrame.event.doc)}, but events[${index}] goes on with ${JSON.stringify(doc)}`;
    return { index: inFrame.index, field: "doc", problem };
  }
}
