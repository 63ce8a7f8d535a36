import type { SessionEvent } from "../../session/events/schema.ts";

const SITE = "https://shop.test";

/** Any other field goes into the navigate event. */
interface WriteOptions {
  historyState?: unknown;
  line?: number;
}

/** Writes the events that one document's History API calls give, for logs too long or too odd for a browser. */
export class LogWriter {
  events: SessionEvent[] = [];
  time = 1_000_000;
  #entries = [{ key: "k0", id: "i0", url: `${SITE}/`, state: { $: "undefined" } }];
  #index = 0;

  constructor() {
    const snapshot = { url: `${SITE}/`, api: "native", path: [], entries: this.#entries.slice(), index: 0 };
    this.add({
      type: "document",
      ...snapshot,
      historyState: null,
      historyLength: 1,
      startTime: 0,
      loadType: "navigate",
    });
    this.add({ type: "load", title: "" });
  }

  add(body: object, pause = 1): number {
    this.time += pause;
    return (
      this.events.push({ ...body, seq: this.events.length, time: this.time, frame: "top", doc: "d" } as SessionEvent) -
      1
    );
  }

  click() {
    this.add({ type: "click", element: { selector: "a", tag: "a" } });
  }

  write(navigationType: "push" | "replace", path: string, options: WriteOptions = {}) {
    const { historyState = null, line = 1, ...rest } = options;
    const at = this.events.length;
    const key = navigationType === "push" ? `k${at}` : (this.#entries[this.#index]?.key ?? "");
    if (navigationType === "push") this.#entries.length = ++this.#index;
    this.#entries[this.#index] = { key, id: `i${at}`, url: SITE + path, state: { $: "undefined" } };
    if (this.#index >= 50) {
      const { key: evicted, id } = this.#entries.shift() ?? {};
      this.#index--;
      this.add({ type: "dispose", key: evicted, id });
    }
    const stack = `    at go (${SITE}/app.js:${line}:1)`;
    this.#commit({ navigationType, call: `history.${navigationType}State`, stack, ...rest }, historyState);
  }

  traverse(delta: number) {
    if (!this.#entries[this.#index + delta]) return;
    this.#index += delta;
    this.#commit({ navigationType: "traverse", userInitiated: true }, null);
  }

  #commit(fields: Record<string, unknown>, historyState: unknown) {
    const [entry, index, { navigationType }] = [this.#entries[this.#index], this.#index, fields];
    const destination = {
      url: entry?.url,
      sameDocument: true,
      ...(navigationType === "traverse" && { key: entry?.key, index }),
    };
    const flags = { userInitiated: false, hashChange: false, canIntercept: true, cancelable: true };
    const nav = this.add({ type: "navigate", destination, ...flags, ...fields });
    this.add({ type: "currententrychange", nav, navigationType, entry, index, historyState, historyLength: index + 1 });
    this.add({ type: "navigatesuccess", nav });
  }
}
