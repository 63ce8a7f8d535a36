import type { SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Log } from "../../session/log.ts";
import { clearTimeout, listen, now, setTimeout } from "../recorder/builtins.ts";
import { loadStoredLog, storeLog, storedText } from "./stored-log.ts";

/** How long a page that is back from the cache waits for the one that it replaced. */
const PATIENCE_MS = 2000;

/**
 * Carries a tab's log from page to page, through sessionStorage. Chromium shows a page from the back/forward cache
 * before it hides the one that is left, so that one's events can come after this one's have begun.
 */
export class CarryOver {
  /** From the page's `pagehide` until it is back. */
  leaving = false;
  /** Resolves when the wait for the other page is over. */
  arrival: Promise<void> | undefined;

  readonly #log: Log;
  readonly #deliver: (events: SessionEvent[]) => void;
  /** What this page last stored. Undefined if it could not, and then no other page can either. */
  #written: string | undefined;
  #endWait: (() => void) | undefined;

  /** `deliver` gets what other pages recorded: all of it at once, and what is new after each return. */
  constructor(log: Log, deliver: (events: SessionEvent[]) => void) {
    this.#log = log;
    this.#deliver = deliver;
    deliver(loadStoredLog());
  }

  get isWaiting(): boolean {
    return this.#endWait !== undefined;
  }

  store(): void {
    this.leaving = true;
    this.#written = storeLog(this.#log.model.events);
  }

  /** Call it before each event. One can come before the `pageshow`, and must not be stored over another page's log. */
  noticeReturn(shown: boolean): void {
    if (!this.leaving || !(shown || (this.#written !== undefined && storedText() !== this.#written))) return;
    this.leaving = false;
    if (this.#written === undefined) return;
    if (storedText() !== undefined) return this.#takeStored();
    this.arrival = new Promise((resolve) => {
      const timer = setTimeout(() => this.stopWaiting(), PATIENCE_MS);
      const unlisten = listen(window, "storage", () => storedText() !== undefined && this.stopWaiting());
      this.#endWait = () => (clearTimeout(timer), unlisten(), resolve());
    });
  }

  stopWaiting(): void {
    if (!this.#endWait) return;
    this.#endWait();
    this.#endWait = undefined;
    this.#takeStored();
  }

  #takeStored(): void {
    const last = this.#log.model.events.at(-1);
    const stored = loadStoredLog();
    const overlap = stored.findLastIndex((event) => event.doc === last?.doc && event.seq === last.seq);
    // Another page took the log and never gave it back. How much it recorded is not known.
    const gap: SessionEvent = { type: "gap", reason: "lost", count: 1, frame: TOP_FRAME, doc: "", seq: 0, time: now() };
    this.#deliver(stored.length > 0 ? stored.slice(overlap + 1) : [gap]);
  }
}
