import type { Field } from "../../../session/events/view.ts";
import { IGNORE_ATTRIBUTE } from "../ignored.ts";
import { labelText } from "../naming.ts";
import { stableId, toLine } from "./line.ts";

export const ARIA_TOGGLE = "[aria-pressed], [aria-checked], [role=tab]";
export const CONTROL = `input:not([type=hidden]), select, textarea, button, ${ARIA_TOGGLE}`;

/** What is typed here only leads to a suggestion, and is not meant to stay. */
const SUGGESTS = "[role=combobox], [aria-autocomplete], [list], [type=file]";
/** A card number that is not yet whole passes no check. */
const MAYBE_CARD = /^[2-6][\d -]{6,}$/;

function kindOf(element: Element): Field["kind"] {
  const { type = "", form } = element as Partial<HTMLInputElement>;
  if (element.matches(ARIA_TOGGLE) || type === "checkbox" || type === "radio") return "toggle";
  if (type === "submit" || type === "image") return form ? "submit" : "button";
  if (type === "button" || type === "reset") return "button";
  return element.localName === "select" || type === "range" ? "choice" : "text";
}

export const isTextField = (element: Element): boolean => kindOf(element) === "text";

function labelOf(element: Element): string {
  const { labels, type } = element as Partial<HTMLInputElement>;
  if ((labels?.[0] ?? element).querySelector(`[${IGNORE_ATTRIBUTE}]`)) return "";
  const own = element.matches("input, select, textarea")
    ? element.getAttribute(type === "submit" || type === "button" ? "value" : "placeholder")
    : element.textContent;
  return toLine(element.getAttribute("aria-label") || labelText(element).trim() || own || element.getAttribute("name"));
}

/** A button's label changes as it is used, so it is known by where it stands. */
function pathOf(element: Element): string {
  let path = "";
  for (let node: Element | null = element, depth = 0; node && depth < 4; node = node.parentElement, depth++) {
    let index = 0;
    for (let other = node.previousElementSibling; other && index < 500; other = other.previousElementSibling) index++;
    path += ` ${node.localName}${index}`;
    if (node.localName === "form") break;
  }
  return path;
}

export function placeOfField(element: Element): string {
  const kind = kindOf(element);
  const name = stableId(element) ?? element.getAttribute("name") ?? "";
  if (kind === "button" || kind === "submit") return toLine(`${kind} ${name || pathOf(element)}`);
  const option = kind === "toggle" ? (element.getAttribute("value") ?? labelOf(element).replace(/\d+\)/, "")) : "";
  return toLine(`${kind} ${name || (option ? "" : labelOf(element) || pathOf(element))} ${option}`);
}

function valueOf(element: Element, kind: Field["kind"]): string | undefined {
  if (kind === "button" || kind === "submit" || element.matches(SUGGESTS)) return undefined;
  const { ariaPressed, ariaChecked, ariaSelected, checked } = element as HTMLInputElement;
  if (kind === "toggle") return (ariaPressed ?? ariaChecked ?? ariaSelected ?? `${checked}`) === "true" ? "on" : "off";
  const value = toLine(
    (element as HTMLSelectElement).selectedOptions?.[0]?.text ?? (element as HTMLInputElement).value,
  );
  return MAYBE_CARD.test(value) ? undefined : value;
}

export function readField(element: Element, secret: boolean): Field {
  const kind = kindOf(element);
  return {
    place: placeOfField(element),
    label: labelOf(element),
    kind,
    value: secret ? undefined : valueOf(element, kind),
    disabled: element.matches(":disabled, [aria-disabled=true]") || undefined,
  };
}
