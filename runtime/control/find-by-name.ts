const LINKS = "a[href], area[href], [role=link]";
const BUTTONS = "button, summary, input:is([type=button], [type=submit], [type=reset], [type=image]), [role=button]";
const FIELDS =
  "input, textarea, select, [contenteditable], [role=textbox], [role=checkbox], [role=radio], [role=switch], [role=combobox]";
const MODAL = "dialog:modal, [aria-modal=true]";

function* elementsIn(root: ParentNode): Generator<Element> {
  for (const element of root.querySelectorAll("*")) {
    yield element;
    if (element.shadowRoot) yield* elementsIn(element.shadowRoot);
  }
}

/** Less the text of icons, and of a field that a label wraps. */
function spokenText(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  if (node.matches("[aria-hidden=true], [hidden], select, textarea, style, script")) return "";
  const nodes = node instanceof HTMLSlotElement ? node.assignedNodes({ flatten: true }) : node.childNodes;
  return node.getAttribute("aria-label") ?? node.getAttribute("alt") ?? Array.from(nodes, spokenText).join("");
}

/** All that a person might call it. */
function namesOf(element: Element): string[] {
  const { labels, innerText, textContent, value } = element as HTMLInputElement;
  const root = element.getRootNode() as Document | ShadowRoot;
  const labellers = element.getAttribute("aria-labelledby")?.split(/\s+/) ?? [];
  const content = element.localName === "input" ? [value] : [innerText, textContent, spokenText(element)];
  return [
    labellers.map((id) => root.getElementById(id)?.textContent).join(" "),
    ...["aria-label", "placeholder", "title", "alt"].map((attribute) => element.getAttribute(attribute)),
    ...Array.from(labels ?? []).flatMap((label) => [spokenText(label), label.textContent]),
    ...(element.matches(`${LINKS}, ${BUTTONS}`) ? content : []),
  ].map((text) => (text ?? "").replace(/\s+/g, " ").trim());
}

function isUsable(element: Element): boolean {
  // A styled checkbox is often hidden behind its label, and an area is rendered by its image.
  const faces = [element, ...((element as HTMLInputElement).labels ?? [])];
  const shows = element.localName === "area" || faces.some((one) => one.checkVisibility({ visibilityProperty: true }));
  return shows && !element.matches(":disabled") && !element.closest("[inert]");
}

const kindOf = (role: string | undefined): string =>
  role === "link" ? LINKS : role === "button" ? BUTTONS : `:is(${FIELDS}):not(${BUTTONS})`;

/**
 * The first link, button or (for any other role) field with this name that a user could use. One in a modal dialog
 * comes before the rest. A name that ends in an ellipsis need only begin the element's.
 */
export function findByName(role: string | undefined, name: string): Element | undefined {
  const kind = kindOf(role);
  const fits = (text: string): boolean => (name.endsWith("…") ? text.startsWith(name.slice(0, -1)) : text === name);
  const found = Array.from(elementsIn(document)).filter(
    (element) => element.matches(kind) && namesOf(element).some(fits) && isUsable(element),
  );
  return found.find((element) => element.closest(MODAL)) ?? found[0];
}

/** The shortest names of usable elements that hold this one in any case, with the role that finds each. */
export function findSimilarNames(name: string): { role: string; name: string }[] {
  const wanted = name.replace(/…$/, "").toLowerCase();
  const similar = Array.from(elementsIn(document)).flatMap((element) => {
    const role = ["link", "button", "field"].find((one) => element.matches(kindOf(one)));
    const own = role && namesOf(element).find((text) => text.toLowerCase().includes(wanted));
    return own && isUsable(element) ? { role, name: own } : [];
  });
  return similar.sort((one, other) => one.name.length - other.name.length);
}

export function focusedElement(): Element | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element ?? undefined;
}
