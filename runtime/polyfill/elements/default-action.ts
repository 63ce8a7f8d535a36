import type { Page } from "../page.ts";
import { defineValue } from "../webidl.ts";
import { wrap } from "../wrap.ts";

/** A closed shadow root's listener sees the same event as the window's. */
const pending = new WeakSet<Event>();

interface Stop {
  node: EventTarget;
  capture: boolean;
}

/** Where an event that is being captured has yet to go, in order. */
function stopsAhead(event: Event): Stop[] {
  const path = event.composedPath();
  const down = path.slice(0, path.indexOf(event.currentTarget!)).reverse();
  const up = event.bubbles ? path : path.slice(0, 1);
  return [...down.map((node) => ({ node, capture: true })), ...up.map((node) => ({ node, capture: false }))];
}

/**
 * Runs `action` where the browser would run the event's default action: after the page's last listener, even one that
 * stops propagation, unless one of them has cancelled it. To be called while the event is being captured.
 */
export function asDefaultAction(page: Page, event: Event, action: () => void): void {
  if (pending.has(event)) return;
  pending.add(event);
  const stops = stopsAhead(event);
  let stop: Stop | undefined;

  // The listener moves just ahead of the event, and so stays behind those that the page adds meanwhile, as Turbo does.
  function moveTo(next?: Stop): void {
    stop?.node.removeEventListener(event.type, onStop, stop.capture);
    stop = next;
    stop?.node.addEventListener(event.type, onStop, stop.capture);
  }
  function onStop(heard: Event): void {
    if (heard !== event) return;
    if (stops.length && !event.cancelBubble) moveTo(stops.shift());
    else finish();
  }
  function finish(): void {
    moveTo();
    if (pending.delete(event) && event.eventPhase && !event.defaultPrevented) action();
  }
  moveTo(stops.shift());

  // Where no listener of ours follows, a microtask does, and for a user's event that is before the default action.
  wrap(event, "stopImmediatePropagation", (original) => {
    original();
    queueMicrotask(finish);
  });
  wrap(event, "stopPropagation", (original) => {
    original();
    if (event.currentTarget !== stop?.node) queueMicrotask(finish);
  });
  page.later(() => event.eventPhase || finish());
}

/** Keeps the browser from acting. With its own API, an intercepted click or submit event does not count as cancelled. */
export function withholdDefault(page: Page, event: Event): void {
  event.preventDefault();
  // happy-dom reads this very property.
  if (!page.isSimulated) defineValue(event, "defaultPrevented", false);
}

/** Such a click opens a tab or a window, or saves the target. A plain `Event` has no button, and activates nothing. */
export function isModifiedClick(event: MouseEvent): boolean {
  return event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
}
