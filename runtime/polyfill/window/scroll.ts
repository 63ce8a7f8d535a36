import type { Attempt, ScrollOffset } from "../model.ts";
import { withoutDirective } from "../urls.ts";
import { listen, unlessItThrows } from "../wrap.ts";
import { muteHashChange } from "./displacement.ts";
import type { Frame } from "./frame.ts";
import { claimOwnWrite, writeMarked } from "./marker.ts";

const TOP: ScrollOffset = { left: 0, top: 0 };

/** This forces a layout. */
function readOffset({ window }: Frame): ScrollOffset {
  return { left: window.scrollX, top: window.scrollY };
}

function scrollTo(frame: Frame, offset?: ScrollOffset, behavior?: ScrollBehavior): void {
  unlessItThrows(() => frame.window.scrollTo({ ...(offset ?? TOP), behavior }));
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#save-persisted-state */
export function saveScrollOffset(frame: Frame): void {
  frame.current.offset = frame.offset = readOffset(frame);
}

/** An intercepted traversal scrolls when its handlers are done, so the browser's own restoring is taken back. */
export function holdScrollOffset(frame: Frame, attempt: Attempt): void {
  const held = frame.current.offset ?? TOP;
  const entry = attempt.entry!;
  scrollTo(frame, held, "instant");
  // Browsers may restore after popstate.
  frame.later(() => {
    if (attempt.scrolled) return;
    const restored = readOffset(frame);
    const saved = entry.offset ?? TOP;
    // `pushState` saves the offset of the last scroll event. The browser's is fresher, unless the page is now too short.
    const isFresher = attempt.scrollBehavior !== "manual" && restored.top !== held.top && restored.top > saved.top;
    if (isFresher) entry.offset = restored;
    if (isFresher || restored.top === saved.top) scrollTo(frame, held, "instant");
    attempt.heldTop = frame.window.scrollY;
  });
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#find-a-potential-indicated-element */
function findIndicated({ document }: Frame, fragment: string): HTMLElement | undefined {
  for (const name of [fragment, unlessItThrows(() => decodeURIComponent(fragment))]) {
    const element = name && (document.getElementById(name) ?? document.anchors.namedItem(name));
    if (element) return element;
  }
}

/**
 * Has the browser go to the fragment that it is at, unheard by the page. That sets :target, opens what hides the
 * element, finds a text directive, and moves the focus and the place from which Tab goes on.
 */
function revisitFragment(frame: Frame): void {
  const { current, classicState } = frame;
  if (frame.postponed || frame.expected || current.isPost || !claimOwnWrite(frame)) return;
  const url = current.url.includes("#") ? current.url : `${current.url}#`;
  muteHashChange(frame, frame.location.href, withoutDirective(url));
  frame.expected = (event) => {
    event.stopImmediatePropagation();
    return true;
  };
  try {
    frame.location.replace(url);
  } finally {
    frame.expected = undefined;
  }
  // A focus listener may have navigated.
  if (frame.current === current) writeMarked(frame, current, classicState);
  frame.hasTabStart = true;
}

/** https://html.spec.whatwg.org/multipage/nav-history-apis.html#process-scroll-behavior */
export function processScroll(frame: Frame, attempt: Attempt): void {
  if (attempt.entry) return scrollTo(frame, attempt.entry.offset);
  const { url } = frame.current;
  const element = url.includes("#") && findIndicated(frame, frame.location.hash.slice(1));
  if (element) element.scrollIntoView();
  else if (frame.window.scrollY || frame.window.scrollX) scrollTo(frame);
  if (attempt.navigationType === "reload") return;
  if (element || url.includes(":~:") || frame.document.querySelector(":target")) revisitFragment(frame);
}

export function watchScroll(frame: Frame): void {
  // On a window, listeners of the wheel and of touches are passive.
  listen(frame.window, "scroll wheel touchmove keydown", (event) => {
    const { ongoing } = frame;
    if (ongoing && event.type !== "scroll") ongoing.hasInput = true;
    if (event.target !== frame.document) return;
    const offset = (frame.offset = readOffset(frame));
    // As in Chromium, scrolling while a traversal's handlers run takes the place of the offset that was to be restored.
    if (offset.top !== (ongoing?.heldTop ?? offset.top)) ongoing!.entry!.offset = ongoing!.hasInput ? TOP : offset;
  });
}
