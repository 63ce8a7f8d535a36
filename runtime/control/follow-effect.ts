import { Refusal, asProgress, type Actor, type Progress } from "./actor.ts";

/** Does something to the page, and follows the navigation that comes of it, however long the router loads first. */
export function followEffect({ navigation, act, until }: Actor, work: () => void): Progress {
  const watch = new AbortController();
  const { signal } = watch;
  const from = navigation.currentEntry?.key;
  const fromUrl = location.href;
  const done = new Promise<void>((resolve, reject) => {
    const moved = (): boolean => navigation.currentEntry?.key !== from || location.href !== fromUrl;
    let plainWrite = false;
    let begun = false;
    const onNavigate = (event: NavigateEvent): void => {
      plainWrite = event.destination.sameDocument && !event.sourceElement;
      begun ||= !plainWrite;
    };
    // A router's own writes on the way, and their aborts, are not the outcome.
    navigation.addEventListener("navigate", onNavigate, { signal });
    navigation.addEventListener("navigatesuccess", () => (moved() || !plainWrite) && resolve(), { signal });
    navigation.addEventListener("navigateerror", (event) => plainWrite || reject(event.error), { signal });
    act(work);
    void until?.(() => begun || signal.aborted).then(() => {
      if (!begun) reject(new Refusal("The app blocked it, or did not navigate."));
    });
  });
  return asProgress(done.finally(() => watch.abort()));
}
