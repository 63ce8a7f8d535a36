import type { NavigateEvent } from "./interfaces/navigate-event.ts";

/** Stored state. Each call gives a fresh copy. */
export type Serialized = () => unknown;

export type ScrollPosition = [left: number, top: number];

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#session-history-entry */
export interface Entry {
  key: string;
  id: string;
  url: string;
  /** Entries of one document share this. */
  documentId: string;
  /** The first step of the tab's joint session history at which this entry is its frame's current one. */
  step: number;
  state?: Serialized;
  position?: ScrollPosition;
  /** Its document's referrer policy hides the URL from other documents. */
  censored?: boolean;
  /** The browser's entry carries no marker, so only its URL identifies it. */
  unmarked?: boolean;
  /** The object that pages see, made on first use. */
  view?: NavigationHistoryEntry;
}

export interface Deferred<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(reason: unknown): void;
}

export interface Outcome<Value> {
  committed: Deferred<Value>;
  finished: Deferred<Value>;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#navigation-api-method-tracker */
export interface Tracker extends Outcome<NavigationHistoryEntry> {
  info: unknown;
}

export interface Transition extends Outcome<void> {
  navigationType: NavigationType;
  from: NavigationHistoryEntry;
  to: NavigationDestination;
  view?: NavigationTransition;
}

/** What started a navigation, as its navigate event reports it. */
export interface Source {
  userInitiated?: boolean;
  sourceElement?: Element;
  formData?: FormData;
  downloadRequest?: string;
}

/** A navigation that a host asks for. */
export interface NavigationRequest extends Source {
  navigationType: NavigationType;
  url: string;
  sameDocument?: boolean;
  hashChange?: boolean;
  cancelable?: boolean;
  hasUAVisualTransition?: boolean;
  /** The destination of a traversal. */
  entry?: Entry;
  state?: Serialized;
  tracker?: Tracker;
  /** Makes the navigation happen within the document, then calls `updateEntries`, at once or later. */
  commit(attempt: Attempt): void;
  /** Called when the navigation is aborted before it has committed. */
  abandon?(): void;
}

/** A request from the moment its navigate event exists. */
export interface Attempt extends NavigationRequest {
  core: Core;
  event: NavigateEvent;
  controller: AbortController;
  /** https://html.spec.whatwg.org/multipage/nav-history-apis.html#concept-navigateevent-interception-state */
  interception?: "intercepted" | "committed" | "scrolled" | "finished";
  dispatching?: boolean;
  /** Set at commit. */
  reached?: Entry;
  info: unknown;
  handlers: NavigationInterceptHandler[];
  precommitHandlers: NavigationPrecommitHandler[];
  focusReset?: NavigationFocusReset;
  scroll?: NavigationScrollBehavior;
  focusChanged?: boolean;
  scrolled?: boolean;
}

/** Where the entries live: a window, or memory. */
export interface Host {
  /** Whether the document is fully active. */
  isActive(): boolean;
  /** The opposite of https://html.spec.whatwg.org/multipage/nav-history-apis.html#has-entries-and-events-disabled */
  isEnabled(): boolean;
  baseUrl(): string;
  navigate(url: string, behavior: NavigationHistoryBehavior, state: Serialized, tracker: Tracker): void;
  reload(state: Serialized | undefined, tracker: Tracker): void;
  traverse(entry: Entry): void;
  isUnloading?(): boolean;
  /** Catches up with whatever happened out of the polyfill's sight. */
  refresh?(): void;
  scroll?(attempt: Attempt): void;
  resetFocus?(): void;
  /** The entry list, the current entry or its state has changed. */
  changed?(): void;
  /** These entries were taken out on request, while the browser still has them. */
  removed?(entries: Entry[]): void;
}

/** Lets the owner of an in-memory navigation keep entry state elsewhere. */
export interface StateHooks {
  /** Asked for the state of an entry that was given none in `entries`. */
  getState?(entry: NavigationHistoryEntry): unknown;
  /** Told whenever an entry gets new state. */
  setState?(entry: NavigationHistoryEntry, state: unknown): void;
  /** Told when an entry is gone for good. */
  disposeState?(entry: NavigationHistoryEntry): void;
}

/** The internal slots of one `Navigation`. */
export interface Core {
  navigation: Navigation;
  host: Host;
  hooks?: StateHooks;
  limit: number;
  entries: Entry[];
  current: Entry;
  activation?: NavigationActivation;
  transition?: Transition;
  ongoing?: Attempt;
  /** Trackers of traversals that have not fired their navigate event yet, by key. */
  upcoming: Map<string, Tracker>;
}
