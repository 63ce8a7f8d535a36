import type { Host } from "../walk/host.ts";
import type { Slots } from "../walk/slots.ts";

/** `confirm` decides on a suspect. `improve` tries a fix, or cuts many steps. `shorten` cuts one of a few. */
export type Priority = "confirm" | "improve" | "shorten";

/**
 * Shares the tabs out between proofs and the search. A suspect gets a tab at once, and until it is decided the search
 * has only the time that is left over. A backlog of improvements has up to half as many tabs as the search. Any other
 * proof runs while the machine has time to spare.
 */
export class ReproductionQueue {
  readonly #host: Host;
  readonly #slots: Slots;
  readonly #signal: AbortSignal;
  readonly #waiting: Record<Priority, (() => void)[]> = { confirm: [], improve: [], shorten: [] };
  readonly #undecided = new Set<Promise<void>>();
  #running = 0;
  #searching = true;
  #admitting = false;

  constructor(host: Host, slots: Slots, signal: AbortSignal) {
    this.#host = host;
    this.#slots = slots;
    this.#signal = signal;
  }

  async run<Result>(priority: Priority, proof: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((resolve) => {
      this.#waiting[priority].push(resolve);
      void this.#admit();
    });
    try {
      return await this.#slots.use(proof);
    } finally {
      this.#running--;
      void this.#admit();
    }
  }

  /** For a suspect. Gives the way to say that it has been decided. */
  holdSearch(): () => void {
    let release = (): void => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    this.#undecided.add(held);
    return () => (this.#undecided.delete(held), release());
  }

  async awaitSearchTurn(): Promise<void> {
    const host = this.#host;
    while (this.#undecided.size > 0 && !this.#signal.aborted) {
      const hasRoom = host.tabs > host.workers && this.#waiting.confirm.length === 0;
      if (!hasRoom || !host.hasSpareTime) await Promise.race(this.#undecided);
      else if (await host.hasSpareTime()) return;
    }
  }

  endSearch(): void {
    this.#searching = false;
    void this.#admit();
  }

  /** How many proofs may run whatever else the machine is doing. */
  get #assured(): number {
    const { workers } = this.#host;
    const { confirm, improve } = this.#waiting;
    if (!this.#searching || confirm.length > 0) return workers;
    return Math.min(Math.ceil(workers / 2), Math.ceil(improve.length / 2));
  }

  async #admit(): Promise<void> {
    if (this.#admitting) return;
    this.#admitting = true;
    const { workers, tabs } = this.#host;
    const queues = Object.values(this.#waiting);
    while (queues.some((queue) => queue.length > 0)) {
      if (this.#running >= this.#assured) {
        const most = Math.max(1, this.#searching ? tabs - workers : tabs);
        if (this.#running >= most || !this.#host.hasSpareTime) break;
        if (!(await this.#host.hasSpareTime())) continue;
      }
      this.#running++;
      queues.find((queue) => queue.length > 0)?.shift()?.();
    }
    this.#admitting = false;
  }
}
