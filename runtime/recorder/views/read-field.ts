import type { Field } from "../../../session/events/view.ts";
import { IGNORE_ATTRIBUTE } from "../ignored.ts";
import { labelText } from "../describe/naming.ts";
import { stableId, toLine } from "./line.ts";
import { textOf } from "./read-marks.ts";

export const ARIA_TOGGLE = "[aria-pressed], [aria-checked], [role=tab]";
const CUSTOM_SELECT = "[role=combobox], [aria-haspopup=listbox]";
export const CONTROL = `input:not([type=hidden]), select, textarea, button, ${ARIA_TOGGLE}, ${CUSTOM_SELECT}`;

/** What is typed here only leads to a suggestion, and is not meant to stay. */
const SUGGESTS = "[role=combobox], [aria-autocomplete], [list], [type=file]";
/** A card number that is not yet whole passes no check. */
const MAYBE_CARD = /^[2-6][\d -]{6,}$/;

/** How far above its input a custom select has its value, and how many options of a list box are named. */
const BOX_DEPTH = 3;
const OPTIONS = 5;

/** An input that takes text and is no part of a larger widget is a search box, whatever its role. */
function isCustomSelect(element: Element): boolean {
  if (!element.matches(CUSTOM_SELECT) || element.matches("select, textarea")) return false;
  const { localName, readOnly, value } = element as HTMLInputElement;
  return localName === "input" ? readOnly || value === "" : !element.querySelector("input:not([type=hidden])");
}

function shownChoice(element: Element): string {
  if (element.localName !== "input") return textOf(element);
  let text = toLine((element as HTMLInputElement).value);
  for (
    let box = element.parentElement, depth = 0;
    box && !text && depth < BOX_DEPTH;
    box = box.parentElement, depth++
  ) {
    if (box.getElementsByTagName("*")[20] || box.querySelector("label, [role=listbox], [role=option]")) break;
    text = textOf(box);
  }
  return text;
}

/** Options can be moved from one list box to another, so their number is a part of its value. */
function listBoxValue({ options, selectedOptions }: HTMLSelectElement): string {
  let value = `${selectedOptions.length} of ${options.length}`;
  for (let at = 0; at < selectedOptions.length && at < OPTIONS; at++) value += `, ${selectedOptions[at]?.text}`;
  return toLine(value);
}

function kindOf(element: Element): Field["kind"] {
  const { type = "", form } = element as Partial<HTMLInputElement>;
  if (element.matches(ARIA_TOGGLE) || type === "checkbox" || type === "radio") return "toggle";
  if (isCustomSelect(element)) return "choice";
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
    : element.matches(CUSTOM_SELECT)
      ? ""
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

/** Libraries name a group of radio buttons anew each time that they draw it, by React's `useId` or the like. */
const MADE_UP_NAME = /[:_«]r_?[\da-z]+[:_»]$|^el-id-\d/;

function stableName(element: Element): string {
  const name = element.getAttribute("name") ?? "";
  return MADE_UP_NAME.test(name) ? "" : name;
}

export function placeOfField(element: Element): string {
  const kind = kindOf(element);
  // Libraries number their selects as they draw them, and put the value beside the input.
  if (kind === "choice" && element.matches(CUSTOM_SELECT))
    return toLine(`${kind} ${labelOf(element) || pathOf(element.parentElement?.parentElement ?? element)}`);
  const name = (element.matches("[role=tab]") ? undefined : stableId(element)) ?? stableName(element);
  if (kind === "button" || kind === "submit") return toLine(`${kind} ${name || pathOf(element)}`);
  const option = kind === "toggle" ? (element.getAttribute("value") ?? labelOf(element).replace(/\d+\)/, "")) : "";
  return toLine(`${kind} ${name || (option ? "" : labelOf(element) || pathOf(element))} ${option}`);
}

function valueOf(element: Element, kind: Field["kind"]): string | undefined {
  if (kind === "choice" && isCustomSelect(element)) return shownChoice(element);
  if (kind === "button" || kind === "submit" || element.matches(SUGGESTS)) return undefined;
  if (element.matches("select[multiple], select[size]:not([size='1'])"))
    return listBoxValue(element as HTMLSelectElement);
  const { ariaPressed, ariaChecked, ariaSelected, checked } = element as HTMLInputElement;
  if (kind === "toggle") return (ariaPressed ?? ariaChecked ?? ariaSelected ?? `${checked}`) === "true" ? "on" : "off";
  const value = toLine(
    (element as HTMLSelectElement).selectedOptions?.[0]?.text ?? (element as HTMLInputElement).value,
  );
  return MAYBE_CARD.test(value) ? undefined : value;
}

function isInUrl(element: Element, shown: string | undefined): boolean {
  const { search, hash } = location;
  if (!shown || shown === "off" || !(search + hash).includes("=")) return false;
  const { value, name } = element as Partial<HTMLInputElement>;
  const text = shown === "on" ? labelOf(element) : shown;
  const url = `${search}${hash}&`
    .replace(/%20|\+/g, " ")
    .replace(/#/, "&")
    .toLowerCase();
  const has = (one: unknown): boolean =>
    typeof one === "string" &&
    one !== "" &&
    url.includes(`=${encodeURIComponent(one).replace(/%20/g, " ")}&`.toLowerCase());
  try {
    if (shown === "on" && value === "on" && name) return url.includes(`${name}=`.toLowerCase());
    return has(text) || has(value);
  } catch {
    // Half of a surrogate pair cannot be encoded.
    return false;
  }
}

/** A style sheet can open a menu by a hidden checkbox. With no name it counts as a setting only if it changes the results. */
const opensMenu = (element: Element): boolean =>
  element.matches("input[type=checkbox]:is(nav *, :has(~ nav, ~ ul))") && getComputedStyle(element).display === "none";

export function readField(element: Element, secret: boolean): Field {
  const kind = kindOf(element);
  const value = secret ? undefined : valueOf(element, kind);
  return {
    place: placeOfField(element),
    label: opensMenu(element) ? "" : labelOf(element),
    kind,
    value,
    inUrl: isInUrl(element, value) || undefined,
    disabled: element.matches(":disabled, [aria-disabled=true]") || undefined,
    inert: element.closest("[inert]") || getComputedStyle(element).pointerEvents === "none" ? true : undefined,
  };
}
