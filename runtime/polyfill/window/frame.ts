import { hostOf, type PolyfillHost } from "../host-interface.ts";
import type { Core, Entry, ScrollPosition, Source } from "../model.ts";

export type WindowGlobal = Window & typeof globalThis;

/** `applyPolyfill`'s options, turned so that each default is the absence of a flag. */
export interface Settings {
  limit: number;
  force?: boolean;
  forgetsEntries?: boolean;
  forgetsState?: boolean;
  unpatched?: boolean;
  ignoresElements?: boolean;
}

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
}

/** What a frame offers to its same-origin relatives, whose polyfill may be another bundle. */
export interface Member extends PolyfillHost {
  joint: Joint;
  refresh(): void;
  /** Fires the navigate event for a link, form or `open()` aimed at this frame. True: the browser is to go ahead. */
  follow(url: string, source: Source, behavior?: NavigationHistoryBehavior): boolean;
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
export interface Frame extends Core, Settings {
  window: WindowGlobal;
  document: Document;
  history: History;
  location: Location;
  isTop: boolean;
  member: Member;
  joint: Joint;
  /** The prototype's methods as they were before the polyfill wrapped them. */
  natives: Pick<History, "pushState" | "replaceState" | "go">;
  /** `history.state` with its marker. */
  readState(): unknown;
  /** Safe from fake timers that a page installs later. */
  later(task: () => void, delay?: number): void;
  /** Names this frame's run of same-origin entries, in storage and in markers. */
  listId: string;
  /** The initial about:blank document, or an opaque origin. */
  isInert?: boolean;
  /** The load event has finished. */
  hasLoaded?: boolean;
  /** From pagehide until a restore from the back/forward cache. */
  isLeaving?: boolean;
  /** The navigation to another document that has had its navigate event. */
  departure?: Departure;
  /** What the app stored in the browser's current entry. */
  classicState?: unknown;
  /** How many history writes of its own the polyfill has made in the last 10 s. */
  ownWrites: number;
  saveScheduled?: boolean;
  /** The offset as of the last scroll event. Chromium has restored another by the time popstate fires. */
  position?: ScrollPosition;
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

export type Departure = [navigationType: NavigationType, url: string];

/** The polyfill's face in a window, if that is same-origin and has it. */
export function memberOf(target: Window | null | undefined): Member | undefined {
  try {
    return hostOf(target!.navigation) as Member | undefined;
  } catch {
    return undefined;
  }
}

/** Listens ahead of the page's own listeners, for each of the types. */
export function listen<Heard extends Event>(
  target: EventTarget,
  types: string,
  listener: (event: Heard) => unknown,
): void {
  for (const type of types.split(" ")) target.addEventListener(type, listener as EventListener, true);
}
