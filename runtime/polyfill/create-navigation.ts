import { clone, serialize } from "./clone.ts";
import { findEntry, newEntry, newId } from "./entries.ts";
import { viewOf } from "./interfaces/history-entry.ts";
import { createCore } from "./interfaces/navigation.ts";
import type { Attempt, Core, Entry, Host, NavigationRequest } from "./model.ts";
import {
  fireNavigateEvent,
  fireTraverseNavigateEvent,
  requestFor,
  settleUpcomingTraversal,
  startCommit,
  updateEntries,
} from "./navigate-event-steps.ts";
import { queueTask } from "./queue-task.ts";
import { parseUrl } from "./urls.ts";

export interface InitialEntry {
  /** Resolved against the entry before it; the first against `http://localhost/`. */
  url?: string | null;
  key?: string;
  id?: string;
  state?: unknown;
}

export interface CreateNavigationOptions {
  /** The history to start with, oldest first. Default: one entry, `http://localhost/`. */
  entries?: readonly InitialEntry[];
  /** The key of the entry to start at. Default: the last one. */
  currentKey?: string;
  /** Asked for the state of an entry that `entries` gave none. */
  getState?(entry: NavigationHistoryEntry): unknown;
  /** Told whenever an entry gets new state. */
  setState?(entry: NavigationHistoryEntry, state: unknown): void;
  /** Told when an entry is gone for good. */
  disposeState?(entry: NavigationHistoryEntry): void;
}

/** The slots behind each `Navigation` that `createNavigation` made. */
export const cores: WeakMap<Navigation, Core> = new WeakMap();

const BROWSER_LIMIT = 50;

/** Node has no `ErrorEvent`. */
export function createErrorEvent(type: string, init: ErrorEventInit): Event {
  return globalThis.ErrorEvent ? new ErrorEvent(type, init) : Object.assign(new Event(type), init);
}

function memoryHost(core: Core, options: CreateNavigationOptions): Host {
  function commit(attempt: Attempt): void {
    const { current } = core;
    const { navigationType, url, entry } = attempt;
    const replaced = navigationType === "replace" ? current : undefined;
    updateEntries(attempt, entry ?? (navigationType === "reload" ? current : newEntry(url, "", 0, replaced)));
  }
  function start(request: NavigationRequest): void {
    // There is no other document to load, so a navigation that nobody intercepts commits like the rest.
    if (fireNavigateEvent(core, request)) startCommit(core.ongoing!);
  }
  return {
    isLive: () => true,
    isEnabled: () => true,
    baseUrl: () => core.current.url,
    window: globalThis,
    later: queueTask,
    createErrorEvent,
    onState: (entry) => options.setState?.(viewOf(core, entry), entry.state?.()),
    onDispose: (entry) => options.disposeState?.(viewOf(core, entry)),
    startNavigation: (url, source, behavior) => start(requestFor(core, url, source, behavior, commit)),
    startReload: (source) => start({ ...source, navigationType: "reload", url: core.current.url, commit }),
    startTraversal({ key }) {
      queueTask(() => {
        const entry = findEntry(core.entries, key);
        if (entry && entry !== core.current) fireTraverseNavigateEvent(core, entry, { commit });
        else settleUpcomingTraversal(core, key);
      });
    },
  };
}

function initialEntries(core: Core, options: CreateNavigationOptions): Entry[] {
  const given: readonly InitialEntry[] = options.entries?.length ? options.entries : [{}];
  let base = "http://localhost/";
  return given.map(({ url, key = newId(), id = newId(), state }) => {
    const resolved = parseUrl(url ?? "", base);
    if (!resolved) throw new TypeError(`An entry has the invalid URL '${url}'.`);
    base = resolved;
    const entry: Entry = { key, id, url: resolved, documentId: "", step: 0 };
    entry.state = state === undefined ? keptElsewhere(() => options.getState?.(viewOf(core, entry))) : serialize(state);
    return entry;
  });
}

function keptElsewhere(getState: () => unknown): () => unknown {
  let asking = false;
  return () => {
    // The hook may well call the entry's own getState().
    if (asking) return;
    asking = true;
    try {
      return clone(getState());
    } finally {
      asking = false;
    }
  };
}

/** A `Navigation` whose history is in memory. It needs no window. */
export function createNavigation(options: CreateNavigationOptions = {}): Navigation {
  const { currentKey } = options;
  const core = createCore();
  Object.assign(core, memoryHost(core, options));
  cores.set(core.navigation, core);
  core.entries = initialEntries(core, options);
  core.limit = Math.max(BROWSER_LIMIT, core.entries.length);
  const keys = core.entries.map(({ key }) => key);
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated !== undefined) throw new TypeError(`Two entries have the key '${repeated}'.`);
  const current = currentKey === undefined ? core.entries.at(-1) : core.entries[keys.indexOf(currentKey)];
  if (!current) throw new TypeError(`No entry has the currentKey '${currentKey}'.`);
  core.current = current;
  return core.navigation;
}
