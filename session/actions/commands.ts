import type { PageChange } from "./page-change.ts";
import type { Point, Survey } from "./survey.ts";
import type { ElementInfo, FormField } from "../events/parts.ts";
import type { SessionEvent } from "../events/schema.ts";
import type { Rendering } from "../routers/router.ts";
import type { Value } from "../values/value.ts";

/** A URL with both kinds of state. A state that is absent is unknown, and is left as the browser leaves it. */
export interface LogPosition {
  url: string;
  state?: Value;
  historyState?: Value;
}

/**
 * How the app hears of a navigation, and so how it has to be made again. `navigation`: by intercepting it, or as a
 * page load. `history`: it wrote the entry itself, and only reads one on `popstate`.
 */
export type Via = "navigation" | "history";

export type Undo =
  /** It never committed. */
  | { kind: "stop" }
  /** If the entry is on another site, out of the API's sight, it is `delta` steps from the entry `from`. */
  | { kind: "return"; key: string; remove?: string; detour?: { from: string; delta: number } }
  | { kind: "restore"; key: string; via: Via; place: LogPosition; rendering?: Rendering }
  | { kind: "restoreState"; key: string; state: Value };

export interface Repeat {
  type: "push" | "replace";
  via: Via;
  place: LogPosition;
  info?: Value;
  /** The link that was clicked. */
  link?: ElementInfo;
  /** The fields of a POST. */
  post?: FormField[];
  /** The keys that lead to each place in `historyState` where a router numbers its entries. */
  counters: string[][];
  rendering?: Rendering;
  /** The app was not told of it the first time either: a bare History API call from the console. */
  silent?: boolean;
}

/** What a user does to one element. */
export type Gesture =
  | { kind: "click"; element: ElementInfo }
  | { kind: "submit"; element: ElementInfo }
  | { kind: "fill"; element: ElementInfo; value: string }
  | { kind: "check"; element: ElementInfo; checked: boolean }
  | { kind: "press"; element: ElementInfo; key: string };

/** How a page settles for someone who explores it, and has it read at once. */
export interface Glance {
  /** With no wait for a timer of a length that has run in this document before, and has changed nothing. */
  brisk: boolean;
  /** With a wait for what is opening or closing. */
  animations: boolean;
}

/** One move of a session's replay. It is answered at once, and its effects are read from the events. */
export type Move =
  /** `dry`: only says where it would lead, or fails if the element is not there. */
  | (Gesture & { dry?: boolean })
  /** The rules never blame what Navscope does itself. They judge this as the user's. */
  | (Gesture & { asVisitor: true })
  /** As the browser's own controls do it, past the app's handlers. With no URL it is a reload. */
  | { kind: "load"; url?: string; replace?: boolean }
  /** Lists what a visitor could use. `exclude` may have CSS selectors. */
  | { kind: "survey"; exclude: string[] }
  /** Brings an element into view, and says where a pointer would hit it. */
  | { kind: "aim"; element: ElementInfo }
  | { kind: "scroll"; by: number; at?: Point }
  /** A visitor's, which a replay has no need of. */
  | { kind: "hover" | "double-click"; element: ElementInfo }
  /**
   * Has this document's calls changed from now on, until it is left or, with `lasting`, for good. It succeeds once a
   * call in this tab has been changed.
   */
  | { kind: "change"; change: PageChange; lasting?: boolean }
  /** Answers once the page is settled, and has not changed for `ms`. It waits, for at most `patience` ms,
   * for the requests and timers that it began after the time `since`. */
  | { kind: "settle"; ms: number; patience: number; since: number; glance?: Glance };

/** What a frame can be told to do. `navigation` is the id of the one being rolled back or replayed. */
export type Command = (
  | { kind: "goTo"; key: string }
  | { kind: "back" | "forward" | "reload" }
  /** By steps of the joint history. */
  | { kind: "go"; delta: number }
  | { kind: "navigate"; url: string }
  | { kind: "editState"; state?: Value; historyState?: Value }
  | { kind: "rollBack"; navigation: string; undo: Undo }
  | { kind: "move"; move: Move }
  | {
      kind: "replay";
      navigation: string;
      /** The key of the entry to do it on, if not the current one. */
      on?: string;
      again: Repeat | Extract<Command, { kind: "goTo" | "back" | "forward" | "reload" | "editState" }>;
    }
) &
  Aim;

/** What a command that navigates should bring about. */
export interface Aim {
  /** The URLs at which it has done what was asked. */
  endsAt?: string[];
  /** The app has a router, and so shows another page for another path. */
  routed?: boolean;
}

export interface CommandResult {
  ok: boolean;
  /** Why it failed, or what a success left undone. */
  message?: string;
  /** The document is being replaced. */
  unloading?: boolean;
  /** It was replaced, but nothing has been heard from the next one. */
  silent?: boolean;
  /** It settled only because its patience ran out. */
  busy?: boolean;
  /** What a busy page has under way, beside timers and animations. */
  pending?: string[];
  /** It settled with long polls open, to these URLs. */
  held?: string[];
  /** It failed because the app held it back, went on to another page, or changed the URL and not the page. */
  blocked?: boolean;
  redirected?: boolean;
  unrendered?: boolean;
  /** It failed, and always will. */
  impossible?: boolean;
  /** For a dry move: the URL of the link or of the form, and whether that form posts. */
  leadsTo?: string;
  posts?: boolean;
  survey?: Survey;
  /** Where an element was aimed at, and what it is there. */
  point?: Point;
  element?: ElementInfo;
}

/** Events in, commands out: all that the panel and the replayer know of a tab. */
export interface Connection {
  /** `size` is the length of the events' JSON, where the transport knows it. Returns the way to unsubscribe. */
  subscribe(listener: (events: SessionEvent[], size?: number) => void): () => void;
  /** Resolves once subscribers have had the events that came before the answer. Never rejects. */
  send(frame: string, command: Command): Promise<CommandResult>;
  /** Where events take time to come: resolves once subscribers have all that these frames have recorded so far. */
  flush?(frames: string[]): Promise<void>;
}
