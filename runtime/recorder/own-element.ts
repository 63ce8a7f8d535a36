/** The tag of the in-page drawer. What the user does inside it is no input to the page. */
export const OWN_ELEMENT = "navscope-drawer";

export const isOwnInput = (event: Event): boolean =>
  (event.target as Partial<Element> | null)?.localName === OWN_ELEMENT;
