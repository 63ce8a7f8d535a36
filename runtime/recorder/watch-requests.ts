import { URL, after, append, apply, guard, listen, now, undoAll } from "./builtins.ts";
import type { Context } from "./context.ts";
import { patch, type AnyFunction } from "./patch.ts";
import { readProperty } from "./read-property.ts";
import { recordableUrl } from "./text.ts";
import type { OpenRequest } from "./work.ts";

/** A request whose end was never heard of is forgotten after this long. */
const FORGET_MS = 120_000;
const UNTOLD_SCRIPTS = 500;

const { Request, Promise, PerformanceObserver } = globalThis;

/** Any other object's `toString` is the page's code, and must not run again. */
function urlOf(resource: unknown): string {
  const text = resource instanceof Request ? resource.url : resource instanceof URL ? resource.href : resource;
  return typeof text === "string" ? new URL(text, document.baseURI).href.replace(/#.*/, "") : "";
}

/** Tells which requests the page is waiting for, and which scripts it has loaded. It reads no body or header. */
export function watchRequests(context: Context): () => void {
  const { work } = context;

  function begin(url: string, signal?: unknown): OpenRequest {
    const request = { url, start: now(), signal: signal instanceof AbortSignal ? signal : undefined };
    work.requests.set(request, true);
    return request;
  }

  const beginFetch = guard(({ 0: resource, 1: options }: unknown[]) =>
    begin(urlOf(resource), readProperty(options, "signal") ?? (resource instanceof Request && resource.signal)),
  );

  function onFetch(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    const result = apply(target, self, args);
    const request = context.active && result instanceof Promise ? beginFetch(args) : undefined;
    if (!request) return result;
    // The page gets the promise that follows ours. A handler on its own would hide a rejection that it leaves unhandled.
    return after(
      result as Promise<Response>,
      (response) => {
        request.response = response;
        // Only these get the timing entry that tells of their body's end.
        if (!/^https?:/.test(request.url)) work.requests.delete(request);
        return response;
      },
      (error) => {
        work.requests.delete(request);
        throw error;
      },
    );
  }

  const beginXhr = guard((xhr: XMLHttpRequest) => {
    const request = begin("");
    const stop = listen(xhr, "loadend", () => {
      work.requests.delete(request);
      stop();
    });
  });

  function onSend(target: AnyFunction, self: XMLHttpRequest, args: unknown[]): unknown {
    const result = apply(target, self, args);
    // A synchronous request has ended by now.
    if (context.active && self.readyState !== 4) beginXhr(self);
    return result;
  }

  function onLoaded({ name }: PerformanceEntry): void {
    work.loadedAt = now();
    if (/\.m?js(\?|$)/.test(name) && context.scripts.length < UNTOLD_SCRIPTS)
      append(context.scripts, recordableUrl(name));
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
      for (let at = 0; at < entries.length; at++) onLoaded(entries[at] as PerformanceEntry);
    }),
  );
  observer.observe({ type: "resource", buffered: true });

  return undoAll([
    () => observer.disconnect(),
    () => work.requests.clear(),
    patch(window, "fetch", { apply: onFetch }),
    patch(XMLHttpRequest.prototype, "send", { apply: onSend }),
  ]);
}
