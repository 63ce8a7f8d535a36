import { URL, after, append, apply, guard, listen, now, undoAll } from "../builtins.ts";
import { takeStack } from "../capture-stack.ts";
import type { Context } from "../context.ts";
import { patch, type AnyFunction } from "../patch.ts";
import { readProperty } from "../read-property.ts";
import { clip, recordableUrl } from "../describe/text.ts";
import type { OpenRequest } from "../work.ts";

/** A request whose end was never heard of is forgotten after this long. */
const FORGET_MS = 120_000;
const UNTOLD_SCRIPTS = 500;

/** A request that comes from so long a timer is taken for a poll. */
const POLL_MS = 800;
/** A long poll is asked again as soon as it has been answered. */
const RENEWAL_MS = 100;
const SLOW_SCRIPT_MS = 200;
const FRAMES = 12;

const { Request, Promise, PerformanceObserver, performance } = globalThis;

type Trap = (...args: never[]) => unknown;

interface Begun {
  request: OpenRequest;
  answer: (status: number | undefined) => void;
}

/** Any other object's `toString` is the page's code, and must not run again. */
function urlOf(resource: unknown): string {
  const text = resource instanceof Request ? resource.url : resource instanceof URL ? resource.href : resource;
  return typeof text === "string" ? new URL(text, document.baseURI).href.replace(/#.*/, "") : "";
}

/** Records the page's requests, and tells which it is waiting for and which scripts it has. It reads no body or header. */
export function watchRequests(context: Context): () => void {
  const { work } = context;
  const watchedFrom = performance.now();
  /** The latest request that a timer began, and the input before it. */
  let timed: { url: string; input: Context["input"] } | undefined;
  /** The latest GET to succeed, if the server kept it waiting. */
  let late: { path: string; page: string; input: Context["input"]; end: number } | undefined;
  const opened = new WeakMap<object, { method: unknown; url: unknown }>();

  function begin(trap: Trap, url: string, method: unknown, signal?: unknown): Begun {
    const { ticking, timer, input } = context;
    const repeats = timer !== undefined && timed?.url === url && timed.input === input;
    const page = location.href;
    const verb = typeof method === "string" ? clip(method.toUpperCase(), 20) : "GET";
    const asking = work.longPolls.describe(url, verb);
    const { path } = asking;
    const follows = late?.path === path && late.input === input && late.page === page && now() - late.end < RENEWAL_MS;
    const renews = follows && asking.continues;
    const polls = Boolean(ticking) || repeats || renews || (timer?.delay ?? 0) >= POLL_MS;
    if (timer) timed = { url, input };
    const request: OpenRequest = {
      url,
      start: now(),
      polls,
      held: renews,
      asking,
      signal: signal instanceof AbortSignal ? signal : undefined,
    };
    const stack = !polls && /^https?:/.test(url) && work.requestsLeft-- > 0 ? takeStack(trap, FRAMES) : undefined;
    work.requests.set(request, true);
    const answer = guard((status: number | undefined): void => {
      if (stack && context.active)
        context.note(
          { type: "request", url: recordableUrl(url), method: verb, startTime: request.start, status },
          stack,
        );
      const succeeded = status && status < 400;
      if (succeeded) work.longPolls.noteAnswer(asking);
      if (succeeded && asking.isGet)
        late = now() - request.start >= POLL_MS ? { path, page, input: context.input, end: now() } : undefined;
      if (polls) work.polledAt = now();
      else work.onAnswer?.();
    });
    return { request, answer };
  }

  const beginFetch = guard(({ 0: resource, 1: options }: unknown[]) => {
    const given = resource instanceof Request ? resource : undefined;
    const method = readProperty(options, "method") ?? given?.method;
    return begin(onFetch, urlOf(resource), method, readProperty(options, "signal") ?? given?.signal);
  });

  function onFetch(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    const result = apply(target, self, args);
    const begun = context.active && result instanceof Promise ? beginFetch(args) : undefined;
    if (!begun) return result;
    const { request, answer } = begun;
    // The page gets the promise that follows ours. A handler on its own would hide a rejection that it leaves unhandled.
    return after(
      result as Promise<Response>,
      (response) => {
        request.response = response;
        // Only these get the timing entry that tells of their body's end.
        if (!/^https?:/.test(request.url)) work.requests.delete(request);
        answer(response?.status);
        return response;
      },
      (error) => {
        work.requests.delete(request);
        answer(undefined);
        throw error;
      },
    );
  }

  const noteOpen = guard((xhr: object, { 0: method, 1: url }: unknown[]) => opened.set(xhr, { method, url }));

  const beginXhr = guard((xhr: XMLHttpRequest) => {
    const { method, url } = opened.get(xhr) ?? {};
    const { request, answer } = begin(onSend, urlOf(url), method);
    // Before the page's own listeners for `load`, in which it renders the answer.
    const stop = listen(xhr, "readystatechange", () => {
      if (xhr.readyState !== 4) return;
      work.requests.delete(request);
      answer(xhr.status || undefined);
      stop();
    });
  });

  function onSend(target: AnyFunction, self: XMLHttpRequest, args: unknown[]): unknown {
    const result = apply(target, self, args);
    // A synchronous request has ended by now.
    if (context.active && self.readyState !== 4) beginXhr(self);
    return result;
  }

  /** An `import()` shows in no other way, and only once it is over. */
  function noteScript({ name, startTime, duration, responseStatus: status }: PerformanceResourceTiming): void {
    if (document.readyState !== "complete" || duration < SLOW_SCRIPT_MS || work.requestsLeft-- <= 0) return;
    const began = now() - (performance.now() - startTime);
    context.note({ type: "request", url: recordableUrl(name), method: "GET", startTime: began, status, script: true });
    work.onAnswer?.();
  }

  function onLoaded(entry: PerformanceResourceTiming): void {
    const { name, initiatorType } = entry;
    work.loadedAt = now();
    if (initiatorType === "script" && entry.responseEnd > watchedFrom) noteScript(entry);
    const { urls, told } = context.scripts;
    if (/\.m?js(\?|$)/.test(name) && urls.length - told < UNTOLD_SCRIPTS) append(urls, recordableUrl(name));
    const url = name.replace(/#.*/, "");
    let ended = false;
    work.requests.forEach((_, request) => {
      const isIt = !ended && request.url === url;
      if (isIt || work.loadedAt - request.start > FORGET_MS) work.requests.delete(request);
      ended ||= isIt;
    });
  }

  const observer = new PerformanceObserver(
    guard((list: PerformanceObserverEntryList) => {
      const entries = list.getEntries();
      for (let at = 0; at < entries.length; at++) onLoaded(entries[at] as PerformanceResourceTiming);
    }),
  );
  observer.observe({ type: "resource", buffered: true });

  return undoAll([
    () => observer.disconnect(),
    () => work.requests.clear(),
    patch(window, "fetch", { apply: onFetch }),
    patch(XMLHttpRequest.prototype, "open", {
      apply: (target, self: object, args) => (noteOpen(self, args), apply(target, self, args)),
    }),
    patch(XMLHttpRequest.prototype, "send", { apply: onSend }),
  ]);
}
