export const DEFAULT_SECONDS = 120;
/** A day. */
export const MOST_SECONDS = 86_400;
/** For the suspects and findings that are in hand at the end. With the closing of the tabs, the docs promise 30 s. */
const GRACE_SECONDS = 23;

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

/** Resolves with the work, or when the signal aborts. The work is then left to itself. */
export const untilAborted = (signal: AbortSignal, work: Promise<unknown>): Promise<unknown> =>
  Promise.race([
    work,
    new Promise((resolve) => (signal.aborted ? resolve(undefined) : signal.addEventListener("abort", resolve))),
  ]);
