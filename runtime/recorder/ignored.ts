/** Leaves a region's text and fields out of the recording. */
export const IGNORE_ATTRIBUTE = "data-navscope-ignore";

export function isIgnored(element: Element): boolean {
  const root = element.getRootNode();
  return element.closest(`[${IGNORE_ATTRIBUTE}]`) !== null || (root instanceof ShadowRoot && isIgnored(root.host));
}
