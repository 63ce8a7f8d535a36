import { firstOf, watchAttempts, type Attempt } from "./base/attempts.ts";
import { requireNavigation, wrapAccessor, wrapMethod } from "./base/extend.ts";

export interface SameDocumentNavigationEntry extends PerformanceEntry {
  readonly success: boolean;
}

const TYPE = "same-document-navigation";
/** The newest are kept. */
const BUFFER_SIZE = 1000;

const buffer: PerformanceEntry[] = [];
const callbacks = new WeakMap<PerformanceObserver, PerformanceObserverCallback>();
/** The observers of this type, and what each has yet to be given. */
const queues = new Map<PerformanceObserver, PerformanceEntry[]>();

const inOrder = (...lists: unknown[]): PerformanceEntry[] =>
  (lists.flat() as PerformanceEntry[]).sort((a, b) => a.startTime - b.startTime);

interface Queries {
  getEntries(): PerformanceEntry[];
  getEntriesByType(type: string): PerformanceEntry[];
  getEntriesByName(name: string, type?: string): PerformanceEntry[];
}

/** The three getters that `performance` and an observer's list have in common. */
const queriesOf = (entries: PerformanceEntry[]): Queries => ({
  getEntries: () => entries.slice(),
  getEntriesByType: (type) => (type === TYPE ? entries.slice() : []),
  getEntriesByName: (name, type = TYPE) => entries.filter((entry) => type === TYPE && entry.name === name),
});

function enqueue(observer: PerformanceObserver, entries: PerformanceEntry[]): void {
  queues.get(observer)?.push(...entries);
  setTimeout(() => {
    const due = queues.get(observer)?.splice(0) ?? [];
    if (due.length > 0)
      callbacks.get(observer)?.call(observer, queriesOf(due) as PerformanceObserverEntryList, observer);
  });
}

function addEntry(attempt: Attempt, success: boolean): void {
  const { startTime } = attempt.previous?.redirected ? firstOf(attempt) : attempt;
  const name = attempt.reached?.url ?? attempt.event.destination.url;
  const duration = attempt.intercepted ? performance.now() - startTime : 0;
  const fields = { name, entryType: TYPE, startTime, duration, success };
  const entry = Object.defineProperty({ ...fields }, "toJSON", { value: () => ({ ...fields }) });
  const added = Object.freeze(Object.setPrototypeOf(entry, PerformanceEntry.prototype)) as PerformanceEntry;
  if (buffer.push(added) > BUFFER_SIZE) buffer.shift();
  for (const observer of queues.keys()) enqueue(observer, [added]);
}

function extendObservers(): void {
  const { prototype } = PerformanceObserver;
  wrapAccessor(PerformanceObserver, "supportedEntryTypes", "get", (_self, _args, get) =>
    Object.freeze([...(get() as string[]), TYPE].sort()),
  );
  // Only the constructor ever sees the callback.
  globalThis.PerformanceObserver = new Proxy(PerformanceObserver, {
    construct(target, args: [PerformanceObserverCallback], newTarget) {
      const observer = Reflect.construct(target, args, newTarget) as PerformanceObserver;
      callbacks.set(observer, args[0]);
      return observer;
    },
  });
  wrapMethod(prototype, "observe", (observer, args, original) => {
    const { type, entryTypes, buffered } = (args[0] ?? {}) as PerformanceObserverInit;
    const listed = entryTypes && Array.from(entryTypes);
    if (type !== TYPE && !listed?.includes(TYPE)) {
      // A list replaces what was observed, and a single type adds to it.
      if (listed) queues.delete(observer);
      return original(...args);
    }
    // The browser warns of a type that it does not know.
    const others = listed?.filter((other) => other !== TYPE);
    if (others?.length) original({ entryTypes: others });
    if (!queues.has(observer)) queues.set(observer, []);
    if (buffered && type) enqueue(observer, buffer);
  });
  wrapMethod(prototype, "disconnect", (observer, _args, original) => void (queues.delete(observer), original()));
  wrapMethod(prototype, "takeRecords", (observer, _args, original) =>
    inOrder(original(), queues.get(observer)?.splice(0) ?? []),
  );
}

/** Adds performance entries of the type `same-document-navigation`. */
export function installPerformanceEntries(): void {
  requireNavigation();
  if (PerformanceObserver.supportedEntryTypes.includes(TYPE)) return;
  watchAttempts({
    commit: (attempt) => attempt.intercepted || addEntry(attempt, true),
    end: (attempt, { type }) =>
      attempt.intercepted && !attempt.redirected && addEntry(attempt, type === "navigatesuccess"),
  });
  const queries = queriesOf(buffer);
  for (const name of ["getEntries", "getEntriesByType", "getEntriesByName"] as const) {
    wrapMethod(Performance.prototype, name, (_self, args, original) => {
      const own = queries[name](...(args as [string]));
      return own.length > 0 ? inOrder(original(...args), own) : original(...args);
    });
  }
  extendObservers();
}
