import type { Attempt, ScrollPosition } from "../model.ts";
import { listen, type Frame } from "./frame.ts";

function positionOf({ window }: Frame): ScrollPosition {
  return [window.scrollX, window.scrollY];
}

function scrollTo(frame: Frame, position: ScrollPosition | undefined, behavior?: ScrollBehavior): void {
  if (position) frame.window.scrollTo({ left: position[0], top: position[1], behavior });
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#save-persisted-state */
export function rememberPosition(frame: Frame): void {
  frame.current.position = frame.position = positionOf(frame);
}

/** An intercepted traversal scrolls when its handlers are done, so the browser's own restoring is taken back. */
export function holdPosition(frame: Frame, attempt: Attempt): void {
  const held = frame.current.position;
  scrollTo(frame, held, "instant");
  // Firefox and WebKit restore after popstate.
  frame.later(() => {
    const isRestored = frame.window.scrollY === attempt.entry!.position?.[1];
    if (isRestored && !attempt.scrolled) scrollTo(frame, held, "instant");
  });
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-scroll-behavior */
export function processScroll(frame: Frame, attempt: Attempt): void {
  if (attempt.entry) return scrollTo(frame, attempt.entry.position);
  let name = frame.location.hash.slice(1);
  try {
    name = decodeURIComponent(name);
  } catch {
    // Not UTF-8, so it stands for itself.
  }
  // https://html.spec.whatwg.org/multipage/browsing-the-web.html#find-a-potential-indicated-element
  const element = name && (frame.document.getElementById(name) ?? frame.document.anchors.namedItem(name));
  if (element) element.scrollIntoView();
  else if (attempt.navigationType !== "reload") scrollTo(frame, [0, 0]);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#potentially-reset-the-focus */
export function resetFocus({ document }: Frame): void {
  for (const candidate of document.querySelectorAll<HTMLElement>("[autofocus]")) {
    // Firefox would scroll to it later, after the navigation's own scrolling.
    candidate.focus({ preventScroll: true });
    if (document.activeElement === candidate) return;
  }
  const { body, activeElement } = document;
  if (activeElement === body) return;
  (activeElement as HTMLElement | null)?.blur();
  if (document.activeElement !== body || body.hasAttribute("tabindex") || !document.hasFocus()) return;
  // Only focusing the body makes Tab start from the top again.
  body.tabIndex = -1;
  body.focus({ preventScroll: true });
  body.removeAttribute("tabindex");
}

export function watchScrollAndFocus(frame: Frame): void {
  listen(frame.window, "scroll", (event) => event.target === frame.document && (frame.position = positionOf(frame)));
  listen(frame.window, "focusin focusout", () => frame.ongoing?.interception && (frame.ongoing.focusChanged = true));
}
