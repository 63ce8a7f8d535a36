import type { Attempt, ScrollPosition } from "../model.ts";
import { listen, type Frame } from "./frame.ts";

function positionOf({ window }: Frame): ScrollPosition {
  return [window.scrollX, window.scrollY];
}

function scrollTo({ window }: Frame, [left, top]: ScrollPosition, behavior?: ScrollBehavior): void {
  window.scrollTo({ left, top, behavior });
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#save-persisted-state */
export function rememberPosition(frame: Frame): void {
  frame.core.current.position = frame.position = positionOf(frame);
}

/** An intercepted traversal scrolls when its handlers are done, so the browser's own restoring is taken back. */
export function holdPosition(frame: Frame, attempt: Attempt): void {
  const held = frame.core.current.position;
  if (!held) return;
  scrollTo(frame, held, "instant");
  // Firefox and WebKit restore after popstate.
  frame.natives.later(() => {
    const isHeld = attempt.interception === "committed" || (attempt.scroll === "manual" && !attempt.scrolled);
    const restored = `${positionOf(frame).join()}` === attempt.entry!.position?.join();
    if (isHeld && restored && frame.core.current === attempt.entry) scrollTo(frame, held, "instant");
  });
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#find-a-potential-indicated-element */
function findIndicated(document: Document, name: string): Element | undefined {
  return document.getElementById(name) ?? [...document.getElementsByName(name)].find((e) => e.localName === "a");
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-scroll-behavior */
export function processScroll(frame: Frame, attempt: Attempt): void {
  const { document, window } = frame;
  attempt.scrolled = true;
  if (attempt.entry || attempt.navigationType === "reload") {
    const { position } = attempt.reached!;
    if (position) scrollTo(frame, position);
    return;
  }
  const fragment = window.location.hash.slice(1);
  let element: Element | undefined;
  try {
    if (fragment) element = findIndicated(document, fragment) ?? findIndicated(document, decodeURIComponent(fragment));
  } catch {
    // Not valid UTF-8, so it names nothing.
  }
  if (element) element.scrollIntoView();
  else if (window.scrollX || window.scrollY) scrollTo(frame, [0, 0]);
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#potentially-reset-the-focus */
export function resetFocus(frame: Frame): void {
  const { document, window } = frame;
  for (const candidate of document.querySelectorAll<HTMLElement>("[autofocus]")) {
    candidate.focus();
    if (document.activeElement === candidate) return;
  }
  const { body, activeElement } = document;
  if (!body || (!frame.focusMoved && activeElement === body)) return;
  (activeElement as HTMLElement | null)?.blur?.();
  if (document.activeElement !== body || body.hasAttribute("tabindex") || !document.hasFocus()) return;

  // Only focusing the body makes Tab start from the top again. The page is not to hear of it.
  const types = ["focus", "focusin", "blur", "focusout"] as const;
  const mute = (event: Event): void => event.stopImmediatePropagation();
  for (const type of types) listen(window, type, mute);
  body.tabIndex = -1;
  body.focus({ preventScroll: true });
  body.blur();
  body.removeAttribute("tabindex");
  for (const type of types) window.removeEventListener(type, mute, true);
  frame.focusMoved = false;
}

export function watchScrollAndFocus(frame: Frame): void {
  const { window, core } = frame;
  listen(window, "scroll", (event) => {
    if (event.target === frame.document) frame.position = positionOf(frame);
  });
  for (const type of ["focusin", "focusout"] as const) {
    listen(window, type, () => {
      frame.focusMoved = true;
      if (core.ongoing?.interception) core.ongoing.focusChanged = true;
    });
  }
}
