/** What a site's storage held, apart from the records of its databases. */
interface Saved {
  url: string;
  local: [string, string][];
  session: [string, string][];
  cookies: string;
}

/** `read` only looks at the copy. */
export type Direction = "save" | "read" | "restore";

export interface Copied {
  error?: string;
  /** But for `save`, and if there is a copy: what the caller has still to put back. */
  saved?: Pick<Saved, "url" | "cookies">;
}

/**
 * Copies a site's web storage and IndexedDB to a database of that same site, or back from it. There the copy outlives
 * the background, keeps keys and files that cannot be sent, and is seen by no other site. This runs in the page, and so
 * uses nothing from outside itself.
 */
export async function copyStorage(direction: Direction, url: string): Promise<Copied> {
  const [COPY, STORE, MOST_RECORDS] = ["navscope-page-test", "copy", 100_000];
  const done = <Result>(request: IDBRequest<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      request.addEventListener("success", () => resolve(request.result));
      request.addEventListener("error", () => reject(request.error));
      request.addEventListener("blocked", () => reject(new Error("Another tab or a worker has a database open.")));
    });
  const committed = (transaction: IDBTransaction): Promise<unknown> =>
    new Promise((resolve, reject) => {
      transaction.addEventListener("complete", resolve);
      transaction.addEventListener("abort", () => reject(transaction.error));
    });
  const itemsOf = (storage: Storage): [string, string][] =>
    Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? "").map((key) => [
      key,
      storage.getItem(key) ?? "",
    ]);

  async function eachStore(visit: (database: IDBDatabase, store: string) => Promise<void>): Promise<void> {
    for (const { name = COPY } of await indexedDB.databases()) {
      if (name === COPY) continue;
      const database = await done(indexedDB.open(name));
      try {
        for (const store of Array.from(database.objectStoreNames)) await visit(database, store);
      } finally {
        database.close();
      }
    }
  }

  async function save(copy: IDBDatabase): Promise<Copied> {
    async function keep(key: IDBValidKey, value: unknown): Promise<void> {
      const transaction = copy.transaction(STORE, "readwrite");
      transaction.objectStore(STORE).put(value, key);
      await committed(transaction);
    }
    const saved: Saved = {
      url,
      local: itemsOf(localStorage),
      session: itemsOf(sessionStorage),
      cookies: document.cookie,
    };
    await done(copy.transaction(STORE, "readwrite").objectStore(STORE).clear());
    let records = 0;
    await eachStore(async (database, name) => {
      const store = database.transaction(name).objectStore(name);
      if ((records += await done(store.count())) > MOST_RECORDS)
        throw new Error(`Its databases have more than ${MOST_RECORDS} records.`);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      await keep([database.name, name], { keys, values });
    });
    await keep("saved", saved);
    return {};
  }

  async function restore(copy: IDBDatabase): Promise<Copied> {
    const read = <Value>(key: IDBValidKey): Promise<Value | undefined> =>
      done(copy.transaction(STORE).objectStore(STORE).get(key) as IDBRequest<Value | undefined>);
    const saved = await read<Saved>("saved");
    const rest = { saved: saved && { url: saved.url, cookies: saved.cookies } };
    if (!saved || direction === "read") return rest;
    for (const [storage, items] of [
      [localStorage, new Map(saved.local)],
      [sessionStorage, new Map(saved.session)],
    ] as const) {
      // Not all at once, which the site's other tabs would take for a sign-out.
      for (const [key] of itemsOf(storage)) if (!items.has(key)) storage.removeItem(key);
      for (const [key, value] of items) storage.setItem(key, value);
    }
    await eachStore(async (database, name) => {
      const { keys = [], values = [] } =
        (await read<{ keys: IDBValidKey[]; values: unknown[] }>([database.name, name])) ?? {};
      const transaction = database.transaction(name, "readwrite");
      const store = transaction.objectStore(name);
      store.clear();
      for (let at = 0; at < keys.length; at++) store.put(values[at], store.keyPath === null ? keys[at] : undefined);
      await committed(transaction);
    });
    return rest;
  }

  try {
    const opening = indexedDB.open(COPY);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(STORE));
    const copy = await done(opening);
    const copied = await (direction === "save" ? save(copy) : restore(copy)).finally(() => copy.close());
    if (direction === "restore") await done(indexedDB.deleteDatabase(COPY));
    return copied;
  } catch (error) {
    if (direction === "save") indexedDB.deleteDatabase(COPY);
    return { error: (error as Error).message };
  }
}
