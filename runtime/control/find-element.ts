import type { ElementInfo } from "../../session/events/parts.ts";
import { findByName, focusedElement } from "./find-by-name.ts";

/** Follows a recorded selector, through shadow roots. */
export function findBySelector(selector: string): Element | undefined {
  let root: ParentNode | null | undefined = document;
  let found: Element | null | undefined;
  try {
    for (const part of selector.split(" >>> ")) {
      found = root?.querySelector(part);
      root = found?.shadowRoot;
    }
  } catch {
    // A selector from a file may be anything.
    return undefined;
  }
  return found ?? undefined;
}

function hasName(element: Element, name: string): boolean {
  const { ariaLabel, labels, textContent, placeholder, value, title } = element as HTMLInputElement;
  const label = labels?.[0]?.textContent;
  return [ariaLabel, label, textContent, placeholder, value, title].some((text) => {
    const plain = `${text}`.replace(/\s+/g, " ").trim();
    // A long name was clipped, and a label's text includes the options of a select inside it.
    return name.endsWith("…") || text === label ? plain.startsWith(name.replace(/…$/, "")) : plain === name;
  });
}

/** Finds a recorded element in a page that may have changed: its position alone proves nothing if it had a name. */
export function findElement({ selector, tag, role, name, href }: ElementInfo): Element | undefined {
  // A journey's step has no selector. It names its element, or means the one that has the focus.
  if (selector === "") return name === undefined ? focusedElement() : findByName(role, name);
  const selected = findBySelector(selector);
  if (selected && (!name || hasName(selected, name))) return selected;
  if (selected && !selector.includes(":nth-") && selector !== tag) return selected;
  const named = name ? [...document.getElementsByTagName(tag)].filter((other) => hasName(other, name)) : [];
  return named.find((other) => href && (other as HTMLAnchorElement).href === href) ?? (named[1] ? undefined : named[0]);
}
