import { setTimeout as delay } from "node:timers/promises";
import { debug } from "../../drive/debug.ts";
import { Outage } from "../../audit/walk/faults.ts";

/** How long a server may be away, and how often it is asked meanwhile. */
const AWAY_MS = { longest: 30_000, between: 1000 };

/** Tells when the browser or the audited server has failed, and waits for the server. */
export class Outages {
  readonly #origin: string;
  readonly #answers: () => Promise<boolean>;
  readonly #onNews: ((line: string) => void) | undefined;
  #count = 0;
  /** A server that has never answered is an obstacle at the start, and no outage. */
  #hasAnswered = false;
  #isInDoubt = false;
  #awaySince: number | undefined;
  #asking: Promise<void> | undefined;

  /** `answers` asks the server for the start page. */
  constructor(origin: string, answers: () => Promise<boolean>, onNews?: (line: string) => void) {
    this.#origin = origin;
    this.#answers = answers;
    this.#onNews = onNews;
  }

  noteBrowserGone(): void {
    this.#count++;
  }

  /** A gateway's error may be for one route, or for the whole app behind it. */
  noteAnswer(status: number): void {
    if (status === 502 || status === 504) this.#isInDoubt ||= this.#hasAnswered;
    else if (status < 500) this.#hasAnswered = true;
  }

  /** `reason` is Chromium's name for what a request to the server failed with. */
  noteFailure(reason: string): void {
    if (!this.#hasAnswered) return;
    if (reason.includes("CONNECTION_REFUSED")) this.#noteAway();
    else this.#isInDoubt = true;
  }

  /** See `Host.watchOutages`. */
  watch(): (hasHung: boolean) => Promise<boolean> {
    const count = this.#count;
    return async (hasHung) => {
      if (this.#count === count && (this.#isInDoubt || (hasHung && this.#hasAnswered))) await this.#ask();
      return this.#count > count;
    };
  }

  /** Rejects with an `Outage` if the server is still away after a long time, or when the signal aborts. */
  async waitForServer(signal: AbortSignal): Promise<void> {
    while (this.#awaySince !== undefined) {
      const away = Date.now() - this.#awaySince;
      if (away > AWAY_MS.longest || signal.aborted)
        throw new Outage(
          `${this.#origin} stopped answering during the audit, and was still away after ${Math.round(away / 1000)} s. Check that the server keeps running, and audit again.`,
        );
      await delay(AWAY_MS.between);
      await this.#ask();
    }
  }

  #noteAway(): void {
    if (this.#awaySince === undefined) this.#onNews?.(`${this.#origin} has stopped answering. Waiting for it.`);
    this.#awaySince ??= Date.now();
    this.#count++;
  }

  #ask(): Promise<void> {
    const hear = (answers: boolean): void => {
      debug("request", `The server ${answers ? "answers" : "does not answer"}`);
      this.#isInDoubt = false;
      if (answers) this.#awaySince = undefined;
      else this.#noteAway();
    };
    return (this.#asking ??= this.#answers()
      .then(hear)
      .finally(() => (this.#asking = undefined)));
  }
}
