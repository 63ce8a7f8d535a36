import type { SessionEvent } from "../events/schema.ts";
import type { SessionFile } from "../file/format.ts";
import { parseSession, readSession } from "../file/read.ts";

/** A recording that is still going on: the page's `navscope` global, or Playwright's `navscope` fixture. */
export interface LiveSource {
  session(options: { redact: false }): Promise<SessionFile>;
  subscribe(listener: (event: SessionEvent) => void): () => void;
  /** Resolves when there will be no more events. */
  closed?: Promise<unknown>;
}

/** A session file's text, bytes or JSON value, a list of events, or a live recording. */
export type Source = string | Uint8Array | Blob | SessionFile | readonly SessionEvent[] | LiveSource;

const isLive = (source: Source): source is LiveSource =>
  typeof (source as Partial<LiveSource> | null)?.subscribe === "function";

/** Gives a source's events in batches: first all that there are, and then the new ones as they come. */
export class Reader {
  readonly #source: Source;
  #unread: SessionEvent[] = [];
  /** By document, the last event of the first batch. The subscription may bring some of those again. */
  #past: Map<string, number> | undefined;
  #unsubscribe = (): void => {};
  #wake = (): void => {};
  #ended = false;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Undefined at the end. */
  async read(): Promise<readonly SessionEvent[] | undefined> {
    if (!this.#past) return this.#ended ? undefined : this.#begin();
    while (this.#unread.length === 0 && !this.#ended) await new Promise<void>((resolve) => (this.#wake = resolve));
    const batch = this.#unread.splice(0);
    return batch.length > 0 ? batch.filter(({ doc, seq }) => seq > (this.#past?.get(doc) ?? -1)) : undefined;
  }

  release(): void {
    this.#ended = true;
    this.#unsubscribe();
    this.#unsubscribe = () => {};
    this.#wake();
  }

  async #begin(): Promise<readonly SessionEvent[]> {
    const source = this.#source;
    this.#past = new Map();
    if (!isLive(source)) {
      this.#ended = true;
      if (source instanceof Blob || source instanceof Uint8Array) return (await readSession(source)).file.events;
      return parseSession(Array.isArray(source) ? { format: "navscope", version: 1, events: source } : source).events;
    }
    this.#unsubscribe = source.subscribe((event) => {
      this.#unread.push(event);
      this.#wake();
    });
    const release = (): void => this.release();
    source.closed?.then(release, release);
    const { events } = await source.session({ redact: false });
    for (const { doc, seq } of events) this.#past.set(doc, Math.max(seq, this.#past.get(doc) ?? 0));
    return events;
  }
}
