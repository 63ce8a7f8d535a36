export const DEFAULT_SECONDS = 120;
/** A day. */
export const MOST_SECONDS = 86_400;

/** Gives `work` a signal that aborts when the time is up, or with `early`. */
export async function withTimeLimit<Result>(
  seconds: number,
  early: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  // Not `AbortSignal.timeout`, which Node 20 may collect as garbage while `any` still waits for it.
  const clock = new AbortController();
  const timer = setTimeout(() => clock.abort(new DOMException("The time is up.", "TimeoutError")), seconds * 1000);
  try {
    return await work(AbortSignal.any([clock.signal, ...(early ? [early] : [])]));
  } finally {
    clearTimeout(timer);
  }
}
