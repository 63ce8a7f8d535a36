import type { View } from "../events/schema.ts";
import { linesOnlyIn, shareShown } from "./compare.ts";
import { factOf, neighboursIn, sharedLines } from "./facts.ts";

const REMEMBERED_FACTS = 5000;
/** Two showings that have less in common are two pages, and one of them is a fault. */
const SAME_PAGE = 0.5;

/** The facts that differed between two showings of one URL: render times, tokens, adverts, a shuffled feed's order. */
export class Varying {
  /** Each with the document that first showed it to vary. */
  readonly #facts = new Map<string, string>();
  readonly #shuffled = new Set<string>();

  /** `apartFrom`: a document whose own differences are in question, and so prove nothing. */
  has(fact: string, apartFrom?: string): boolean {
    return this.#facts.has(fact) && this.#facts.get(fact) !== apartFrom;
  }

  isShuffled(line: string): boolean {
    return this.#shuffled.has(line);
  }

  learn(a: View, b: View): void {
    if (a.headings[0] !== b.headings[0] || a.status !== b.status) return;
    if (Math.max(shareShown(a.lines, b), shareShown(b.lines, a)) < SAME_PAGE) return;
    if (this.#facts.size + this.#shuffled.size > REMEMBERED_FACTS)
      [this.#facts, this.#shuffled].forEach((set) => set.clear());
    const shared = sharedLines(a, b);
    const add = (fact: string): unknown => this.#facts.has(fact) || this.#facts.set(fact, b.doc);
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const) {
      for (const line of linesOnlyIn(one, other)) add(line);
      const marks = new Set(other.marks?.map(factOf));
      for (const mark of one.marks?.map(factOf) ?? []) if (!marks.has(mark)) add(mark);
      const next = neighboursIn(other, shared);
      for (const [line, follower] of neighboursIn(one, shared))
        if (next.get(line) !== follower) this.#shuffled.add(line);
    }
  }
}
