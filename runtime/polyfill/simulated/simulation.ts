import { newEntry } from "../entries.ts";
import type { Attempt, Entry } from "../model.ts";
import { updateEntries } from "../navigate-event-steps.ts";
import type { Page } from "../page.ts";
import { isHashChange } from "../urls.ts";

// jsdom and happy-dom have half a history: one traverses on timers that a test may fake, the other drops the entries
// ahead at every replace, and neither can be emptied. So the entries live in memory, and the DOM only shows the URL.

export interface Simulation extends Page {
  /** The DOM's own, or the wrappers that were around them first. */
  writes: Record<"push" | "replace", History["pushState"]>;
  /** The length of the DOM's own list, which stays at its last entry. */
  readLength(): number;
  knownLength: number;
  /** Old and new URL of each hashchange that the page must not hear: happy-dom fires one for any write. */
  mutedHashChanges: string[];
  /** The click that is being dispatched. */
  click?: Event;
  /** Where the traversals that have yet to run are heading. */
  heading?: Entry;
}

export function muteHashChange(simulation: Simulation, from: string, url: string): void {
  // jsdom fires one only for `location`. Unlike happy-dom, it has `isTrusted`.
  const isHappyDom = new simulation.window.Event("").isTrusted === undefined;
  if (isHappyDom && new URL(from).hash !== new URL(url).hash) simulation.mutedHashChanges.push(from + url);
}

/** Has the DOM show a URL and a `history.state`. */
export function show(simulation: Simulation, url: string, classicState: unknown, push?: boolean): void {
  const from = simulation.location.href;
  simulation.writes[push ? "push" : "replace"].call(simulation.history, classicState ?? null, "", url);
  simulation.knownLength = simulation.readLength();
  muteHashChange(simulation, from, url);
}

/** The entry that a push or replace makes. A fragment navigation that is not intercepted carries the state over. */
export function entryFor({ current }: Simulation, attempt: Attempt, keepsState?: boolean): Entry {
  const entry = newEntry(attempt.url, "", 0, attempt.navigationType === "push" ? undefined : current);
  if (keepsState) entry.state = current.state;
  return entry;
}

/** Commits with the events of a traversal or a fragment navigation. */
export function commitWithPopState(simulation: Simulation, attempt: Attempt, entry: Entry): void {
  const { window } = simulation;
  const oldURL = simulation.current.url;
  const newURL = entry.url;
  show(simulation, newURL, entry.classicState);
  updateEntries(attempt, entry, () => {
    window.dispatchEvent(new window.PopStateEvent("popstate", { state: entry.classicState ?? null }));
  });
  if (attempt.interception || !isHashChange(oldURL, newURL)) return;
  simulation.later(() => {
    const event = new window.HashChangeEvent("hashchange", { oldURL, newURL });
    ownEvents.add(event);
    window.dispatchEvent(event);
  });
}

const ownEvents = new WeakSet<Event>();

export function isMuted(simulation: Simulation, event: HashChangeEvent): boolean {
  const index = ownEvents.has(event) ? -1 : simulation.mutedHashChanges.indexOf(event.oldURL + event.newURL);
  if (index >= 0) simulation.mutedHashChanges.splice(index, 1);
  return index >= 0;
}
