import { isHashChange } from "../urls.ts";
import { defineValue } from "../webidl.ts";
import type { Frame } from "./frame.ts";

// The browser's buttons and `location.hash` move first and tell afterwards. Until the page has accepted such a move,
// or the browser is back from it, the browser is displaced: its entry is not the current one.

/** How long a traversal within the document may take before it counts as lost. */
export const PATIENCE_MS = 3000;

/** Runs a change to the browser's history now, or once the browser is back at the current entry. */
export function whenInPlace(frame: Frame, write: () => void): void {
  if (frame.postponed) frame.postponed.push(write);
  else write();
}

export function endDisplacement(frame: Frame): void {
  const writes = frame.postponed;
  frame.postponed = frame.expected = undefined;
  for (const write of writes ?? []) write();
}

/** Hides the hashchange, if any, that the browser is about to fire for this move. */
export function muteHashChange(frame: Frame, from: string, url: string): void {
  if (isHashChange(from, url)) frame.mutedHashChanges.add(from + url);
}

/** Sends the browser back by `delta`, unheard by the page. */
export function undoMove(frame: Frame, delta: number): void {
  const from = frame.location.href;
  const { postponed } = frame;
  frame.expected = (event) => {
    event.stopImmediatePropagation();
    muteHashChange(frame, from, frame.location.href);
    endDisplacement(frame);
    return true;
  };
  frame.natives.go.call(frame.history, delta);
  // If the browser never reports back, the page must not be left unable to write.
  frame.later(() => frame.postponed === postponed && endDisplacement(frame), PATIENCE_MS);
}

export function firePopState(frame: Frame, state: unknown = frame.history.state): void {
  const event = new frame.window.PopStateEvent("popstate");
  // The constructor would turn undefined into null.
  defineValue(event, "state", state);
  frame.window.dispatchEvent(event);
}
