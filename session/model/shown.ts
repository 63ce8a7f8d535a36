import type { EventOf, SessionEvent, View } from "../events/schema.ts";
import { LOG_FRAMES, REQUESTS } from "../limits.ts";
import { linesOnlyIn, nameOf, viewId } from "../views/compare.ts";
import type { Visit } from "../views/visit.ts";
import { Visits } from "../views/visits.ts";
import { spanOf } from "./navigations.ts";
import type { Navigation } from "../history.ts";

/** Gives the navigation that began a visit the page that it led to. */
function settle({ arrival, first, previous }: Visit): void {
  if (!arrival || !first || arrival.view === first) return;
  const before = arrival.view;
  // A counter that moves later is no part of the navigation, but the content that follows a skeleton is.
  const redrawn = !before || linesOnlyIn(first, before).length > first.lines.length / 5;
  if (redrawn) arrival.settled = Math.min(first.changedAt ?? 0, first.time) || undefined;
  arrival.view = first;
  const shown = previous?.left ? previous : previous?.previous;
  const unchanged =
    shown?.left && first.title === shown.left.title && first.headings.join() === shown.left.headings.join();
  arrival.name = (unchanged && shown.arrival?.name) || nameOf(first, shown?.left);
}

/** What each frame has shown, and the views and requests that belong to each navigation. */
export class Shown {
  readonly #frames = new Map<string, Visits>();
  readonly #views = new Map<string | undefined, View>();

  /** By its `doc:seq`. */
  view(id: string | undefined): View | undefined {
    return this.#views.get(id);
  }

  /** What an entry showed when it was last seen, and what to call that page. */
  ofEntry(frame: string, key: string): { view?: View; name?: string } {
    const visit = this.#frames.get(frame)?.at(key);
    const view = visit?.left ?? visit?.first ?? visit?.view;
    return {
      view,
      name: view && (visit?.arrival?.name ?? nameOf(view, visit?.previous?.left)),
    };
  }

  visitsOf(frame: string): Visits | undefined {
    return this.#frames.get(frame);
  }

  /** `committed` is the navigation whose commit the event is. */
  note(event: SessionEvent, committed: Navigation | undefined): void {
    let visits = this.#frames.get(event.frame);
    if (!visits) {
      if (this.#frames.size > LOG_FRAMES) this.#frames.delete(Array.from(this.#frames.keys())[1] ?? "");
      this.#frames.set(event.frame, (visits = new Visits()));
    }
    if (event.type === "view") this.#views.set(viewId(event), event);
    const before = visits.current;
    visits.note(event, committed);
    const visit = visits.current;
    if (!visit) return;
    if (event.type === "view") settle(visit);
    if (event.type === "request") addRequest(visit, event);
    // A router that loads first has had its answers by now.
    if (committed && before && visit !== before) {
      const { start } = spanOf(committed);
      committed.requests = before.requests.filter(({ startTime }) => startTime >= start);
    }
  }
}

/** A late answer belongs to the navigation that asked for it. */
function addRequest(visit: Visit, request: EventOf<"request">): void {
  const owner = [visit, visit.previous].find((one) => one?.arrival && spanOf(one.arrival).start <= request.startTime);
  const requests = owner?.arrival?.requests;
  if (requests && (owner !== visit || !visit.used) && requests.length < REQUESTS) requests.push(request);
}
