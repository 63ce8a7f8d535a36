import { append } from "../builtins.ts";
import { OWN_ELEMENT } from "../own-element.ts";

/** The share of the viewport's width and height that a backdrop takes. */
const COVERS = 0.85;
const MOST = 5;

export function isModal(element: Element): boolean {
  if (element.localName !== "dialog") return element.getAttribute("aria-modal") === "true";
  return getComputedStyle(element).position === "fixed";
}

function fillsViewport(element: Element): boolean {
  const { position, zIndex } = getComputedStyle(element);
  if (position !== "fixed" && !(position === "absolute" && Number(zIndex) > 0)) return false;
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const width = Math.min(right, innerWidth) - Math.max(left, 0);
  const height = Math.min(bottom, innerHeight) - Math.max(top, 0);
  return width >= innerWidth * COVERS && height >= innerHeight * COVERS;
}

/** The elements that lie over the whole viewport and take the user's clicks, topmost first. */
export function findBackdrops(): Element[] {
  const found: Element[] = [];
  const layers = document.elementsFromPoint(innerWidth / 2, innerHeight / 3);
  for (let at = 0; at < layers.length && at < 30 && found.length < MOST; at++) {
    const layer = layers[at] as Element;
    const isPage = layer === document.body || layer === document.documentElement || layer.localName === OWN_ELEMENT;
    // An app's own shell can be fixed too.
    if (!isPage && fillsViewport(layer) && !layer.matches("main, :has(main)")) append(found, layer);
  }
  return found;
}

/** Whether it is a dialog, or dims the page, and has something to press. An app's own fixed shell is neither. */
export function asksForChoice(cover: Element): boolean {
  const DIALOG = "dialog, iframe, [role=dialog], [role=alertdialog], [aria-modal=true]";
  if (cover.localName === "iframe") return true;
  if (
    cover.querySelector("[type=password], nav") ||
    !cover.querySelector("button, [role=button], [type=submit], iframe")
  )
    return false;
  const dims = /[,/] 0\.\d+\)$/.test(getComputedStyle(cover).backgroundColor);
  return dims || cover.matches(DIALOG) || Boolean(cover.firstElementChild?.matches(DIALOG));
}

export function isScrollLocked(): boolean {
  const locks = (element: Element | null): boolean => {
    const style = element && getComputedStyle(element);
    return style?.overflowY === "hidden" || style?.overflowY === "clip" || style?.position === "fixed";
  };
  return locks(document.documentElement) || locks(document.body);
}
