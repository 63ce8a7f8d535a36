import type { SessionEvent } from "../events/schema.ts";
import type { SessionFile } from "../file-format.ts";
import { parseSession, readSession } from "../file/read.ts";
import { KnownStacks } from "../stacks/known-stacks.ts";
import { parseStack, type ResolveStack } from "../stacks/parse.ts";

/** A live source that maps stacks as it records has this method. It resolves when those so far are mapped. */
export const MAPPED_STACKS = Symbol("mapped stacks");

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
  /** Gives the frames of the stacks in what has been read. */
  resolveStack: ResolveStack = parseStack;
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
    if (batch.some((event) => "stack" in event)) await this.#awaitMaps();
    return batch.length > 0 ? batch.filter(({ doc, seq }) => seq > (this.#past?.get(doc) ?? -1)) : undefined;
  }

  release(): void {
    this.#ended = true;
    this.#unsubscribe();
    this.#unsubscribe = () => {};
    this.#wake();
  }

  #open(file: SessionFile): SessionEvent[] {
    this.resolveStack = new KnownStacks(file).resolve;
    return file.events;
  }

  async #awaitMaps(): Promise<void> {
    const source = this.#source as { [MAPPED_STACKS]?(): Promise<ResolveStack> };
    this.resolveStack = (await source[MAPPED_STACKS]?.()) ?? this.resolveStack;
  }

  async #begin(): Promise<readonly SessionEvent[]> {
    const source = this.#source;
    this.#past = new Map();
    if (!isLive(source)) {
      this.#ended = true;
      if (source instanceof Blob || source instanceof Uint8Array) return this.#open((await readSession(source)).file);
      return this.#open(
        parseSession(Array.isArray(source) ? { format: "navscope", version: 1, events: source } : source),
      );
    }
    this.#unsubscribe = source.subscribe((event) => {
      this.#unread.push(event);
      this.#wake();
    });
    const release = (): void => this.release();
    source.closed?.then(release, release);
    const events = this.#open(await source.session({ redact: false }));
    for (const { doc, seq } of events) this.#past.set(doc, Math.max(seq, this.#past.get(doc) ?? 0));
    return events;
  }
}
