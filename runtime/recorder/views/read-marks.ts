import type { Mark } from "../../../session/events/view.ts";
import { IGNORE_ATTRIBUTE } from "../ignored.ts";
import { shortSelector, toLine } from "./line.ts";

export const MARKED =
  "[aria-selected=true], [aria-current]:not([aria-current=false]), [aria-expanded=true], details[open] > summary, [role=alert]";
export const LIVE_REGION = "[aria-live=polite], [aria-live=assertive], [role=status], [role=alert], output";
/** A picture that a script chooses is set inline. To ask each element for its computed style would cost too much. */
export const PAINTED = '[style*="url("]';
/** A longer query is a signature, which is another each time. */
const QUERY_LENGTH = 32;
/** Pixels. Anything narrower is an icon. */
export const PICTURE_PX = 40;

export const textOf = (element: Element): string =>
  element.querySelector(`[${IGNORE_ATTRIBUTE}], style, script, textarea`) ? "" : toLine(element.textContent);

/** For an element that matches `MARKED`. */
export function readState(element: Element): Mark {
  const name = toLine(element.getAttribute("aria-label")) || textOf(element);
  if (element.matches("[role=alert]")) return { kind: "alert", name };
  if (element.matches("[aria-selected=true]")) return { kind: "selected", name };
  return { kind: element.matches("[aria-expanded=true], summary") ? "expanded" : "current", name };
}

function nameOfUrl(url: string): string {
  if (url.startsWith("data:")) return `data:${url.length}:${url.slice(url.length >> 1, (url.length >> 1) + 24)}`;
  const match = /^https?:\/\/[^/]*([^?#]*)(\?[^#]*)?/.exec(url);
  const query = match?.[2] ?? "";
  return toLine((match?.[1] ?? "") + (query.length > QUERY_LENGTH ? "" : query));
}

export const readImage = ({ src }: HTMLImageElement): Mark => ({ kind: "image", name: nameOfUrl(src) });

export function readBackground({ style }: HTMLElement): Mark {
  const url = /url\("(.*?)"\)/.exec(style.backgroundImage)?.[1] ?? "";
  return { kind: "image", name: nameOfUrl(url) || toLine(url.replace(/[?#].*/, "")) };
}

export function readFocus(): string {
  const { activeElement, body, documentElement } = document;
  return activeElement && activeElement !== body && activeElement !== documentElement
    ? shortSelector(activeElement)
    : "";
}

/** Back moves a frame and leaves its `src`, so that is not what it shows. Of another origin's, only the title is known. */
export const readFrame = ({ contentDocument, title }: HTMLIFrameElement): Mark => ({
  kind: "frame",
  name: contentDocument ? nameOfUrl(contentDocument.URL) : toLine(title),
});
