import { Impossible, Refusal, asProgress, follow, thereafter, type Actor, type Progress } from "./actor.ts";

const NO_EFFECT_MS = 3000;

export function traverseTo({ navigation, act, info }: Actor, key: string): Progress {
  const entries = navigation.entries();
  const entry = entries.find((other) => other.key === key);
  if (!entry) throw new Impossible("That entry is gone: it was pruned or evicted, or it belongs to another site.");
  // Firefox goes on listing entries that it has dropped from the 50 that it keeps.
  const evicted = entry.index < entries.length - history.length;
  const progress = follow(act(() => navigation.traverseTo(key, { info })));
  const explain = (error: unknown): never => {
    throw evicted
      ? new Impossible(`That entry is gone: the browser still lists it, but keeps only the last ${history.length}.`)
      : error;
  };
  return { committed: progress.committed.catch(explain), finished: progress.finished.catch(explain) };
}

/** Moves through the tab's history as its buttons do, which reaches other sites and frames too. It reports nothing. */
export function traverseBy({ navigation, act }: Actor, delta: number): Progress {
  const watch = new AbortController();
  const { signal } = watch;
  const { length } = window;
  const done = new Promise<string | void>((resolve, reject) => {
    const timer = setTimeout(() => {
      if (length > 0) resolve("This frame did not move. Another one may have.");
      else reject(new Refusal(`There is no entry ${delta < 0 ? "before" : "after"} this one.`));
    }, NO_EFFECT_MS);
    navigation.addEventListener("navigate", () => clearTimeout(timer), { signal });
    navigation.addEventListener("navigatesuccess", () => resolve(), { signal });
    navigation.addEventListener("navigateerror", (event) => reject(event.error), { signal });
    act(() => history.go(delta));
  });
  return asProgress(done.finally(() => watch.abort()));
}

/** Runs `work` with the entry current, going there first if the user has moved since. */
export function onEntry(actor: Actor, key: string, work: () => Progress): Progress {
  if (actor.navigation.currentEntry?.key === key) return work();
  const there = traverseTo(actor, key);
  there.committed.catch(() => {});
  return thereafter(there.finished, work);
}
