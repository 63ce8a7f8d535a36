import type { PageWork } from "../../session/actions/page-work.ts";
import { append, now, setTimeout } from "./builtins.ts";
import { LongPolls, type Asking } from "./watch/long-polls.ts";
import { Table } from "./table.ts";

const POLL_ANSWER_MS = 60;
/** A request for more that gets no answer for this long is waiting for news. A page that is not rendered may need it. */
const NEWS_MS = { drawn: 1000, undrawn: 3000 };

/** A request of the page's own, until its body has come. */
export interface OpenRequest {
  url: string;
  start: number;
  /** Set once its headers have come. */
  response?: Response;
  signal?: AbortSignal;
  /** A clock of the page's began it, and not an input or a navigation. */
  polls: boolean;
  asking: Asking;
  /** It is a long poll, which the server answers only when it has news. */
  held: boolean;
}

export class Work implements PageWork {
  readonly now = now;
  /** By id. */
  readonly timers = new Table<unknown, { setAt: number; delay: number }>();
  readonly requests = new Table<OpenRequest, true>();
  readonly longPolls = new LongPolls();
  /** The page has shown other lines since the latest input or traversal, with no sign of loading. */
  hasRendered = false;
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
    this.requests.forEach((_, request) => {
      const { start, response, signal, polls } = request;
      const isOpen = start >= since && !signal?.aborted && (response?.bodyUsed ?? true);
      if (!this.#isHeld(request)) found ||= isOpen && (withPolls || !polls);
    });
    return found;
  }

  heldUrls(): string[] {
    const urls: string[] = [];
    this.requests.forEach((_, request) => void (this.#isHeld(request) && append(urls, request.url)));
    return urls;
  }

  timerDelays(since: number, longest: number): number[] {
    const delays: number[] = [];
    this.timers.forEach(({ setAt, delay }) => {
      if (setAt >= since && delay <= longest) append(delays, delay);
    });
    return delays;
  }

  #isHeld(request: OpenRequest): boolean {
    const { asking, start, response } = request;
    if (request.held || response) return request.held;
    const waited = now() - start;
    const { hasRendered, longPolls } = this;
    if (hasRendered && asking.continues && waited > NEWS_MS.drawn) longPolls.noteHeld(asking);
    else if (waited <= NEWS_MS[hasRendered ? "drawn" : "undrawn"] || !longPolls.hasCursor(asking)) return false;
    return (request.held = true);
  }
}
