export const DEFAULT_SECONDS = 120;
/** A day. */
export const MOST_SECONDS = 86_400;
/** When to give up on the checks and the fixes of findings that are in hand at the end. */
const GRACE_SECONDS = 30;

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

/** Aborts a little after an audit has been ended. */
export function afterGrace(signal: AbortSignal): AbortSignal {
  const later = new AbortController();
  const begin = (): void => {
    // In Node it must not keep the process alive.
    const timer = setTimeout(() => later.abort(signal.reason), GRACE_SECONDS * 1000) as unknown as { unref?(): void };
    timer.unref?.();
  };
  if (signal.aborted) begin();
  else signal.addEventListener("abort", begin);
  return later.signal;
}
