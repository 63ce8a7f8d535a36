import type { PageWork } from "../../session/actions/page-work.ts";
import { append, now, setTimeout } from "./builtins.ts";
import { Table } from "./table.ts";

const POLL_ANSWER_MS = 60;
/** A request for more that gets no answer for this long is waiting for news. */
const NEWS_MS = 1000;

/** A request of the page's own, until its body has come. */
export interface OpenRequest {
  url: string;
  start: number;
  /** Set once its headers have come. */
  response?: Response;
  signal?: AbortSignal;
  /** A clock of the page's began it, and not an input or a navigation. */
  polls: boolean;
  /** It asks a path again that has just answered, with no act in between. */
  continues: boolean;
}

export class Work implements PageWork {
  readonly now = now;
  /** By id. */
  readonly timers = new Table<unknown, { setAt: number; delay: number }>();
  readonly requests = new Table<OpenRequest, true>();
  traversalAskedAt: number | undefined;
  loadedAt = 0;
  /** When a poll was last answered. */
  polledAt = 0;
  /** The latest timer to have run that is no clock's. */
  fired: { setAt: number; firedAt: number } | undefined;
  /** How many more requests are to be recorded before the next input or navigation. */
  requestsLeft = 0;
  /** Hears that a request which was no poll has been answered. */
  onAnswer: (() => void) | undefined;

  /** Whether what the page does now is likely to be its answer to a poll. */
  get isPolling(): boolean {
    return now() - this.polledAt < POLL_ANSWER_MS;
  }

  later(callback: () => void, ms: number): void {
    setTimeout(callback, ms);
  }

  isRequesting(since: number, withPolls = true): boolean {
    let found = false;
    this.requests.forEach((_, { start, response, signal, polls, continues }) => {
      const awaitsNews = polls || (continues && now() - start > NEWS_MS);
      found ||= (withPolls || !awaitsNews) && start >= since && !signal?.aborted && (response?.bodyUsed ?? true);
    });
    return found;
  }

  timerDelays(since: number, longest: number): number[] {
    const delays: number[] = [];
    this.timers.forEach(({ setAt, delay }) => {
      if (setAt >= since && delay <= longest) append(delays, delay);
    });
    return delays;
  }
}
