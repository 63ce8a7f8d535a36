import type { Entry, Navigation } from "../model/types.ts";

/** Browsers keep 50. */
const STEPS_KEPT = 100;

/** Without the API an entry has no key. */
const keyOf = (entry: Entry | undefined, url = ""): string => entry?.key || url;

/**
 * The tab's history as its Back button sees it. No frame can list that: each sees only its own entries, and only those
 * of one origin.
 */
export class JointHistory {
  /** Each push of any frame. The first stands for the entry that the tab began with. */
  #steps: { from?: string; to: string }[] = [];
  #position = -1;

  constructor(entries: Entry[], index: number) {
    this.#steps = entries.map((entry, at) => ({ from: entries[at - 1]?.key, to: entry.key }));
    this.#position = index;
  }

  /** How far the tab has to go for a traversal's frame to get there: 0 if it is there, undefined if it is unknown. */
  deltaOf({ to, navigate, url }: Navigation): number | undefined {
    const key = to ? keyOf(to, url) : (navigate?.destination.key ?? url);
    const left = this.#steps.findLastIndex((step, at) => at <= this.#position && step.from === key);
    if (left >= 0) return left - 1 - this.#position;
    const reached = this.#steps.findIndex((step) => step.to === key);
    if (reached >= 0) return Math.max(0, reached - this.#position);
    return this.#steps.some((step) => step.from === key) ? 0 : undefined;
  }

  follow(navigation: Navigation, firstOfFrame: boolean): void {
    if (navigation.commit === undefined) return;
    const [from, to] = [keyOf(navigation.from), keyOf(navigation.to, navigation.url)];
    if (navigation.type === "traverse") {
      this.#position += this.deltaOf(navigation) ?? 0;
    } else if (navigation.type === "push" && !firstOfFrame) {
      this.#steps = [...this.#steps.slice(0, this.#position + 1), { from, to }].slice(-STEPS_KEPT);
      this.#position = this.#steps.length - 1;
    } else if (from && from !== to) {
      // A replace by another origin's page gives the slot a new key.
      for (const step of this.#steps) {
        if (step.from === from) step.from = to;
        if (step.to === from) step.to = to;
      }
    }
  }
}
