import type { Command, CommandResult, Gesture } from "./actions/commands.ts";

/** What Playwright and the script that it injects, `dist/driven.js`, know of each other. */

/** The binding that takes a JSON array of events. */
export const EVENTS_BINDING = "__navscopeEvents";
/** `window[Symbol.for(PAGE_PORT)]` is a `PagePort`. */
export const PAGE_PORT = "navscope.driven";

export interface PagePort {
  run(command: Command): Promise<CommandResult>;
  /** Resolves when all events so far have been received. */
  flush(): Promise<unknown>;
  /** Resolves when the page has been read as it is now, and has come to rest unless it stays busy. */
  look(): Promise<void>;
  /** Whether anything is under way that may change the page within so many ms. */
  mayChange(ms: number): boolean;
  find(element: Gesture["element"]): unknown;
  /** Has a return to this document load it anew. */
  keepOutOfCache(): void;
}
