import type { Point } from "../../session/actions/survey.ts";

const parentOf = (node: Element): Element | undefined =>
  node.assignedSlot ?? node.parentElement ?? (node.getRootNode() as Partial<ShadowRoot>).host;

/** The element and what it is drawn in, innermost first. */
export function lineageOf(element: Element | null | undefined): Element[] {
  const lineage: Element[] = [];
  for (let node = element; node; node = parentOf(node)) lineage.push(node);
  return lineage;
}

export function elementAt([x, y]: Point): Element | null {
  let found = document.elementFromPoint(x, y);
  for (let inner; (inner = found?.shadowRoot?.elementFromPoint(x, y)) && inner !== found;) found = inner;
  return found;
}

/** The middle of the part of a box that is in the viewport. */
export function middleOf({ left, top, right, bottom }: DOMRect): Point | undefined {
  const [x, y] = [Math.max(left, 0), Math.max(top, 0)];
  const [width, height] = [Math.min(right, innerWidth) - x, Math.min(bottom, innerHeight) - y];
  return width > 1 && height > 1 ? [Math.round(x + width / 2), Math.round(y + height / 2)] : undefined;
}

/** A tick box is often hidden behind its label. */
export const handlesOf = (element: Element): Element[] => [element, ...((element as HTMLInputElement).labels ?? [])];

export function isDrawn(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && element.checkVisibility({ visibilityProperty: true });
}

/** Where a pointer would hit an element as the page stands now. */
export function pointOn(element: Element): Point | undefined {
  const handles = handlesOf(element);
  const points = handles.flatMap((handle) => Array.from(handle.getClientRects(), middleOf).slice(0, 3));
  return points.find((point) => point && lineageOf(elementAt(point)).some((hit) => handles.includes(hit)));
}

/** The same in the top frame's viewport, once the element has been brought into view. */
export function aimAt(element: Element): Point | undefined {
  if (!pointOn(element)) element.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
  let point = pointOn(element);
  for (let frame = frameElement; point && frame; frame = frame.ownerDocument.defaultView?.frameElement ?? null) {
    frame.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    const { left, top } = frame.getBoundingClientRect();
    point = [point[0] + left + frame.clientLeft, point[1] + top + frame.clientTop];
    if (frame.ownerDocument.elementFromPoint(...point) !== frame) return undefined;
  }
  return point;
}

export const scrolls = (element: Element): boolean =>
  element.scrollHeight > element.clientHeight + 1 && /auto|scroll/.test(getComputedStyle(element).overflowY);

/** Scrolls what a wheel would. */
export function scrollAt(by: number, point: Point = [innerWidth / 2, innerHeight / 2]): void {
  const pane = lineageOf(elementAt(point)).find((element) => element !== document.body && scrolls(element));
  (pane ?? window).scrollBy({ top: by, behavior: "instant" });
}
