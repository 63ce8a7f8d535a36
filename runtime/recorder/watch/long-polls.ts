import { Table } from "../table.ts";

/** How a request asks. */
export interface Asking {
  path: string;
  /** Of its query's parameters. */
  names: string[];
  isGet: boolean;
  /** Its path has answered since the latest input or traversal. `added` are the names that it was not asked with then. */
  continues: boolean;
  added: string[];
}

/**
 * A page that waits for news asks for its data, and then asks the same path again with a cursor. The server holds that
 * request until something changes. The page gives its other long polls the same cursor.
 */
export class LongPolls {
  /** By path, the names with which it has answered since the latest input or traversal. */
  readonly #answered = new Table<string, string[]>();
  /** By name, the latest request that has added it and was then held. */
  readonly #cursors = new Table<string, Asking>();

  describe(url: string, method: string): Asking {
    const path = url.replace(/\?.*/, "");
    const names =
      url
        .slice(path.length)
        .match(/[?&][^=&]+/g)
        ?.map((name) => name.slice(1)) ?? [];
    const before = this.#answered.get(path);
    const added = before ? names.filter((name) => !before.includes(name)) : [];
    const isGet = method === "GET";
    // One path may take every POST of an app.
    return { path, names, isGet, added, continues: before !== undefined && (isGet || added.length > 0) };
  }

  noteAction(): void {
    this.#answered.clear();
  }

  /** One that is answered after all may have been a slow request for more. */
  noteAnswer(asking: Asking): void {
    this.#answered.set(asking.path, asking.names);
    this.#cursors.forEach((held, name) => held === asking && this.#cursors.delete(name));
  }

  noteHeld(asking: Asking): void {
    for (let at = 0; at < asking.added.length; at++) this.#cursors.set(asking.added[at] as string, asking);
  }

  hasCursor({ names }: Asking): boolean {
    return names.some((name) => this.#cursors.get(name));
  }
}
