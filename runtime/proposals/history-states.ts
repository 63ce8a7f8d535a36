import { entryOf, watchClassicState } from "./base/classic-state.ts";
import { currentKey, onEviction } from "./base/entry-store.ts";
import { addMembers, requireNavigation, wrapMethod } from "./base/extend.ts";

export interface HistoryItem {
  readonly url: string | null;
  /** The entry's `history.state` or, if it has none, its `getState()`. */
  readonly state: unknown;
}

/** Adds `history.current` and `history.states()`, and lets `history.go()` take one of their items. */
export function installHistoryStates(): void {
  const navigation = requireNavigation();
  if ("states" in history || "current" in history) return;
  const classicStateOf = watchClassicState();
  const items = new Map<string, HistoryItem>();
  const keys = new WeakMap<object, string>();
  onEviction((key) => items.delete(key));

  function itemOf(key: string): HistoryItem {
    let entry = entryOf(key);
    const latest = (): NavigationHistoryEntry | undefined => (entry = entryOf(key) ?? entry);
    const item = items.get(key) ?? {
      get url() {
        return key ? (latest()?.url ?? null) : location.href;
      },
      get state(): unknown {
        return classicStateOf(key) ?? latest()?.getState() ?? null;
      },
    };
    items.set(key, item);
    keys.set(item, key);
    return item;
  }

  addMembers(History.prototype, {
    get current() {
      return itemOf(currentKey());
    },
    states: () => navigation.entries().map(({ key }) => itemOf(key)),
  });
  wrapMethod(History.prototype, "go", (_self, args, original) => {
    const key = keys.get(args[0] as object);
    if (key === undefined) return original(...args);
    // As with a number that is out of range, an entry that is gone is no error.
    navigation.traverseTo(key).committed?.catch(() => {});
  });
}
