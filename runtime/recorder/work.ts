import type { PageWork } from "../../session/actions/page-work.ts";
import { now, setTimeout } from "./builtins.ts";
import { Table } from "./table.ts";

/** A request of the page's own, until its body has come. */
export interface OpenRequest {
  url: string;
  start: number;
  /** Set once its headers have come. */
  response?: Response;
  signal?: AbortSignal;
}

export class Work implements PageWork {
  readonly now = now;
  /** By id. */
  readonly timers = new Table<unknown, { setAt: number; delay: number }>();
  readonly requests = new Table<OpenRequest, true>();
  traversalAskedAt: number | undefined;
  loadedAt = 0;

  later(callback: () => void, ms: number): void {
    setTimeout(callback, ms);
  }

  isRequesting(since: number): boolean {
    let found = false;
    this.requests.forEach((_, { start, response, signal }) => {
      found ||= start >= since && !signal?.aborted && (response?.bodyUsed ?? true);
    });
    return found;
  }

  hasTimer(since: number, longest: number): boolean {
    let found = false;
    this.timers.forEach(({ setAt, delay }) => (found ||= setAt >= since && delay <= longest));
    return found;
  }
}
