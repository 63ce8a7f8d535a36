/** Leaves a region's text and fields out of the recording. */
export const IGNORE_ATTRIBUTE = "data-navscope-ignore";

export function isIgnored(element: Element): boolean {
  if (element.closest(`[${IGNORE_ATTRIBUTE}]`)) return true;
  // A frame of another origin cannot see the element that it is in.
  const { host, defaultView } = element.getRootNode() as { host?: Element; defaultView?: Window | null };
  const outer = defaultView ? defaultView.frameElement : host;
  return outer?.nodeType === Node.ELEMENT_NODE && isIgnored(outer);
}
