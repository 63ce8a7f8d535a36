/** The tag of the in-page drawer. What the user does inside it is no input to the page. */
export const OWN_ELEMENT = "navscope-drawer";

const isOwn = (node: unknown): boolean => (node as Partial<Element> | null | undefined)?.localName === OWN_ELEMENT;

/** The drawer moves into a modal dialog, which can be in a shadow root. */
export const isOwnInput = (event: Event): boolean =>
  isOwn(event.target) ||
  (Boolean((event.target as Partial<Element> | null)?.shadowRoot) && event.composedPath().some(isOwn));

/** Whether all that changed is where the drawer is. */
export function onlyMovesOwn(records: MutationRecord[]): boolean {
  for (let at = 0; at < records.length; at++) {
    const { addedNodes, removedNodes } = records[at] as MutationRecord;
    if (addedNodes.length + removedNodes.length !== 1 || !isOwn(addedNodes[0] ?? removedNodes[0])) return false;
  }
  return true;
}
