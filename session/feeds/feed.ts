/** Await it for a list. Iterate it with `for await` for each item as it comes. */
export interface Feed<Item> extends PromiseLike<Item[]>, AsyncIterable<Item> {}

export interface FeedOptions {
  /** Ends a loop or a wait, which then throws the signal's reason. */
  signal?: AbortSignal;
}

/** An outcome, in the shape of `Promise.allSettled`. */
export type Settled<Value, Reason = unknown> =
  | { status: "fulfilled"; value: Value }
  | { status: "rejected"; reason: Reason };

/** Nothing is read until the feed is used, and each use reads for itself. */
export const createFeed = <Item>(collect: () => Promise<Item[]>, iterate: () => AsyncIterator<Item>): Feed<Item> => ({
  // oxlint-disable-next-line unicorn/no-thenable -- To be awaited is its purpose.
  then: (onItems, onError) => collect().then(onItems, onError),
  [Symbol.asyncIterator]: iterate,
});
