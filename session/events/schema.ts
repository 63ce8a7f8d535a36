import * as v from "valibot";
import * as part from "./parts.ts";
import { view } from "./view.ts";

const { count, element, origin, value } = part;

const envelope = {
  /** Counts from 0 in each document. */
  seq: count,
  /** Milliseconds since the epoch. */
  time: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  frame: v.string(),
  doc: v.string(),
};

type EventSchema<Type extends string, Fields extends v.ObjectEntries> = v.ObjectSchema<
  { type: v.LiteralSchema<Type, undefined> } & typeof envelope & Fields,
  undefined
>;

function event<Type extends string, Fields extends v.ObjectEntries>(
  type: Type,
  fields: Fields,
): EventSchema<Type, Fields> {
  return v.object({ type: v.literal(type), ...envelope, ...fields });
}

/** The `seq` of the navigate event that this one belongs to. */
const nav = v.optional(count);
const stack = v.optional(v.string());
/** Oldest first. */
const callers = v.optional(v.array(part.caller));
const flag = v.optional(v.literal(true));
/**
 * What every click, key, submit and field change has. `synthetic`: a script dispatched it. `outside`: that script was
 * not the page's, but the console's or a test's.
 */
const input = { element, synthetic: flag, outside: flag, by: origin.by };
/** The document's vertical scroll offset, and the largest that its height allows. */
const scroll = { y: v.number(), maxY: v.number() };

