import type { Entry, ScrollOffset } from "../model.ts";
import type { Installation, Page } from "../page.ts";
import { withoutDirective } from "../urls.ts";

/**
 * The tab's joint session history, as far as same-origin frames can know it. Steps number its slots in order.
 * https://html.spec.whatwg.org/multipage/document-sequences.html#tn-current-session-history-step
 */
export interface Joint {
  step: number;
  /** The step of the browser's oldest slot. */
  first: number;
  /** The last step known to belong to this origin. */
  end: number;
  /** `history.length` when it was last accounted for. */
  length: number;
  /** Parents before their children. */
  members: Set<Member>;
  /** Traversals that wait their turn, the running one first. */
  queue: { step: number; run(): void }[];
  /** The outermost frame's timer: a child's would die with the child. */
  later: Frame["later"];
  /** A script in one of the frames has asked for `navigation`. Until then nobody can be listening. */
  isUsed?: boolean;
}

/** What a frame offers to its same-origin relatives. */
export interface Member extends Installation {
  joint: Joint;
  /** Fires the navigate event for a traversal to `step`, if that moves this frame. */
  announce(step: number, proceed: Proceed, end: (cancelled?: boolean) => void): void;
  /** Drops the entries that a push, in any frame, has cost this one. */
  prune(): void;
}

/**
 * Lets a traversal go on. `stays` is true if the frame moves within its document, and will call `end` on arrival;
 * false if the tab leaves its top document.
 */
export type Proceed = (stays?: boolean) => void;

/** One window and everything the polyfill knows about it. */
export interface Frame extends Page {
  isTop: boolean;
  /** Safari, or another browser on WebKit. */
  isApple: boolean;
  /** The page has listened to beforeunload. */
  mayPrompt?: boolean;
  member: Member;
  joint: Joint;
  /** The prototype's methods as they were before the polyfill wrapped them. */
  natives: Pick<History, "pushState" | "replaceState" | "go">;
  /** `history.state` with its marker. */
  readState(): unknown;
  /** Names this frame's run of same-origin entries, in storage and in markers. */
  listId: string;
  /** The initial about:blank document, or an opaque origin. */
  isInert?: boolean;
  /** From pagehide until a restore from the back/forward cache. */
  isLeaving?: boolean;
  /** The navigation to another document that has had its navigate event. */
  departure?: Departure;
  /** What the app stored in the browser's current entry. */
  classicState?: unknown;
  /** How many history writes of its own the polyfill has made in the last 10 s. */
  ownWrites: number;
  /** How many changes have not been saved. */
  changes: number;
  /** The offset as of the last scroll event. Chromium has restored another by the time popstate fires. */
  offset?: ScrollOffset;
  /** A click, the focus or a fragment may have moved the place from which Tab goes on. */
  hasTabStart?: boolean;
  /** The polyfill is moving the focus in a way that the page must not hear. */
  mutesFocus?: boolean;
  /** Takes the next popstate, which the polyfill itself is causing. Returns false if it is not the expected one. */
  expected?: (event: PopStateEvent, entry: Entry | undefined) => boolean;
  /** Set while the browser is on another entry than the current one: the writes that wait for its return. */
  postponed?: (() => void)[];
  /** Old and new URL of each hashchange that the page must not hear. */
  mutedHashChanges: Set<string>;
  /** The page has cancelled a press of Back or Forward, and the user has not touched it since. */
  activationConsumed?: boolean;
  /** The polyfill is inside a call that may run the page's code: another library's wrapper, or beforeunload. */
  calling?: "history" | "location";
}

export interface Departure {
  navigationType: NavigationType;
  url: string;
  isPost?: boolean;
  /** The method of `location` that makes it. */
  locationMethod?: "assign" | "replace";
  /** The destination of a traversal. */
  entry?: Entry;
}

/** Whether the browser shows this URL. */
export function isAt(frame: Frame, url: string): boolean {
  const { href } = frame.location;
  return href === url || withoutDirective(href) === withoutDirective(url);
}
