import { setTimeout as delay } from "node:timers/promises";

const WAIT_MS = { first: 2000, longest: 60_000 };

/** Keeps an audit away from a server that has said that it is busy. */
export class BackOff {
  #until = 0;
  #wait = WAIT_MS.first;

  /** `retryAfter` is the response's header: seconds, or a date. */
  hear(retryAfter: string | undefined): void {
    const now = Date.now();
    const asked = /^\d+$/.test(retryAfter ?? "") ? Number(retryAfter) * 1000 : Date.parse(retryAfter ?? "") - now;
    // The responses of one page count once.
    if (now >= this.#until) {
      this.#until = now + this.#wait;
      this.#wait = Math.min(WAIT_MS.longest, this.#wait * 2);
    }
    if (asked > 0) this.#until = Math.max(this.#until, now + asked);
  }

  /** Rejects if the signal aborts. */
  async wait(signal: AbortSignal): Promise<void> {
    while (Date.now() < this.#until) await delay(Math.min(this.#until - Date.now(), WAIT_MS.longest), 0, { signal });
    signal.throwIfAborted();
  }
}
