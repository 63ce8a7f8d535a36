/**
 * Runs `action` where the browser would run the event's default action: after the page's last listener, even one that
 * stops propagation, unless one of them has cancelled it. To be called while the event is being captured.
 */
export function asDefaultAction(event: Event, action: () => void): void {
  const path = event.composedPath();
  const controller = new AbortController();
  const { signal } = controller;
  function run(): void {
    if (signal.aborted) return;
    controller.abort();
    if (event.eventPhase && !event.defaultPrevented) action();
  }
  for (const target of path) {
    for (const capture of [true, false]) {
      const isLast = !capture && target === (event.bubbles ? path.at(-1) : path[0]);
      const listener = (seen: Event): unknown => seen === event && (isLast || event.cancelBubble) && run();
      target.addEventListener(event.type, listener, { capture, signal });
    }
  }
  // No listener follows one that calls this. For a user's event a microtask does, before the default action.
  Object.defineProperty(event, "stopImmediatePropagation", {
    configurable: true,
    writable: true,
    value() {
      Event.prototype.stopImmediatePropagation.call(event);
      queueMicrotask(run);
    },
  });
  setTimeout(run);
}
