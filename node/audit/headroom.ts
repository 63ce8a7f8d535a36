import { availableParallelism, cpus } from "node:os";
import { setTimeout as delay } from "node:timers/promises";

const SAMPLE_MS = 150;
/** The share of the processors' time that has to be idle for another tab. */
const SPARE = 0.12;

const idleMs = (): number => cpus().reduce((sum, { times }) => sum + times.idle, 0);

/**
 * Lets in more tabs than there are cores only while the machine has time to spare. Beyond that they would do no more
 * work, and each would be so slow as to pass for hung.
 */
export class Headroom {
  #open = 0;
  #line: Promise<void> = Promise.resolve();

  /** Resolves when a tab may open, with what to call once it has closed. An urgent one does not wait. */
  async enter(urgent: boolean, signal: AbortSignal): Promise<() => void> {
    if (urgent) this.#open++;
    else await (this.#line = this.#line.then(() => this.#admit(signal)));
    return () => void this.#open--;
  }

  async #admit(signal: AbortSignal): Promise<void> {
    const cores = availableParallelism();
    while (this.#open >= Math.max(2, cores) && !signal.aborted) {
      const before = idleMs();
      await delay(SAMPLE_MS);
      if (idleMs() - before >= SAMPLE_MS * cores * SPARE) break;
    }
    this.#open++;
  }
}
