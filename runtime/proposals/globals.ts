import type { BeforeNavigateEvent } from "./before-navigate.ts";
import type { TransitionWhileOptions } from "./earlier-spellings.ts";
import type { HistoryItem } from "./history-states.ts";
import type { HistoryNavigator } from "./navigator.ts";
import type { SameDocumentNavigationEntry } from "./performance-entries.ts";
import type { RedirectOptions } from "./redirect.ts";

type EntryHandler = ((this: NavigationHistoryEntry, event: Event) => unknown) | null;

// Only index.ts imports this, and the root tsconfig.json leaves both out: the polyfill must not have these members.
declare global {
  interface NavigationTransition {
    rollback(options?: NavigationOptions): Required<NavigationResult>;
    redirect(url: string | URL, options?: RedirectOptions): Required<NavigationResult>;
  }

  interface NavigationHistoryEntryEventMap {
    navigatefrom: Event;
    navigateto: Event;
    finish: Event;
  }

  interface NavigationHistoryEntry {
    onnavigatefrom: EntryHandler;
    onnavigateto: EntryHandler;
    onfinish: EntryHandler;
  }

  interface Performance {
    getEntriesByType(type: "same-document-navigation"): SameDocumentNavigationEntry[];
  }

  interface PerformanceObserverEntryList {
    getEntriesByType(type: "same-document-navigation"): SameDocumentNavigationEntry[];
  }

  interface History {
    readonly stateStorage: Storage;
    uistate: unknown;
    readonly uistateURL: string;
    onbeforenavigate: ((this: History, event: BeforeNavigateEvent) => unknown) | null;
    readonly current: HistoryItem;
    states(): HistoryItem[];
    go(item: HistoryItem): void;
    readonly navigator: HistoryNavigator;
  }

  interface NavigateEvent {
    readonly canTransition: boolean;
    transitionWhile(promise: PromiseLike<unknown>, options?: TransitionWhileOptions): void;
    restoreScroll(): void;
  }

  interface NavigationInterceptOptions {
    scrollRestoration?: NavigationScrollBehavior;
  }
}
