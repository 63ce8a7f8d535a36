import { currentKey, EntryStore, onEviction } from "./base/entry-store.ts";
import { addMembers, requireNavigation, tellRecorder } from "./base/extend.ts";

type Items = [name: string, value: string][];

/** Navscope's recorder reads an entry's items through this. */
const ITEMS = Symbol.for("navscope.stateStorage");

const isItems = (stored: unknown): stored is Items =>
  Array.isArray(stored) &&
  stored.every((item) => Array.isArray(item) && typeof item[0] === "string" && typeof item[1] === "string");

/** The `Storage` interface, named properties included, over a map that is read and written whole. */
function createStorage(read: () => Map<string, string>, write: (items: Map<string, string>) => void): Storage {
  function change(edit: (items: Map<string, string>) => unknown): true {
    const items = read();
    edit(items);
    write(items);
    return true;
  }
  const methods = Object.create(Storage.prototype) as Storage;
  addMembers(methods, {
    get length() {
      return read().size;
    },
    key: (index: number) => Array.from(read().keys())[index >>> 0] ?? null,
    getItem: (name: unknown) => read().get(String(name)) ?? null,
    setItem: (name: unknown, value: unknown) => void change((items) => items.set(String(name), String(value))),
    removeItem: (name: unknown) => void change((items) => items.delete(String(name))),
    clear: () => write(new Map()),
  });
  // As in a real Storage, an item named "length" or "key" does not hide the member.
  const named = (name: string | symbol): string | undefined =>
    typeof name === "string" && !(name in methods) ? read().get(name) : undefined;
  const set = (name: string | symbol, value: unknown): boolean =>
    typeof name === "string" && change((items) => items.set(name, String(value)));
  return new Proxy(Object.create(methods) as Storage, {
    get: (target, name) => named(name) ?? (Reflect.get(target, name) as unknown),
    set: (_target, name, value) => set(name, value),
    defineProperty: (_target, name, { value }) => set(name, value),
    has: (target, name) => named(name) !== undefined || name in target,
    deleteProperty: (_target, name) => change((items) => items.delete(String(name))),
    ownKeys: () => Array.from(read().keys()),
    getOwnPropertyDescriptor(_target, name) {
      const value = named(name);
      return value === undefined ? undefined : { value, writable: true, enumerable: true, configurable: true };
    },
  });
}

/** Adds `history.stateStorage`. */
export function installStateStorage(): void {
  const navigation = requireNavigation();
  if ("stateStorage" in history) return;
  const store = new EntryStore("stateStorage", isItems);
  const known = new Set(navigation.entries().map(({ key }) => key));
  let lastKey = currentKey();
  onEviction((key) => known.delete(key));

  const { navigationType, from } = navigation.activation ?? {};
  if (navigationType === "push" && from && !store.get(lastKey)) store.set(lastKey, store.get(from.key));

  /** Copies the items to a new entry. Every use calls it, since the app's listener may run before ours. */
  function catchUp(): string {
    const key = currentKey();
    if (!known.has(key) && key !== lastKey) store.set(key, store.get(lastKey));
    known.add(key);
    return (lastKey = key);
  }
  navigation.addEventListener("currententrychange", catchUp, true);

  const storage = createStorage(
    () => new Map(store.get(catchUp())),
    (items) => {
      store.set(catchUp(), items.size > 0 ? Array.from(items) : undefined);
      tellRecorder("statestorage", lastKey);
    },
  );
  addMembers(History.prototype, {
    get stateStorage() {
      return storage;
    },
  });
  Object.defineProperty(NavigationHistoryEntry.prototype, ITEMS, {
    configurable: true,
    get(this: NavigationHistoryEntry) {
      catchUp();
      return Object.fromEntries(store.get(this.key) ?? []);
    },
  });
  for (const { key } of navigation.entries()) if (store.get(key)) tellRecorder("statestorage", key);
}
