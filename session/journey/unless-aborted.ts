/** The same items, but a wait for the next one throws the signal's reason as soon as that is aborted. */
export async function* unlessAborted<Item>(items: AsyncIterator<Item>, signal?: AbortSignal): AsyncGenerator<Item> {
  let interrupt: ((reason: unknown) => void) | undefined;
  const onAbort = (): void => interrupt?.(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<IteratorResult<Item>>((resolve, reject) => {
        interrupt = reject;
        items.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    signal?.removeEventListener("abort", onAbort);
    // A generator puts off its return until what it waits for has come, which may be never.
    const closing = items.return?.().catch(() => {});
    if (!signal?.aborted) await closing;
  }
}
