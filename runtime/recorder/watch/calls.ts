import type { ErrorInfo } from "../../../session/events/parts.ts";
import { VALUE_SIZE } from "../../../session/limits.ts";
import { URL, queueMicrotask, setTimeout, guard, now, undoAll } from "../builtins.ts";
import { formatStack } from "../capture-stack.ts";
import { leadUpOf, originOf, type Context } from "../context.ts";
import { encodeValue, type Budget } from "../describe/value.ts";
import { readProperty, readText } from "../read-property.ts";
import { noteSecretFields } from "../describe/secret-fields.ts";
import { clip, describeError, recordableUrl } from "../describe/text.ts";
import { noteTransition } from "./navigation.ts";
import { wrap, type Observer } from "../wrap.ts";

/** "By whom" needs only the top of the stack, and each frame costs time in every intercepted navigation. */
const HANDLER_FRAMES = 4;

const prototypeOf = (name: string): object | undefined =>
  readProperty(Reflect.get(window, name), "prototype") as object | undefined;

/** Any other object's `toString` is the page's code, and must not run again. */
function resolveUrl(url: unknown): string | undefined {
  if (url instanceof URL) return recordableUrl(url.href);
  if (typeof url !== "string") return undefined;
  try {
    return recordableUrl(new URL(url, document.baseURI).href);
  } catch {
    return clip(url);
  }
}

/** The reason is in the returned promises, but to look would mark them as handled. So it is worked out instead. */
function inferRejection(url: unknown, options: unknown): ErrorInfo | undefined {
  if (typeof url === "string" && !URL.canParse(url, document.baseURI))
    return { name: "SyntaxError", message: "The URL is not valid." };
  const budget: Budget = { left: VALUE_SIZE };
  encodeValue(readProperty(options, "state"), budget);
  return budget.uncloneable ? { name: "DataCloneError", message: "The state could not be cloned." } : undefined;
}

/** Wraps the calls whose caller, or whose failure, no event tells of. Only for a page that is being inspected. */
export function watchCalls(context: Context, navigation: Navigation | undefined): () => void {
  const navOf = (event: object): number | undefined => {
    for (let at = 0; at < context.open.length; at++)
      if (context.open[at]?.event === event) return context.open[at]?.seq;
    return undefined;
  };

  /** A call that fires its navigate event at once. `silent` is what it means when it fires none. */
  const immediate =
    (call: string, urlAt: number, silent?: "dropped" | "rejected"): Observer<object> =>
    ({ args, stack }) => {
      const outer = context.call;
      const own = (context.call = { name: call, stack, claimed: false });
      return (result, threw) => {
        context.call = outer;
        const outcome = threw ? "threw" : !own.claimed && navigation?.currentEntry ? silent : undefined;
        if (!outcome) return;
        const error = threw
          ? describeError(result)
          : outcome === "rejected"
            ? inferRejection(args[urlAt], args[urlAt + 1])
            : undefined;
        const url = resolveUrl(args[urlAt]);
        context.emit(
          {
            type: "callerror",
            call,
            outcome,
            url,
            callers: url ? context.trail?.take(url, url === location.href, leadUpOf(context), stack) : undefined,
            error,
            ...originOf(context),
          },
          stack,
        );
      };
    };

  /** A call whose navigate event comes later. */
  const later =
    (call: string, target: (argument: unknown) => { delta?: number; key?: string } | string): Observer<object> =>
    ({ args, stack }) => {
      const origin = originOf(context);
      const where = target(args[0]);
      if (typeof where === "string") {
        context.emit(
          {
            type: "callerror",
            call,
            outcome: "rejected",
            error: { name: "InvalidStateError", message: where },
            ...origin,
          },
          stack,
        );
        return;
      }
      if (where.delta === 0) return immediate(call, -1)({ self: {}, args, stack });
      if (where.delta) context.work.traversalAskedAt = now();
      context.emit({ type: "call", call, ...where, ...origin }, stack);
      return (result, threw) => {
        if (threw)
          context.emit({ type: "callerror", call, outcome: "threw", error: describeError(result), ...origin }, stack);
      };
    };

  function toEntry(
    fits: (entry: NavigationHistoryEntry, delta: number) => boolean,
  ): { delta: number; key: string } | string {
    const entries = navigation?.entries() ?? [];
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at] as NavigationHistoryEntry;
      const delta = at - (navigation?.currentEntry?.index ?? 0);
      if (fits(entry, delta)) return { delta, key: entry.key };
    }
    return "There is no such entry.";
  }

  const history = History.prototype;
  const methods = navigation && (Reflect.getPrototypeOf(navigation) as object);
  const navigateEvent = prototypeOf("NavigateEvent");
  const lookForTransition = guard(() => navigation && noteTransition(context, navigation));

  return undoAll([
    wrap(history, "pushState", immediate("history.pushState", 2, "dropped")),
    wrap(history, "replaceState", immediate("history.replaceState", 2, "dropped")),
    wrap(
      history,
      "back",
      later("history.back", () => ({ delta: -1 })),
    ),
    wrap(
      history,
      "forward",
      later("history.forward", () => ({ delta: 1 })),
    ),
    wrap(
      history,
      "go",
      later("history.go", (delta) => ({
        delta: typeof delta === "number" || typeof delta === "string" ? +delta | 0 : 0,
      })),
    ),
    wrap(methods, "navigate", immediate("navigation.navigate", 0, "rejected")),
    wrap(methods, "reload", immediate("navigation.reload", -1, "rejected")),
    wrap(methods, "updateCurrentEntry", immediate("navigation.updateCurrentEntry", -1)),
    wrap(
      methods,
      "back",
      later("navigation.back", () => toEntry((_, delta) => delta === -1)),
    ),
    wrap(
      methods,
      "forward",
      later("navigation.forward", () => toEntry((_, delta) => delta === 1)),
    ),
    wrap(
      methods,
      "traverseTo",
      later("navigation.traverseTo", (key) => toEntry((entry) => entry.key === key)),
    ),
    wrap(HTMLFormElement.prototype, "submit", (call) => {
      noteSecretFields(call.self);
      return later("form.submit", () => ({}))(call);
    }),

    wrap(
      navigateEvent,
      "intercept",
      ({ self, args: { 0: options }, stack }) =>
        (_, threw) => {
          if (threw) return;
          const precommitHandler = !!readProperty(options, "precommitHandler");
          context.emit(
            {
              type: "intercept",
              nav: navOf(self),
              handler: !!readProperty(options, "handler"),
              precommitHandler,
              focusReset: readText(options, "focusReset"),
              scroll: readText(options, "scroll"),
            },
            stack,
          );
          if (!precommitHandler) return;
          queueMicrotask(lookForTransition);
          setTimeout(lookForTransition);
        },
      () => HANDLER_FRAMES,
    ),
    wrap(
      Event.prototype,
      "preventDefault",
      ({ self, stack }) =>
        () => {
          const nav = navOf(self);
          if (nav === undefined) context.onCancelClick?.(formatStack(stack));
          if (nav !== undefined && self.defaultPrevented && self.eventPhase)
            context.emit({ type: "cancel", nav }, stack);
        },
      undefined,
      (event) => navOf(event) !== undefined || (event === context.input?.event && event.type === "click"),
    ),
    wrap(prototypeOf("NavigationPrecommitController"), "redirect", ({ stack }) => (_, threw) => {
      const open = context.open[context.open.length - 1];
      if (threw || !open) return;
      lookForTransition();
      context.emit({ type: "redirect", nav: open.seq, url: recordableUrl(open.event.destination.url) }, stack);
    }),
  ]);
}
