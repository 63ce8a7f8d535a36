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
