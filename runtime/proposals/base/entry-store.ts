/** The number is the version of what is stored: JSON, under the store's name and the entry's key. */
const PREFIX = "navscope:entry:1:";
const LISTED = `${PREFIX}listed`;

export const currentKey = (): string => navigation.currentEntry?.key ?? "";
const listedKeys = (): string[] => navigation.entries().map(({ key }) => key);

function read(name: string): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? "");
  } catch {
    return undefined;
  }
}

function write(name: string, value: unknown): void {
  try {
    // First, so that a write which does not fit leaves no older value behind.
    sessionStorage.removeItem(name);
    if (value !== undefined) sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    // Storage is blocked or full, so the value lasts only as long as the document.
  }
}

/** Calls back with the key of each entry that leaves the history. A replace keeps the key, and is not that. */
export function onEviction(callback: (key: string) => void): void {
  const keys = new WeakMap<object, string>();
  function onDispose({ target }: Event): void {
    const key = keys.get(target as object) ?? "";
    if (!listedKeys().includes(key)) callback(key);
  }
  function watch(entry: NavigationHistoryEntry | null): void {
    if (entry) keys.set(entry, entry.key);
    entry?.addEventListener("dispose", onDispose);
  }
  navigation.entries().forEach(watch);
  navigation.addEventListener("currententrychange", () => watch(navigation.currentEntry), true);
  addEventListener("pageshow", () => navigation.entries().forEach(watch));
}

/** One JSON value for each history entry. It survives a reload, and goes when the entry does. */
export class EntryStore<Item> {
  readonly #prefix: string;
  readonly #own = new Map<string, Item>();
  readonly #isItem: (stored: unknown) => stored is Item;

  constructor(name: string, isItem: (stored: unknown) => stored is Item) {
    this.#prefix = `${PREFIX}${name}:`;
    this.#isItem = isItem;
    onEviction((key) => this.set(key, undefined));

    // A push that loads a document prunes entries with no dispose event. Frames share the note, hence the check.
    const [before, now] = [read(LISTED), listedKeys()];
    if (Array.isArray(before) && before.includes(navigation.activation?.from?.key))
      for (const key of before as string[]) if (!now.includes(key)) this.set(key, undefined);
    addEventListener("pagehide", () => {
      // Again, since the app may have cleared its sessionStorage.
      for (const [key, item] of this.#own) this.set(key, item);
      if (this.#own.size > 0 || before !== undefined) write(LISTED, listedKeys());
    });
  }

  get(key: string): Item | undefined {
    if (this.#own.has(key)) return this.#own.get(key);
    const stored = read(this.#prefix + key);
    return this.#isItem(stored) ? stored : undefined;
  }

  set(key: string, item: Item | undefined): void {
    if (item === undefined) this.#own.delete(key);
    else this.#own.set(key, item);
    // With the API disabled there is no entry to come back to.
    if (key) write(this.#prefix + key, item);
  }
}
