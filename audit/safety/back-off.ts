const WAIT_MS = { first: 2000, longest: 60_000 };

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal.addEventListener("abort", end);
  });
}

/** Keeps an audit away from a server that has said that it is busy. */
export class BackOff {
  #until = 0;
  #wait = WAIT_MS.first;

  /** How many milliseconds are still to wait. */
  get left(): number {
    return Math.max(0, this.#until - Date.now());
  }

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
    // A signal of its own, since Node warns of one with many listeners.
    while (this.left > 0 && !signal.aborted)
      await pause(Math.min(this.left, WAIT_MS.longest), AbortSignal.any([signal]));
    signal.throwIfAborted();
  }
}
