const VISIBLE = { opacityProperty: true, visibilityProperty: true, checkOpacity: true, checkVisibilityCSS: true };

export const isShown = (element: Element): boolean =>
  element.checkVisibility ? element.checkVisibility(VISIBLE) : element.getClientRects().length > 0;

/** Not a slide that is off to one side, nor text for screen readers alone. */
export function isInSight(element: Element): boolean {
  const { left, right, width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && right + scrollX > 0 && left < innerWidth;
}
