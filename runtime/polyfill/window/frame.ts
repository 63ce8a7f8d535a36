import { hostOf, type PolyfillHost } from "../host-interface.ts";
import type { Core, Entry, ScrollPosition, Serialized, Source } from "../model.ts";

export type WindowGlobal = Window & typeof globalThis;

export interface Settings {
  /** Replace the browser's own API too. Default: false. */
  force?: boolean;
  /** Keep the entries in `sessionStorage`, across page loads. Default: true. */
  persist?: boolean;
  /** Keep their state there too. Default: true. */
  persistState?: boolean;
  /** The most entries to keep. Default: 50. */
  limit?: number;
  /** Wrap `history`, `open`, `stop` and the other built-ins that navigate. Default: true. */
  patch?: boolean;
  /** Fire navigate events for links and forms. Default: true. */
  interceptEvents?: boolean;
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
  later: Natives["later"];
}

/** What a frame offers to its same-origin relatives, whose polyfill may be another bundle. */
export interface Member extends PolyfillHost {
  joint: Joint;
  refresh(): void;
  /** Fires the navigate event for a link, form or `open()` aimed at this frame. True: the browser is to go ahead. */
  follow(url: string, source: Source, behavior?: NavigationHistoryBehavior): boolean;
  /** Fires the navigate event for a traversal to `step`, if that moves this frame. */
  announce(step: number, traversal: Traversal): void;
  /** Drops the entries that a push, in any frame, has cost this one. */
  prune(): void;
  currentStep(): number;
}

/** How the frames that a traversal moves report back. */
export interface Traversal {
  /** This frame lets it go on, and will report `arrive` or `cancel` if it stays in its document. */
  proceed(move?: "same-document" | "cross-document"): void;
  arrive(): void;
  cancel(): void;
}

/** A navigation to another document that has had its navigate event. */
export interface Departure {
  navigationType: NavigationType;
  url: string;
  state?: Serialized;
}

/** The browser's own functions, as they were before anyone wrapped them. */
export interface Natives extends Pick<History, "pushState" | "replaceState" | "go"> {
  readState(): unknown;
  /** Safe from fake timers that a page installs later. */
  later(task: () => void, delay?: number): void;
}

/** One window and everything the polyfill knows about it. */
export interface Frame {
  window: WindowGlobal;
  document: Document;
  core: Core;
  settings: Settings;
  natives: Natives;
  member: Member;
  joint: Joint;
  /** Names this frame's run of same-origin entries, in storage and in markers. */
  listId: string;
  /** The initial about:blank document, or an opaque origin. */
  disabled?: boolean;
  /** The load event has finished. */
  loaded?: boolean;
  /** From pagehide until a restore from the back/forward cache. */
  hidden?: boolean;
  departure?: Departure;
  /** What the app stored in the browser's current entry. */
  classicState?: unknown;
  /** When the polyfill made its own recent history writes. */
  ownWrites: number[];
  markScheduled?: boolean;
  saveScheduled?: boolean;
  /** The states that are in storage, by entry id, with their lengths there. */
  stored: Map<string, [state: Serialized, length: number]>;
  /** The offset as of the last scroll event. Chromium has restored another by the time popstate fires. */
  position?: ScrollPosition;
  focusMoved?: boolean;
  /** Takes the next popstate, which the polyfill itself is causing. Returns false if it is not the expected one. */
  expected?: (event: PopStateEvent, entry: Entry | undefined) => boolean;
  /** Set while the browser is on another entry than the current one: the writes that wait for its return. */
  postponed?: (() => void)[];
  /** Old and new URL of each hashchange that the page must not hear. */
  mutedHashChanges: string[];
  /** The page has cancelled a press of Back or Forward, and the user has not touched it since. */
  activationConsumed?: boolean;
  /** A history write is under way, perhaps through another library's wrapper. */
  writing?: boolean;
}

/** The polyfill's face in a window, if that is same-origin and has it. */
export function memberOf(target: Window | null | undefined): Member | undefined {
  try {
    return hostOf(target!.navigation) as Member | undefined;
  } catch {
    return undefined;
  }
}

export function isTop({ window }: Frame): boolean {
  return window.parent === window;
}

/** Listens ahead of the page's own listeners. */
export function listen<Type extends keyof WindowEventMap>(
  target: EventTarget,
  type: Type | "visibilitychange",
  listener: (event: WindowEventMap[Type]) => void,
): void {
  target.addEventListener(type, listener as EventListener, true);
}
