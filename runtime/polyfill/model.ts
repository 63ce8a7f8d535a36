/** Stored state. Each call gives a fresh copy. */
export type Serialized = () => unknown;

export interface ScrollOffset {
  left: number;
  top: number;
}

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
  offset?: ScrollOffset;
  /** The browser's entry carries no marker, so only its URL identifies it. */
  unmarked?: boolean;
  /** Its document answered a POST. Any write would turn a reload of it into a GET. */
  isPost?: boolean;
  /** What the app stored with `pushState` or `replaceState`, where no browser keeps it. */
  classicState?: unknown;
  /** The state as the storage has it. */
  storedState?: Serialized;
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
  info?: unknown;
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
  isSubmission?: boolean;
  state?: Serialized;
  tracker?: Tracker;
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
  /** Makes the navigation happen within the document, then calls `updateEntries`, at once or later. */
  commit(attempt: Attempt): void;
  /** Called when the navigation is aborted before it has committed. */
  abandon?(): void;
}

/** A request from the moment its navigate event exists. */
export interface Attempt extends NavigationRequest {
  core: Core;
  event: NavigateEvent;
  destination: NavigationDestination;
  canIntercept?: boolean;
  signal: AbortSignal;
  controller: AbortController;
  /** https://html.spec.whatwg.org/multipage/nav-history-apis.html#concept-navigateevent-interception-state */
  interception?: "intercepted" | "committed" | "finished";
  dispatching?: boolean;
  scrolled?: boolean;
  /** The offset at which a traversal holds the page while its handlers run. */
  heldTop?: number;
  /** The user has used the wheel, a finger or a key during the navigation. */
  hasInput?: boolean;
  /** Set at commit. */
  reached?: Entry;
  info: unknown;
  handlers: NavigationInterceptHandler[];
  precommitHandlers: NavigationPrecommitHandler[];
  focusBehavior?: NavigationFocusReset;
  scrollBehavior?: NavigationScrollBehavior;
  /** The element that last gained or lost the focus during the navigation. */
  focusChanged?: Node;
}

/** What the standard's algorithms need from the place where the entries live: a window, or memory. */
export interface Host {
  /** Whether the document is fully active. */
  isLive(): boolean;
  /** The opposite of https://html.spec.whatwg.org/multipage/nav-history-apis.html#has-entries-and-events-disabled */
  isEnabled(): boolean;
  baseUrl(): string;
  /** Whose `AbortController` to use: a window's functions refuse another realm's signals. */
  window: Pick<typeof globalThis, "AbortController">;
  /** Runs a task, also under fake timers that a page installs later. */
  later(task: () => void, delay?: number): void;
  createErrorEvent(type: string, init: ErrorEventInit): Event;
  startNavigation(url: string, source: Source, behavior: NavigationHistoryBehavior): void;
  startReload(source: Source): void;
  startTraversal(entry: Entry): void;
  isUnloading?(): boolean;
  /** Catches up with whatever happened out of the polyfill's sight. */
  refresh?(): void;
  processScroll?(attempt: Attempt): void;
  resetFocus?(): void;
  /** The entry list, the current entry or its state has changed. */
  onChange?(): void;
  onState?(entry: Entry): void;
  onDispose?(entry: Entry): void;
  /** This entry and those after it are being taken out on request, while the browser still has them. */
  onRemove?(entry: Entry): void;
}

/** The internal slots of one `Navigation`. */
export interface Core extends Host {
  navigation: Navigation;
  limit: number;
  entries: Entry[];
  current: Entry;
  activation?: NavigationActivation;
  transition?: Transition;
  ongoing?: Attempt;
  /** A form's navigation that a listener has cancelled or intercepted, until the task in which that takes effect. */
  planned?: Attempt;
  /** Trackers of traversals that have not fired their navigate event yet, by key. */
  upcoming: Map<string, Tracker>;
}
