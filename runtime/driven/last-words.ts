import { listen, now, setTimeout } from "../recorder/builtins.ts";

const KEY = "navscope.driven";
const POLL_MS = 10;
const PATIENCE_MS = 1500;

/** Sends a batch, and resolves when Playwright has it. `leaving`: it is the last before the page is hidden. */
export type Send = (json: string, leaving?: boolean) => Promise<unknown>;

function inStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return window === top ? work(sessionStorage) : undefined;
  } catch {
    // It may be full or forbidden. The log then has a gap.
    return undefined;
  }
}

/**
 * What a page says on its way into the back/forward cache never reaches Playwright. So it leaves all that it has had no
 * answer to in session storage, and the next document sends that before anything of its own.
 */
export function relayLastWords(send: Send): Send {
  const unanswered = new Set<string>();
  let turn: Promise<unknown> | undefined;

  function pickUp(storage: Storage): boolean {
    const batches = storage.getItem(KEY);
    storage.removeItem(KEY);
    for (const batch of batches?.split("\n") ?? []) if (batch) void send(batch);
    return batches !== null;
  }

  /** Chromium shows a page from the cache before it hides the other one. */
  async function awaitLastWords(): Promise<void> {
    const deadline = now() + PATIENCE_MS;
    while (inStorage(pickUp) === false && now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }

  inStorage(pickUp);
  listen(window, "pageshow", ({ persisted }: PageTransitionEvent) => {
    if (!persisted) return;
    // Those of another origin are out of reach.
    if (navigation.activation?.from) turn = awaitLastWords().then(() => (turn = undefined));
    else inStorage(pickUp);
  });

  return async (json, leaving) => {
    unanswered.add(json);
    if (leaving) {
      inStorage((storage) => storage.setItem(KEY, [storage.getItem(KEY), ...unanswered].join("\n")));
      unanswered.clear();
    }
    await (turn ? turn.then(() => send(json)) : send(json));
    unanswered.delete(json);
  };
}
