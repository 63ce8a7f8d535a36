import { currentIndex, findEntry, fireCurrentEntryChange, fireDispose, newEntry, placeEntry } from "../entries.ts";
import type { Attempt, Entry, Source } from "../model.ts";
import {
  fireNavigateEvent,
  fireTraverseNavigateEvent,
  requestFor,
  settleUpcomingTraversal,
  updateEntries,
} from "../navigate-event-steps.ts";
import { canRewriteUrl, isFragmentNavigation, parseUrl } from "../urls.ts";
import { commitWithPopState, entryFor, muteHashChange, show, type Simulation } from "./simulation.ts";

/** Fires the navigate event for a URL. Returns true if another document is to be loaded, which is up to the DOM. */
export function follow(
  simulation: Simulation,
  url: string,
  source: Source,
  behavior: NavigationHistoryBehavior = "auto",
): boolean {
  catchUp(simulation);
  function commit(attempt: Attempt): void {
    const entry = entryFor(simulation, attempt, !attempt.interception);
    if (attempt.sameDocument && !(attempt.interception && source.tracker)) {
      return commitWithPopState(simulation, attempt, entry);
    }
    show(simulation, entry.url, null);
    updateEntries(attempt, entry);
  }
  return fireNavigateEvent(simulation, requestFor(simulation, url, source, behavior, commit));
}

export function reload(simulation: Simulation, source: Source): void {
  const { current } = simulation;
  const commit = (attempt: Attempt): void => updateEntries(attempt, current);
  if (fireNavigateEvent(simulation, { ...source, navigationType: "reload", url: current.url, commit })) {
    simulation.location.reload();
  }
}

export function traverse(simulation: Simulation, { key }: Entry): void {
  simulation.later(() => {
    catchUp(simulation);
    if (simulation.heading?.key === key) simulation.heading = undefined;
    const entry = findEntry(simulation.entries, key);
    if (!entry || entry === simulation.current) return settleUpcomingTraversal(simulation, key);
    fireTraverseNavigateEvent(simulation, entry, {
      commit: (attempt) => commitWithPopState(simulation, attempt, entry),
    });
  });
}

export function traverseByDelta(simulation: Simulation, delta: number): void {
  catchUp(simulation);
  if (!delta) return reload(simulation, { state: simulation.current.state });
  const { entries } = simulation;
  const heading = findEntry(entries, simulation.heading?.key);
  const entry = entries[(heading ? entries.indexOf(heading) : currentIndex(simulation)) + delta];
  if (!entry) return;
  simulation.heading = entry;
  traverse(simulation, entry);
}

/** The state is not cloned, since the DOM does not clone it either. */
export function pushOrReplaceState(simulation: Simulation, navigationType: "push" | "replace", args: unknown[]): void {
  catchUp(simulation);
  const [classicState, , given] = args as [unknown, string, string | URL | undefined];
  const from = simulation.current.url;
  const url = given ? parseUrl(String(given), simulation.baseUrl()) : from;
  if (args.length < 2 || !url || !canRewriteUrl(from, url)) {
    // The DOM throws its own error.
    return simulation.writes[navigationType].apply(simulation.history, args as Parameters<History["pushState"]>);
  }
  function commit(attempt: Attempt): void {
    show(simulation, attempt.url, classicState, attempt.navigationType === "push");
    updateEntries(attempt, Object.assign(entryFor(simulation, attempt), { classicState }));
  }
  fireNavigateEvent(simulation, { navigationType, url, sameDocument: true, commit });
}

/** Reports a URL that the DOM has set by itself: for `location`, or in happy-dom in place of loading a page. */
export function catchUp(simulation: Simulation): void {
  const { current, ongoing } = simulation;
  const url = simulation.location.href;
  if (url === current.url) return;
  const restore = (): void => show(simulation, current.url, current.classicState);
  // happy-dom follows a link as the click passes it, before the listeners further up have been asked.
  const clicked = simulation.click?.eventPhase ? (simulation.click.composedPath() as HTMLAnchorElement[]) : [];
  if (clicked.some((element) => element.href === url)) {
    muteHashChange(simulation, current.url, url);
    return restore();
  }

  const hasGrown = simulation.readLength() > simulation.knownLength;
  simulation.knownLength = simulation.readLength();
  if (ongoing?.url === url && !ongoing.reached) return updateEntries(ongoing, entryFor(simulation, ongoing));
  if (!isFragmentNavigation(current.url, url)) {
    const entry = newEntry(url, "", 0, hasGrown ? undefined : current);
    entry.classicState = simulation.history.state;
    const disposed = placeEntry(simulation, entry);
    fireCurrentEntryChange(simulation, current, hasGrown ? "push" : "replace");
    return fireDispose(simulation, disposed);
  }
  // As in a browser, the page hears of it before the URL changes.
  restore();
  const request = requestFor(simulation, url, {}, hasGrown ? "push" : "replace", (attempt) => {
    show(simulation, attempt.url, null);
    updateEntries(attempt, entryFor(simulation, attempt, !attempt.interception));
  });
  fireNavigateEvent(simulation, request);
}
