import type { EventOf, SessionEvent } from "../events/schema.ts";
import { routerBehind } from "../routers/state.ts";
import type { Cause, Entry, Navigation, Outcome } from "../history.ts";

export const navigationId = (doc: string, seq: number): string => `${doc}:${seq}`;

export function beginNavigation(
  event: SessionEvent,
  type: Navigation["type"],
  url: string,
  cause: Cause,
  from: Entry | undefined,
): Navigation {
  // Every field is set here, so that all navigations share one shape in memory.
  return {
    id: navigationId(event.doc, event.seq),
    frame: event.frame,
    type,
    url,
    redirectedFrom: [],
    cause,
    outcome: "pending",
    error: undefined,
    start: event.time,
    commit: undefined,
    end: undefined,
    from,
    to: undefined,
    delta: undefined,
    steps: undefined,
    pruned: 0,
    intercepted: false,
    crossDocument: false,
    parent: undefined,
    redirectOf: undefined,
    endedAt: undefined,
    bookkeeping: false,
    rolledBack: false,
    beyondUndo: false,
    navigate: undefined,
    view: undefined,
    name: undefined,
    settled: undefined,
    requests: [],
    events: [],
  };
}

export function redirect(navigation: Navigation, url: string): void {
  if (url !== navigation.url) navigation.redirectedFrom.push(navigation.url);
  navigation.url = url;
}

export function settle(navigation: Navigation, outcome: Outcome, time: number): void {
  navigation.outcome = outcome;
  navigation.end = Math.max(time, navigation.start);
}

export function fail(navigation: Navigation, event: EventOf<"navigateerror">): void {
  if (navigation.outcome !== "pending") return;
  const aborted = event.error.name === "AbortError";
  // A pushState is aborted by the next one in the same task, although it has done all that it was going to.
  if (aborted && navigation.to && !navigation.intercepted) return settle(navigation, "success", event.time);
  navigation.error = event.error;
  const refused = event.error.message === "undefined" && routerBehind(navigation)?.cancelsByRejecting;
  settle(navigation, event.defaultPrevented || refused ? "cancelled" : aborted ? "aborted" : "error", event.time);
}

const callTypes = new Map<string, Navigation["type"]>([
  ["history.pushState", "push"],
  ["navigation.navigate", "push"],
  ["form.submit", "push"],
  ["history.replaceState", "replace"],
  ["navigation.reload", "reload"],
  ["navigation.updateCurrentEntry", "update"],
]);

/** What a call that failed would have done. */
export const typeOfCall = (call: string): Navigation["type"] => callTypes.get(call) ?? "traverse";

/** From the click, since a router may load before it writes, until the page has settled. `end` is unknown until then. */
export function spanOf({ cause, start, end, settled, bookkeeping, frame }: Navigation): {
  start: number;
  end?: number;
} {
  const { input } = cause;
  const clicked = input && input.type !== "input" && input.frame === frame && !bookkeeping;
  return { start: clicked ? Math.min(input.time, start) : start, end: end && Math.max(end, settled ?? 0) };
}
