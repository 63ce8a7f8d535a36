import { STALL_MS } from "../../../session/limits.ts";
import { clearTimeout, guard, listen, min, now, round, setTimeout, undoAll } from "../builtins.ts";
import { formatStack } from "../capture-stack.ts";
import { isUsers, flag, type Context } from "../context.ts";
import { ScrollCalls } from "./scroll-calls.ts";
import { wrap, type Observer } from "../wrap.ts";

const TICK_MS = 250;
const FIRST_CHECK_MS = 1000;
const LAST_CHECK_MS = 3000;

type Timer = ReturnType<typeof setTimeout> | undefined;

function watchListenerCalls(context: Context, verb: "add" | "remove"): () => void {
  const isOfControl = (self: object, type: unknown): boolean =>
    verb === "add" &&
    context.onControlListener !== undefined &&
    (type === "click" || type === "dblclick" || type === "input" || type === "change") &&
    self !== undefined &&
    self !== window;
  const observe: Observer<object> = ({ self, args: { 0: type, 1: listener }, stack }) => {
    if (isOfControl(self, type)) context.onControlListener?.(self, type as string, stack);
    else if (type !== "unload") {
      if ((self ?? window) === window)
        context.onListener?.(type as "popstate", listener, formatStack(stack), verb === "add");
    } else if (verb === "add") context.unload = { listener, stack };
    else if (context.unload?.listener === listener) context.unload = undefined;
  };
  const isWatched = (self: object, { 0: type }: unknown[]): boolean =>
    type === "unload" || type === "popstate" || type === "hashchange" || isOfControl(self, type);
  return wrap(
    EventTarget.prototype,
    `${verb}EventListener`,
    observe,
    (self, { 0: type }) => (isOfControl(self, type) ? 1 : undefined),
    isWatched,
  );
}

/** Looks at what no event tells of: a navigation that never ends, the offset after a traversal, an unload listener. */
export function watchAfterNavigation(context: Context, navigation: Navigation | undefined): () => void {
  let stallTimer: Timer;
  let waited = 0;
  let tickedAt = now();
  let scrollTimer: Timer;
  let peak = 0;
  const scrollCalls = new ScrollCalls();

  // Time is added up in ticks, so that a hidden tab, a breakpoint or a sleeping machine does not count.
  const tick = guard((): void => {
    stallTimer = undefined;
    if (!navigation?.transition) return;
    if (!document.hidden) waited += min(now() - tickedAt, TICK_MS * 4);
    tickedAt = now();
    if (waited < STALL_MS) stallTimer = setTimeout(tick, TICK_MS);
    else context.emit({ type: "stall", nav: context.open[context.open.length - 1]?.seq });
  });

  /** Only at moments when the app is not halfway through a render: a layout forced then could clamp the offset. */
  function measure(): { y: number; maxY: number } {
    const { scrollTop = 0, scrollHeight = 0, clientHeight = 0 } = document.scrollingElement ?? {};
    const scroll = { y: round(scrollTop), maxY: scrollHeight - clientHeight };
    context.scroll = scroll.y ? scroll : undefined;
    if (scroll.y > peak) peak = scroll.y;
    return scroll;
  }

  function checkScrollSoon(): void {
    const from = now();
    const check = guard((): void => {
      if ((context.pressedAt ?? 0) > from || (context.movedAt ?? 0) > from || document.hidden) return;
      // The browser restores the offset only once the app's handler is done.
      const busy = navigation?.transition;
      if (busy || now() - from < LAST_CHECK_MS)
        scrollTimer = setTimeout(check, busy ? FIRST_CHECK_MS : LAST_CHECK_MS - FIRST_CHECK_MS);
      const scroll = busy ? undefined : measure();
      if (!scroll?.maxY) return;
      const manual = flag(history.scrollRestoration === "manual");
      context.emit({ type: "scrollcheck", ...scroll, peak, manual }, scrollCalls.stackFor(scroll.y));
    });
    peak = 0;
    clearTimeout(scrollTimer);
    scrollTimer = setTimeout(check, FIRST_CHECK_MS);
  }

  context.onNavigate = ({ navigationType }) => {
    waited = 0;
    tickedAt = now();
    stallTimer ??= setTimeout(tick, TICK_MS);
    if (navigationType === "push") clearTimeout(scrollTimer);
    if (navigationType !== "traverse") return;
    scrollCalls.forget();
    measure();
    checkScrollSoon();
  };
  context.endScrollCheck = () => clearTimeout(scrollTimer);
  if (navigation?.transition) tick();

  function onMove(event: PointerEvent): void {
    if (event.isTrusted && (event.buttons || event.type !== "pointermove")) context.movedAt = now();
  }

  return undoAll([
    () => {
      clearTimeout(stallTimer);
      clearTimeout(scrollTimer);
      context.onNavigate = context.endScrollCheck = context.scroll = undefined;
    },
    scrollCalls.watch(),
    watchListenerCalls(context, "add"),
    watchListenerCalls(context, "remove"),
    listen(window, "scroll", (event) => event.target === document && measure()),
    listen(window, "click", (event) => isUsers(context, event) && measure()),
    listen(window, "pageshow", (event: PageTransitionEvent) => {
      if (event.persisted || navigation?.activation?.navigationType === "traverse") checkScrollSoon();
    }),
    listen(window, "wheel", onMove),
    listen(window, "touchmove", onMove),
    listen(window, "pointermove", onMove),
  ]);
}
