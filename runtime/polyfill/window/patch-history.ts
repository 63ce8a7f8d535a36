import { fireNavigateEvent } from "../navigate-event-steps.ts";
import { abortAttempt } from "../outcome.ts";
import { canRewriteUrl, parseUrl } from "../urls.ts";
import type { Frame, Natives, WindowGlobal } from "./frame.ts";
import { unmark } from "./marker.ts";
import { adoptEntry, writeEntry } from "./navigate.ts";
import { rememberPosition } from "./scroll-and-focus.ts";
import { traverseByDelta } from "./traverse.ts";
import { wrapAccessor, wrapMethod } from "./wrap.ts";

type Write = History["pushState"];

function isNative(method: unknown): boolean {
  return /^function (pushState|replaceState|go)\(\) \{\s+\[native/.test(String(method));
}

export function findNatives(window: WindowGlobal): Natives {
  const { history, document, setTimeout } = window;
  const { prototype } = window.History;
  let source = prototype;
  // Another library has wrapped the prototype. It must not see the polyfill's own writes, and a new frame has the
  // browser's functions. Such a frame runs this script too where it is injected, and must not make another.
  if (
    isNative(prototype.go) &&
    ![prototype.pushState, prototype.replaceState].every(isNative) &&
    document.URL !== "about:blank"
  ) {
    const lender = (document.documentElement ?? document).appendChild(document.createElement("iframe"));
    source = (lender.contentWindow as WindowGlobal | null)?.History.prototype ?? prototype;
    lender.remove();
  }
  const { get } = Object.getOwnPropertyDescriptor(prototype, "state")!;
  return {
    pushState: source.pushState,
    replaceState: source.replaceState,
    go: prototype.go,
    readState: (): unknown => get!.call(history),
    later: (task, delay) => setTimeout.call(window, task, delay),
  };
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#shared-history-push/replace-state-steps */
function pushOrReplaceState(
  frame: Frame,
  navigationType: "push" | "replace",
  args: unknown[],
  beneath: Beneath,
): unknown {
  const { core, document } = frame;
  const [data, , given] = args as Parameters<Write>;
  core.host.refresh!();
  let state: unknown;
  let url: string | undefined;
  try {
    state = structuredClone(data);
    url = given == null || given === "" ? core.current.url : parseUrl(`${given as string}`, document.baseURI);
  } catch {
    // The browser throws its own error below.
  }
  if (args.length < 2 || !url || !canRewriteUrl(core.current.url, url) || !core.host.isEnabled()) return beneath.call();

  let result: unknown;
  rememberPosition(frame);
  fireNavigateEvent(core, {
    navigationType,
    url,
    sameDocument: true,
    commit(attempt) {
      if (!beneath.foreign || frame.postponed || attempt.precommitHandlers.length)
        return writeEntry(frame, attempt, state);
      // The other library gets the app's very arguments, and the marker follows in a write of its own.
      const before = frame.natives.readState();
      try {
        result = beneath.call();
      } catch (error) {
        abortAttempt(attempt);
        throw error;
      }
      attempt.url = frame.window.location.href;
      const ignored =
        before === frame.natives.readState() && attempt.url === core.current.url && !core.current.unmarked;
      if (ignored) abortAttempt(attempt);
      else adoptEntry(frame, attempt);
    },
  });
  return result;
}

/** What the app's call would have reached without the polyfill. */
interface Beneath {
  call(): unknown;
  /** It is another library's wrapper. */
  foreign: boolean;
}

function patchWrite(frame: Frame, navigationType: "push" | "replace"): void {
  const { history, History } = frame.window;
  const { prototype } = History;
  const name = `${navigationType}State` as const;
  const original = prototype[name];
  let inner = history[name];
  let foreign = inner !== frame.natives[name];
  wrapMethod(prototype, name, (self, args, callOriginal) =>
    self !== history || frame.writing
      ? callOriginal()
      : pushOrReplaceState(frame, navigationType, args, { foreign, call: () => callInner(args) }),
  );
  function callInner(args: unknown[]): unknown {
    // A wrapper on the instance may look up the prototype's method at each call, and so come back here.
    frame.writing = true;
    try {
      return inner.apply(history, args as Parameters<Write>);
    } finally {
      frame.writing = false;
    }
  }
  if (!foreign) return;

  // The earlier library removes its wrapper by putting the browser's function back, on the instance or on the
  // prototype. That must take out its wrapper and leave this one.
  const ours = prototype[name];
  let outer: Write | undefined;
  function unwrap(method: Write): boolean {
    if (!isNative(method) && method !== original) return false;
    inner = method;
    foreign = !isNative(method);
    return true;
  }
  Object.defineProperty(history, name, {
    configurable: true,
    get() {
      if (unwrap(prototype[name])) prototype[name] = ours;
      return outer ?? prototype[name];
    },
    set(method: Write) {
      outer = unwrap(method) ? undefined : method;
    },
  });
}

export function patchHistory(frame: Frame): void {
  const { history, History, PopStateEvent } = frame.window;
  const { core } = frame;
  patchWrite(frame, "push");
  patchWrite(frame, "replace");
  for (const [name, fixedDelta] of [["go"], ["back", -1], ["forward", 1]] as const) {
    wrapMethod(History.prototype, name, (self, [delta], original) => {
      core.host.refresh!();
      if (self !== history || !core.host.isEnabled() || core.host.isUnloading!()) return original();
      traverseByDelta(frame, fixedDelta ?? (delta as number) | 0);
    });
  }
  wrapAccessor(History.prototype, "state", "get", (_self, _args, original) => unmark(original()));
  wrapAccessor(PopStateEvent.prototype, "state", "get", (_self, _args, original) => unmark(original()));
}