export const eventSchemas = [
  /** The first event of a document. */
  event("document", {
    ...part.snapshot,
    /** When the browser began to fetch it. */
    startTime: v.number(),
    loadType: v.picklist(["navigate", "reload", "back_forward", "prerender"]),
    activation: v.optional(part.activation),
    referrer: v.optional(v.string()),
    /** Of its response, and how many times the server redirected on the way, where the browser tells. */
    status: v.optional(count),
    redirects: v.optional(count),
    /** Why the back/forward cache did not restore it, from it and its frames. Only Chromium says. */
    notRestoredReasons: v.optional(v.array(v.string())),
  }),
  /** The state of things where recording began or resumed. */
  event("snapshot", part.snapshot),
  /** Only for a return from the back/forward cache. */
  event("pageshow", { ...part.snapshot, activation: v.optional(part.activation) }),
  event("load", { title: v.string() }),
  /** `unloadListener`: the page added one, at `stack`. Chromium does not tell when that keeps it out of the cache. */
  event("pagehide", { persisted: v.boolean(), scroll: v.optional(v.object(scroll)), unloadListener: flag, stack }),

  event("navigate", {
    ...origin,
    navigationType: part.navigationType,
    destination: v.object({
      url: v.string(),
      sameDocument: v.boolean(),
      key: v.optional(v.string()),
      index: v.optional(count),
      state: v.optional(value),
    }),
    userInitiated: v.boolean(),
    hashChange: v.boolean(),
    canIntercept: v.boolean(),
    cancelable: v.boolean(),
    downloadRequest: v.optional(v.string()),
    formData: v.optional(v.array(part.formField)),
    info: v.optional(value),
    sourceElement: v.optional(element),
    /** The function that was called, such as `history.pushState`. */
    call: v.optional(v.string()),
    callers,
    /** It follows the previous navigate event with no pause between. */
    sameTask: flag,
    /** When the user last pressed a key or a pointer in this document, and last turned a wheel or dragged. */
    pressedAt: v.optional(v.number()),
    movedAt: v.optional(v.number()),
    /** Absent at the top of the page. */
    scroll: v.optional(v.object(scroll)),
  }),
  event("intercept", {
    nav,
    stack,
    handler: v.boolean(),
    precommitHandler: v.boolean(),
    focusReset: v.optional(v.string()),
    scroll: v.optional(v.string()),
  }),
  /** `preventDefault()` on a navigate event. */
  event("cancel", { nav, stack }),
  /** A precommit handler's `redirect()`. */
  event("redirect", { nav, stack, url: v.string() }),
  event("transition", { nav, phase: v.picklist(["start", "commit"]) }),
  event("currententrychange", {
    nav,
    /** Only for `updateCurrentEntry`, which has no navigate event. */
    ...origin,
    navigationType: v.nullable(part.navigationType),
    entry: part.entry,
    index: v.number(),
    historyState: v.optional(value),
    historyLength: count,
  }),
  event("dispose", { key: v.string(), id: v.string() }),
  event("navigatesuccess", { nav }),
  event("navigateerror", { nav, error: part.errorInfo, defaultPrevented: flag }),
  /** An intercepted navigation is still pending after 10 s in which the page was visible and running. */
  event("stall", { nav }),
  /**
   * Where a scrollable page stands 1 s and 3 s after a traversal, unless the user has taken over. `peak` is the
   * largest offset since. `manual` is `history.scrollRestoration`. `stack`: where the page has since asked for `y`.
   */
  event("scrollcheck", { ...scroll, peak: v.number(), manual: flag, stack }),
  event("popstate", { state: v.optional(value), synthetic: flag, by: origin.by }),
  event("hashchange", { oldURL: v.string(), newURL: v.string(), synthetic: flag }),

  event("view", view),
  /** The page has had nothing under way for `ms`, and still shows its latest view. */
  event("rest", { ms: count }),
  /** A request of the page's own has been answered, or has failed if there is no `status`. */
  event("request", {
    url: v.string(),
    method: v.string(),
    startTime: v.number(),
    status: v.optional(count),
    /** It is for code, and not for data. */
    script: flag,
    stack,
  }),
  /** Where the page added the `popstate` and `hashchange` listeners that are about to hear of a traversal. */
  event("listeners", { stacks: v.array(v.string()) }),
  /** An uncaught error in a traversal's listener. */
  event("exception", { error: part.errorInfo }),
  /** The browser shows its own error page. No script runs there, so this event has a `doc` of its own. */
  event("loaderror", { url: v.string(), reason: v.string() }),

  /** A call whose navigate event comes later, if at all, and perhaps in another frame: a traversal or `form.submit`. */
  event("call", { ...origin, call: v.string(), delta: v.optional(v.number()), key: v.optional(v.string()) }),
  /** A call that threw, that the browser dropped in silence, or that it rejected before any navigate event. */
  event("callerror", {
    ...origin,
    call: v.string(),
    callers,
    outcome: v.picklist(["threw", "dropped", "rejected"]),
    url: v.optional(v.string()),
    error: v.optional(part.errorInfo),
  }),

  /** `keyboard`: it came from Enter or Space. `modified`: a modifier key was down. */
  event("click", { ...input, keyboard: flag, modified: flag }),
  /** `key` is left out when it is a character. */
  event("keydown", { ...input, key: v.optional(v.string()) }),
  /** A field's latest content. `secret`: a password or card field, whose content is never recorded. */
  event("input", {
    ...input,
    value: v.optional(v.string()),
    checked: v.optional(v.boolean()),
    secret: flag,
    /** The first of the changes that it stands for. Its `time` is that of the next event. */
    startTime: v.optional(v.number()),
  }),
  event("submit", { ...input, submitter: v.optional(element), method: v.string(), action: v.string() }),

  // From `navscope/proposals`. `key` is the entry that it concerns, or that the navigation began at.
  event("navigatefrom", { key: v.string() }),
  event("navigateto", { key: v.string() }),
  event("finish", { key: v.string() }),
  event("transitionredirect", { key: v.string() }),
  /** `transition.rollback()` has committed. It undid `count` navigations: more than one after a redirect. */
  event("rollback", { key: v.string(), count }),
  event("statestorage", { key: v.string(), items: v.optional(value) }),

  /** The end of something that Navscope did. `navigation` is the one that it rolled back or replayed. */
  event("action", {
    action: part.action,
    navigation: v.optional(v.string()),
    ok: v.boolean(),
    message: v.optional(v.string()),
  }),
  /** Stands for events that are not in the log. */
  event("gap", { count, reason: v.picklist(["lost", "ring", "queue", "limit", "paused", "invalid"]) }),
] as const;

export const eventSchema = v.variant("type", eventSchemas);

export type SessionEvent = v.InferOutput<(typeof eventSchemas)[number]>;
export type EventOf<Type extends SessionEvent["type"]> = Extract<SessionEvent, { type: Type }>;

type Without<Event, Keys extends string> = Event extends unknown ? Omit<Event, Keys> : never;
/** An event as it leaves the recorder. Whoever carries it adds the frame, which a page does not get to choose. */
export type RecordedEvent = Without<SessionEvent, "frame">;
export type EventBody = Without<SessionEvent, keyof typeof envelope>;
export type UserInput = EventOf<"click" | "keydown" | "input" | "submit">;
export type View = EventOf<"view">;
