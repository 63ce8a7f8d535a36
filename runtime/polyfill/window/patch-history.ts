import { clone } from "../clone.ts";
import type { Attempt } from "../model.ts";
import { updateEntries } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { canRewriteUrl, parseUrl } from "../urls.ts";
import { wrap, wrapGetter } from "../wrap.ts";
import type { Frame } from "./frame.ts";
import { unmark } from "./marker.ts";
import { adoptEntry, start, whileCalling, writeEntry } from "./navigate.ts";
import { traverseByDelta } from "./traverse.ts";

type Write = History["pushState"];

function isNative(method: unknown): boolean {
  return /State\(\) \{\s+\[native/.test(`${method as string}`);
}

/**
 * https://html.spec.whatwg.org/multipage/nav-history-apis.html#shared-history-push/replace-state-steps
 * `inner` is what the call would have reached without the polyfill: the browser, or another library's wrapper.
 */
function pushOrReplaceState(frame: Frame, navigationType: "push" | "replace", args: unknown[], inner: Write): unknown {
  let result: unknown;
  // A wrapper on the instance may look up the prototype's method at each call, and so come back here.
  const callInner = (): void =>
    whileCalling(frame, "history", () => (result = inner.apply(frame.history, args as Parameters<Write>)));
  frame.refresh!();
  let state: unknown;
  let url: string | undefined;
  try {
    state = clone(args[0]);
    const given = `${(args[2] as string | undefined) ?? ""}`;
    url = given ? parseUrl(given, frame.baseUrl()) : frame.current.url;
  } catch {
    // The browser throws its own error below.
  }
  /** What the browser threw, which the caller must get too. */
  let refusal: unknown;
  function commit(attempt: Attempt): void {
    // Reading the offset now would force a layout.
    frame.current.offset = frame.offset;
    // Another library gets the app's very arguments, and the marker follows in a write of its own. If it has
    // wrapped the prototype's replaceState it would hear that write too, and one call with the marker is better.
    const isDirect =
      isNative(inner) || (inner === frame.natives[`${navigationType}State`] && !isNative(frame.natives.replaceState));
    try {
      if (isDirect || frame.postponed || attempt.precommitHandlers.length) return writeEntry(frame, attempt, state);
      callInner();
    } catch (error) {
      refusal = error;
      return abortAttempt(attempt);
    }
    updateEntries(attempt, adoptEntry(frame, navigationType === "push"));
  }
  const isLeftToBrowser =
    args.length < 2 ||
    !url ||
    !canRewriteUrl(frame.current.url, url) ||
    start(frame, { navigationType, url, sameDocument: true, commit });
  if (isLeftToBrowser) callInner();
  if (refusal) throw refusal;
  return result;
}

function patchWrite(frame: Frame, prototype: History, navigationType: "push" | "replace"): void {
  const name = `${navigationType}State` as const;
  let inner = frame.history[name];
  wrap(prototype, name, (original, args, self) =>
    self !== frame.history || frame.calling ? original() : pushOrReplaceState(frame, navigationType, args, inner),
  );
  if (isNative(inner)) return;

  // The earlier library removes its wrapper by putting the browser's function back, on the instance or on the
  // prototype. That must take out its wrapper and leave this one.
  const ours = prototype[name];
  let outer: Write | undefined;
  Object.defineProperty(frame.history, name, {
    configurable: true,
    get() {
      if (isNative(prototype[name])) {
        inner = frame.natives[name] = prototype[name];
        prototype[name] = ours;
      }
      return outer ?? prototype[name];
    },
    set(method: Write) {
      if (isNative(method)) inner = method;
      outer = isNative(method) ? undefined : method;
    },
  });
}

export function patchHistory(frame: Frame): void {
  const { prototype } = frame.window.History;
  patchWrite(frame, prototype, "push");
  patchWrite(frame, prototype, "replace");
  for (const [name, fixedDelta] of [["go"], ["back", -1], ["forward", 1]] as const) {
    wrap(prototype, name, (original, args, self) => {
      frame.refresh!();
      // With nobody to ask first, the browser keeps its own timing, and the traversal is noted once it has happened.
      if (self !== frame.history || !frame.isEnabled() || !frame.joint.isUsed) return original();
      traverseByDelta(frame, fixedDelta ?? (args[0] as number) | 0);
    });
  }
  for (const owner of [prototype, frame.window.PopStateEvent.prototype])
    wrapGetter(owner, "state", (original) => unmark(original()));
}
