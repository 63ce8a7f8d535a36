/** What a page has begun and not yet finished, as its recorder knows it. Times are by `now`. */
export interface PageWork {
  now(): number;
  /** A timer that does not count as the page's. */
  later(callback: () => void, ms: number): void;
  /** Whether a request begun since then is still awaited. A long poll is not, nor a body that nobody reads. */
  isRequesting(since: number): boolean;
  /** The URLs of the long polls that are open. */
  heldUrls(): string[];
  /** The delays, up to the longest, of the timers set since then that are yet to run. */
  timerDelays(since: number, longest: number): number[];
  /** When the page called for a traversal that has not begun. */
  readonly traversalAskedAt: number | undefined;
  /** When a resource of any kind last finished loading. A module that is being imported shows in no other way. */
  readonly loadedAt: number;
}
