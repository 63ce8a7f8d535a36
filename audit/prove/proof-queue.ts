import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";

/**
 * Decides when a proof gets a tab. Urgent proofs always have one beside the search, and a backlog of them has half as
 * many as the search does. Any more, and those that only
 * make a finding shorter, run while the machine has time to spare.
 */
export class ProofQueue {
  readonly #host: Host;
  readonly #slots: Slots;
  readonly #signal: AbortSignal;
  readonly #urgent: (() => void)[] = [];
  readonly #others: (() => void)[] = [];
  #running = 0;
  #searching = true;
  #admitting = false;

  constructor(host: Host, slots: Slots, signal: AbortSignal) {
    this.#host = host;
    this.#slots = slots;
    this.#signal = signal;
  }

  async run<Result>(urgent: boolean, proof: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((resolve) => {
      (urgent ? this.#urgent : this.#others).push(resolve);
      void this.#admit();
    });
    try {
      return await this.#slots.use(proof);
    } finally {
      this.#running--;
      void this.#admit();
    }
  }

  endSearch(): void {
    this.#searching = false;
    void this.#admit();
  }

  async #admit(): Promise<void> {
    if (this.#admitting) return;
    this.#admitting = true;
    const { workers, tabs } = this.#host;
    while (this.#urgent.length + this.#others.length > 0) {
      const sure = this.#searching ? Math.min(Math.ceil(workers / 2), Math.ceil(this.#urgent.length / 2)) : workers;
      if (this.#running >= sure && !this.#signal.aborted) {
        const most = Math.max(1, this.#searching ? tabs - workers : tabs);
        if (this.#running >= most || !this.#host.hasSpareTime) break;
        if (!(await this.#host.hasSpareTime())) continue;
      }
      this.#running++;
      (this.#urgent.shift() ?? this.#others.shift())?.();
    }
    this.#admitting = false;
  }
}
