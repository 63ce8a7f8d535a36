import { apply, construct, undoAll } from "../../recorder/builtins.ts";
import { patch, type AnyFunction } from "../../recorder/patch.ts";
import type { Picker } from "./change-writes.ts";

const XHR_EVENTS = ["readystatechange", "progress", "load", "loadend"];

/** Keeps the blamed requests' responses from the app, if the user has gone back or forward since. Returns the way to stop. */
export function withholdResponses(isBlamed: Picker, onMade: () => void): () => void {
  let traversals = 0;
  const count = ({ navigationType }: NavigationCurrentEntryChangeEvent): void => {
    if (navigationType === "traverse") traversals++;
  };
  const opened = new WeakMap<object, unknown>();
  const sent = new WeakMap<object, (() => boolean) | undefined>();

  /** Gives the way to ask whether the answer to the request that is being made is to be withheld. */
  function watch(resource: unknown): (() => boolean) | undefined {
    const before = traversals;
    if (!isBlamed(undefined, resource instanceof Request ? resource.url : String(resource))) return undefined;
    return () => traversals > before && (onMade(), true);
  }

  function onFetch(target: AnyFunction, self: unknown, args: unknown[]): unknown {
    const isLate = watch(args[0]);
    const answer = apply(target, self, args) as Promise<Response>;
    return isLate ? answer.then((response) => (isLate() ? new Promise(() => {}) : response)) : answer;
  }

  /** An `XMLHttpRequest` calls its listeners in the order that they were added, capturing or not. */
  function onConstruct(target: AnyFunction, args: unknown[], newTarget: AnyFunction): object {
    const xhr = construct(target, args, newTarget) as XMLHttpRequest;
    for (const type of XHR_EVENTS)
      xhr.addEventListener(type, (event) => sent.get(xhr)?.() && event.stopImmediatePropagation());
    return xhr;
  }

  navigation.addEventListener("currententrychange", count, true);
  return undoAll([
    () => navigation.removeEventListener("currententrychange", count, true),
    patch(window, "fetch", { apply: onFetch }),
    patch(XMLHttpRequest.prototype, "open", {
      apply: (target, self: object, args) => (opened.set(self, args[1]), apply(target, self, args)),
    }),
    patch(XMLHttpRequest.prototype, "send", {
      apply: (target, self: object, args) => (sent.set(self, watch(opened.get(self))), apply(target, self, args)),
    }),
    patch(window, "XMLHttpRequest", { construct: onConstruct as ProxyHandler<AnyFunction>["construct"] }),
  ]);
}
