import type { Action, ElementInfo, EntryInfo, ErrorInfo, NavigationKind, Snapshot } from "./events/parts.ts";
import type { EventOf, SessionEvent, UserInput, View } from "./events/schema.ts";
import type { Value } from "./values/value.ts";

/** One version of a history entry. It never changes: a new state makes a new object. */
export interface Entry extends Readonly<EntryInfo> {
  /** `history.state`. Absent until the entry has been current while recorded. */
  readonly historyState?: Value;
}

export interface DisposedEntry {
  entry: Entry;
  reason: "replaced" | "pruned" | "evicted" | "removed";
}

export interface Frame extends Pick<Snapshot, "url" | "api" | "filled" | "path" | "name" | "index" | "historyLength"> {
  id: string;
  doc: string;
  entries: Entry[];
  /** The latest few, oldest first. */
  disposed: DisposedEntry[];
  /** Keys of entries whose push was rolled back, but which the browser keeps ahead. */
  rolledBack: Set<string>;
  /** False once its document has unloaded and no other has come. */
  live: boolean;
  /** Its origin is not the top frame's. */
  foreign?: boolean;
  /** True until its document's load event. */
  loading: boolean;
  lastEvent: SessionEvent;
}

export interface Cause {
  /** `browser`: its buttons or address bar. `load`: a frame's first document, or one whose start was not seen. */
  kind: "click" | "form" | "key" | "input" | "script" | "browser" | "navscope" | "load";
  element?: ElementInfo;
  /** The input that led to it. */
  input?: UserInput;
  /** The function that was called, and from where. A click on a router's link has these too. */
  call?: string;
  stack?: string;
  action?: Action;
}

export type Outcome =
  | "pending"
  | "success"
  /** A handler failed. */
  | "error"
  /** Superseded or stopped. */
  | "aborted"
  /** The app called `preventDefault()`, or its router's guard said no. */
  | "cancelled"
  | "download"
  /** The last three never had a navigate event: see the `callerror` event. */
  | "threw"
  | "dropped"
  | "rejected";

export interface Navigation {
  /** `doc:seq` of its first event. */
  id: string;
  frame: string;
  /** `update` is `updateCurrentEntry()`. */
  type: NavigationKind | "update";
  /** Where it ended, or else where it was going. */
  url: string;
  /** URLs that it was redirected from before it committed, by a precommit handler or the server. */
  redirectedFrom: string[];
  cause: Cause;
  outcome: Outcome;
  error?: ErrorInfo;
  start: number;
  commit?: number;
  end?: number;
  from?: Entry;
  /** Set when it commits. */
  to?: Entry;
  /** For a traversal, how many of the frame's entries it moved, where that can be known. */
  delta?: number;
  /** For a traversal, how many steps of the joint history it moved, where that can be known. */
  steps?: number;
  /** How many entries ahead its push destroyed. */
  pruned: number;
  intercepted: boolean;
  crossDocument: boolean;
  /** The navigation that this is the app's reaction to, as in a redirect. */
  parent?: Navigation;
  /** The navigation that this redirected, by itself or as a later link of a chain. */
  redirectOf?: Navigation;
  /** Where the app's redirects after it ended. */
  endedAt?: string;
  /** A router's note to itself in the current entry, which the site's user would not call a navigation. */
  bookkeeping: boolean;
  rolledBack: boolean;
  /** An attempt showed that it cannot be undone, or the app has undone it, so Roll back passes over it. */
  beyondUndo: boolean;
  navigate?: EventOf<"navigate">;
  /** What the page showed once it had settled, what to call that page, and when it last changed on the way. */
  view?: View;
  name?: string;
  settled?: number;
  /** The page's own, from the action that caused it until the next. */
  requests: EventOf<"request">[];
  events: SessionEvent[];
}

/** A line of the log. */
export type Row = Navigation | EventOf<"gap">;

export const isGap = (row: Row): row is EventOf<"gap"> => row.type === "gap";
