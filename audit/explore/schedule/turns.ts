/**
 * Lets workers at the frontier in an order that does not depend on how fast each has been. Each has a clock that counts
 * the usual length of its steps, and the one whose clock is least has the turn.
 */
export class Turns {
  readonly #clocks: number[];
  readonly #waiting = new Map<number, () => void>();
  #ended = false;

  /** At first only the first worker is at work. */
  constructor(workers: number) {
    this.#clocks = Array.from({ length: workers }, (_, worker) => (worker === 0 ? 0 : Infinity));
  }

  advance(worker: number, ms: number): void {
    this.#clocks[worker] = (this.#clocks[worker] ?? 0) + ms;
    this.#pass();
  }

  /** Resolves with true when it is this worker's turn, or with false when there will be no more. */
  async wait(worker: number): Promise<boolean> {
    await new Promise<void>((resolve) => {
      this.#waiting.set(worker, resolve);
      this.#pass();
    });
    return !this.#ended;
  }

  /** The worker has found nothing to do. It has no turn until another rouses it. */
  rest(worker: number): void {
    this.advance(worker, Infinity);
  }

  /** In a worker's own turn: gives those at rest theirs next. */
  rouse(by: number): void {
    const now = this.#clocks[by] ?? 0;
    this.#clocks.forEach((clock, worker) => void (clock === Infinity && (this.#clocks[worker] = now)));
  }

  end(): void {
    this.#ended = true;
    this.#pass();
  }

  #pass(): void {
    const least = Math.min(...this.#clocks);
    this.#ended ||= least === Infinity;
    for (const [worker, resolve] of this.#waiting) {
      if (!this.#ended && worker !== this.#clocks.indexOf(least)) continue;
      this.#waiting.delete(worker);
      resolve();
    }
  }
}
