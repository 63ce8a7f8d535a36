import type { SessionEvent } from "../events/schema.ts";
import type { ResolveStack } from "../stacks/parse.ts";
import { createFeed, type Feed, type FeedOptions } from "./feed.ts";
import { Reader, type Source } from "./reader.ts";

/** Turns events into items. Each use of a feed has its own. */
export interface Projection<Item> {
  add(events: readonly SessionEvent[], resolveStack: ResolveStack): Item[];
  /** What is left when the source has ended. */
  end?(): Item[];
  /** For an `await` that needs more than the first batch: the result, once it has one. */
  result?(ended: boolean): Item[] | undefined;
}

/** Awaited, it gives all that there is so far. Iterated, it goes on with the rest as it happens. */
export function feedOf<Item>(source: Source, project: () => Projection<Item>, { signal }: FeedOptions): Feed<Item> {
  async function* batches(reader: Reader): AsyncGenerator<readonly SessionEvent[]> {
    const release = (): void => reader.release();
    signal?.throwIfAborted();
    signal?.addEventListener("abort", release);
    try {
      for (let batch = await reader.read(); batch && !signal?.aborted; batch = await reader.read()) yield batch;
      signal?.throwIfAborted();
    } finally {
      signal?.removeEventListener("abort", release);
      release();
    }
  }

  async function collect(): Promise<Item[]> {
    const projection = project();
    const reader = new Reader(source);
    for await (const batch of batches(reader)) {
      const items = projection.add(batch, reader.resolveStack);
      const result = projection.result ? projection.result(false) : items;
      if (result) return result;
    }
    return projection.result?.(true) ?? [];
  }

  async function* follow(reader: Reader): AsyncGenerator<Item> {
    const projection = project();
    for await (const batch of batches(reader)) yield* projection.add(batch, reader.resolveStack);
    yield* projection.end?.() ?? [];
  }

  return createFeed(collect, () => {
    const reader = new Reader(source);
    const items = follow(reader);
    // A generator would put off its return until the next event, which may never come.
    return { next: () => items.next(), return: () => (reader.release(), items.return(undefined)) };
  });
}
