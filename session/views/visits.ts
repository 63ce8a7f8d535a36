import type { EventOf, SessionEvent, View } from "../events/schema.ts";
import type { Navigation } from "../history.ts";
import { readAlike, resembles } from "./compare.ts";
import { namedSignOut, seenSignOut } from "./sign-out.ts";
import { Varying } from "./varying.ts";
import type { Change, SignOut, Visit } from "./visit.ts";

const KEPT_VIEWS = 6;
const KEPT_CHANGES = 5;
const KEPT_REQUESTS = 60;
const REMEMBERED_VISITS = 200;
/** How many visits back a rule can look from the present one. Older links are cut, so that memory is let go. */
const REACH = 4;
const RECENT_VISITS = 12;

function remember(visits: Map<string, Visit>, name: string | undefined, visit: Visit): void {
  if (name === undefined) return;
  visits.delete(name);
  visits.set(name, visit);
  if (visits.size > REMEMBERED_VISITS) visits.delete(visits.keys().next().value ?? "");
}

/** A router may render the next page before it writes history, so what came after the user's action does not count. */
function viewAsLeft({ views, first, start }: Visit, leaving: Navigation | undefined): View | undefined {
  const input = leaving?.cause.input;
  const actedAt = (input?.type === "input" ? input.startTime : undefined) ?? input?.time ?? Infinity;
  if (!first || (first.time > actedAt && actedAt > start)) return undefined;
  return views.findLast(({ time }) => time <= actedAt && time >= first.time) ?? first;
}

/** It was left before it settled, with nothing or the page before it still showing. That tells nothing of its own page. */
function wasLeftUnrendered({ left, previous, earlier, restedFor, used, by }: Visit): boolean {
  if (by === "load") return restedFor === 0 && left?.lines.length === 0;
  if (by !== "script" || restedFor > 0 || !left || !previous?.left || !readAlike(left, previous.left)) return false;
  return earlier?.left ? !readAlike(left, earlier.left) : !used;
}

/** A page that holds a request open never stops being busy. If the user goes on to use it, it was there all the same. */
function shownInUse({ view, previous, used }: Visit): View | undefined {
  const isDrawn = view && view.lines.length > 0 && view.waits === undefined && !used;
  return isDrawn && !(previous?.left && resembles(view, previous.left)) ? view : undefined;
}

function addChange(visit: Visit, change: Change): void {
  visit.changes = [...visit.changes.slice(1 - KEPT_CHANGES), change];
}

/** A word is recorded once it is whole, and so after the views that it led to. A tick has had its click. */
function addTyping(visit: Visit, { element, checked, startTime = 0 }: EventOf<"input">): void {
  const { first, view, views, start } = visit;
  if (!first || !view || checked !== undefined || startTime < start) return;
  const before = views.findLast(({ time }) => time <= startTime) ?? first;
  const last = visit.changes.at(-1);
  if (last?.after && last.after.time > before.time) last.after = before;
  addChange(visit, { element, before, after: view });
}

/** Follows one frame from visit to visit, and keeps what each showed. */
export class Visits {
  current: Visit | undefined;
  /** The latest visit at each URL that has a view, oldest first. */
  readonly byUrl = new Map<string, Visit>();
  readonly #byKey = new Map<string, Visit>();
  readonly #originals = new Map<string, Visit>();
  readonly #varying = new Varying();
  /** The latest few of `byUrl`, newest first. */
  #recent: Visit[] = [];
  #signOut: SignOut | undefined;
  #wroteAt = 0;
  /** The latest input was of a kind that saves or deletes things. */
  #mayWrite = false;

  /** The latest visit at an entry that has a view. */
  at(key: string): Visit | undefined {
    return this.current?.key === key && this.current.view ? this.current : this.#byKey.get(key);
  }

  /** `committed` is the navigation whose commit the event is. */
  note(event: SessionEvent, committed: Navigation | undefined): void {
    const visit = this.current;
    if (committed) return this.#commit(event, committed);
    if (event.type === "snapshot" && (visit?.doc !== event.doc || visit.url !== event.url))
      return this.#begin(event, undefined, event.entries[event.index]?.key, event.url);
    if (event.type === "gap" && event.reason !== "ring") this.current = undefined;
    if (event.type === "navigate" && event.formData) this.#noteWrite(event.time);
    if (event.type === "click" || event.type === "submit" || event.type === "keydown") {
      const { role, name = "" } = event.element;
      this.#mayWrite = role !== "link" || /delete|remove|out\b/i.test(name);
    }
    if (visit?.doc !== event.doc) return;
    visit.signOut = this.#signOut = namedSignOut(event, visit) ?? this.#signOut;
    switch (event.type) {
      case "view":
        return this.#see(visit, event);
      case "rest":
        if (visit.used) return;
        visit.restedFor = event.ms;
        visit.restedAt = event.time;
        return this.#learn(visit);
      case "request":
        return this.#answer(visit, event);
      case "listeners":
        visit.listeners = event.stacks;
        return;
      case "exception":
        if (visit.thrown.length < KEPT_CHANGES) visit.thrown.push(event);
        return;
      case "click":
        if (visit.view && (visit.first ??= shownInUse(visit)))
          addChange(visit, { element: event.element, before: visit.view });
        visit.used = true;
        return;
      case "submit":
      case "keydown":
      case "input":
        if (event.type === "input") addTyping(visit, event);
        // A word that was typed is recorded late, perhaps in the next visit.
        visit.used ||= ((event.type === "input" && event.startTime) || event.time) > visit.start;
        return;
      default:
    }
  }

