import type { ElementInfo } from "../../session/events/parts.ts";
import { describeElement } from "../recorder/describe/element.ts";
import { findElement } from "./find-element.ts";
import { handlesOf, isDrawn } from "./reach.ts";

/** A selector's last steps, of which this many have to fit for an element with no name. */
const FEWEST_STEPS = 3;

const isShown = (element: Element): boolean => handlesOf(element).some(isDrawn);

/** The shown elements that the longest end of a selector has. */
function findByEnd(selector: string, fits: (element: Element) => boolean, fewest: number): Element[] {
  const steps = selector.split(" > ");
  for (let cut = 0; cut <= steps.length - fewest; cut++) {
    const found = Array.from(document.querySelectorAll(steps.slice(cut).join(" > "))).filter(fits);
    if (found.length > 0) return found;
  }
  return [];
}

/**
 * Finds an element that was seen in another tab. A library adds its popups to the page in the order that they are first
 * opened, and keeps them there hidden. So only what is shown counts, and the start of a selector may not fit.
 */
export function findAgain(info: ElementInfo): Element | undefined {
  const { selector, tag, name } = info;
  const exact = findElement(info);
  if (selector === "" || (exact && isShown(exact))) return exact;
  if (selector.includes(" >>> ")) return undefined;
  const known = new Map<Element, string>();
  const fits = (element: Element): boolean =>
    (!name ||
      !element.textContent?.trim() ||
      element.textContent.includes(name.split(/[ …]/)[0] ?? "") ||
      element.hasAttribute("aria-label")) &&
    isShown(element) &&
    describeElement(element, false, known).name === name;
  try {
    const [near] = findByEnd(selector, fits, name ? 1 : FEWEST_STEPS);
    return near ?? (name ? Array.from(document.getElementsByTagName(tag)).find(fits) : undefined);
  } catch {
    // A selector from a file may be anything.
    return undefined;
  }
}
