import { wrap } from "./wrap.ts";

/** A closed shadow root's listener sees the same event as the window's. */
const pending = new WeakSet<Event>();

/**
 * Runs `action` where the browser would run the event's default action: after the page's last listener, even one that
 * stops propagation, unless one of them has cancelled it. To be called while the event is being captured.
 */
export function asDefaultAction(event: Event, action: () => void): void {
  if (pending.has(event)) return;
  pending.add(event);
  const path = event.composedPath();
  const controller = new AbortController();
  function run(): void {
    controller.abort();
    if (pending.delete(event) && event.eventPhase && !event.defaultPrevented) action();
  }
  for (const target of path) {
    for (const capture of [true, false]) {
      const isLast = !capture && target === path.at(event.bubbles ? -1 : 0);
      const listener = (heard: Event): unknown => heard === event && (isLast || event.cancelBubble) && run();
      target.addEventListener(event.type, listener, { capture, signal: controller.signal });
    }
  }
  // No listener follows one that calls this. For a user's event a microtask does, before the default action.
  wrap(event, "stopImmediatePropagation", (original) => {
    original();
    queueMicrotask(run);
  });
  setTimeout(run);
}