  #commit(event: SessionEvent, navigation: Navigation): void {
    const visit = this.current;
    if (event.type === "loaderror") {
      this.#begin(event, navigation, navigation.navigate?.destination.key, navigation.url);
      if (this.current) this.current.loadError = event;
      return;
    }
    const { key, url } = navigation.to ?? {};
    const at = url ?? ("url" in event ? event.url : undefined) ?? navigation.url;
    const stays =
      event.type === "currententrychange" && visit?.doc === event.doc && visit.key === key && visit.url === at;
    if (!stays) this.#begin(event, navigation, key, at);
  }

  #begin(event: SessionEvent, arrival: Navigation | undefined, key: string | undefined, url: string): void {
    const previous = this.current;
    if (previous) this.#end(previous, arrival, event.time);
    const own = key === undefined ? undefined : this.#byKey.get(key);
    const visit: Visit = {
      arrival,
      key,
      url,
      doc: event.doc,
      start: event.time,
      by: event.type === "pageshow" ? "cache" : event.type === "currententrychange" ? "script" : "load",
      views: [],
      changes: [],
      used: false,
      restedFor: 0,
      thrown: [],
      listeners: [],
      requests: [],
      wroteAt: this.#wroteAt,
      signOut: this.#signOut,
      varying: this.#varying,
      recent: this.#recent,
      previous,
      earlier: own?.url === url ? own : this.byUrl.get(url),
    };
    if (arrival?.type === "push") remember(this.#originals, key, visit);
    visit.original = key === undefined ? undefined : this.#originals.get(key);
    if (visit.earlier) visit.earlier.earlier = undefined;
    let oldest = previous;
    for (let step = 0; step < REACH; step++) oldest = oldest?.previous;
    if (oldest) oldest.previous = undefined;
    this.current = visit;
  }

  #end(visit: Visit, leaving: Navigation | undefined, time: number): void {
    visit.leftBy = leaving;
    visit.end = time;
    visit.recent = [];
    visit.left = viewAsLeft(visit, leaving);
    if (!visit.left) return void (visit.first = undefined);
    if (wasLeftUnrendered(visit)) return;
    remember(this.#byKey, visit.key, visit);
    remember(this.byUrl, visit.url, visit);
    this.#recent = [visit, ...this.#recent.filter(({ url }) => url !== visit.url)].slice(0, RECENT_VISITS);
  }

  #see(visit: Visit, view: View): void {
    visit.used ||= Boolean(view.afterInput);
    visit.view = view;
    visit.views = [...visit.views.slice(1 - KEPT_VIEWS), view];
    const change = visit.changes.at(-1);
    if (change) change.after = view;
    if (view.busy) visit.restedFor = 0;
    else if (!visit.first || !visit.used) visit.first = view;
    if (visit.previous && visit.first) visit.previous.next = visit.first;
    if (visit.first === view) visit.signOut = this.#signOut = seenSignOut(visit) ?? this.#signOut;
  }

  /** Only a new document is sure to show its own URL's page, and only one that was settled to have shown all of it. */
  #learn({ by, view, earlier, wroteAt }: Visit): void {
    if (by === "load" && view && earlier?.first && earlier.restedFor > 0 && wroteAt < earlier.start)
      this.#varying.learn(earlier.first, view);
  }

  #answer(visit: Visit, request: EventOf<"request">): void {
    if (visit.requests.length < KEPT_REQUESTS) visit.requests.push(request);
    if (!visit.used) visit.restedFor = 0;
    // After a link, or with no input at all, a POST is a query or a tracker's.
    const writes = this.#mayWrite ? !/^(GET|HEAD|OPTIONS)$/.test(request.method) : request.method === "DELETE";
    if (writes) this.#noteWrite(request.startTime);
  }

  #noteWrite(time: number): void {
    this.#wroteAt = time;
    if (this.current) this.current.wroteAt = time;
  }
}
