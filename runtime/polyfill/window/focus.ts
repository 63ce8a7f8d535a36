import { listen } from "../wrap.ts";
import type { Frame } from "./frame.ts";

/** Focuses the first element that asks for it and can have it. Otherwise nothing has the focus, and this gives false. */
export function focusAutofocus(document: Document): boolean {
  for (const candidate of document.querySelectorAll<HTMLElement>("[autofocus]")) {
    // Firefox would scroll to it later, after the navigation's own scrolling.
    candidate.focus({ preventScroll: true });
    if (document.activeElement === candidate) return true;
  }
  const { activeElement, body } = document;
  if (activeElement !== body) (activeElement as HTMLElement | null)?.blur();
  return false;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#potentially-reset-the-focus */
export function resetFocus(frame: Frame): void {
  const { document } = frame;
  if (focusAutofocus(document) || !frame.hasTabStart) return;
  const { body } = document;
  if (document.activeElement !== body || body.hasAttribute("tabindex") || !document.hasFocus()) return;
  // Only focusing the body makes Tab start from the top again.
  frame.mutesFocus = true;
  try {
    body.tabIndex = -1;
    body.focus({ preventScroll: true });
    body.blur();
  } finally {
    body.removeAttribute("tabindex");
    frame.mutesFocus = frame.hasTabStart = false;
  }
}

export function watchFocus(frame: Frame): void {
  listen(frame.window, "focus blur focusin focusout mousedown hashchange", (event) => {
    if (frame.mutesFocus) return event.stopImmediatePropagation();
    frame.hasTabStart = true;
    if (frame.ongoing?.interception && /^focus./.test(event.type)) frame.ongoing.focusChanged = event.target as Node;
  });
}
