import type { Command, CommandResult, Gesture } from "./actions/commands.ts";

/** What Playwright and the script that it injects, `dist/driven.js`, know of each other. */

/** The binding that takes a JSON array of events. */
export const EVENTS_BINDING = "__navscopeEvents";
/** `window[Symbol.for(PAGE_PORT)]` is a `PagePort`. */
export const PAGE_PORT = "navscope.driven";

/** What began the task that is running in a page. */
export interface TaskOrigin {
  /** For a timer's callback: when the first timer of its chain was set, in ms since the epoch. */
  timerSetAt?: number;
  /** It is the tick of a clock, or handles a message from a WebSocket. */
  isBackground?: boolean;
}

export interface PagePort {
  run(command: Command): Promise<CommandResult>;
  /** Resolves when all events so far have been received. */
  flush(): Promise<unknown>;
  /** Resolves when the page has been read as it is now, and has settled unless it stays busy. */
  look(): Promise<void>;
  /** Whether anything is under way that may change the page within so many ms. */
  mayChange(ms: number): boolean;
  find(element: Gesture["element"]): unknown;
  taskOrigin(): TaskOrigin;
  /** From now on, the timers that are set already send no write. */
  holdTimedWrites(): Promise<void>;
  /** Has a return to this document load it anew. */
  keepOutOfCache(): void;
}
