import type { ElementInfo } from "../../../session/events/parts.ts";
import { String } from "../builtins.ts";
import { IGNORE_ATTRIBUTE, isIgnored } from "../ignored.ts";
import { isGeneratedId, labelText } from "./naming.ts";
import { clip, recordableUrl } from "./text.ts";

const NAME_LENGTH = 80;
/** Selectors prefer these to generated CSS. They are built without a library, since every page downloads this code. */
const STABLE_ATTRIBUTES = ["data-testid", "data-test-id", "data-test", "data-cy", "id", "name", "aria-label", "href"];

const roles: Record<string, string> = {
  button: "button",
  summary: "button",
  select: "combobox",
  textarea: "textbox",
  option: "option",
  form: "form",
};
const inputRoles: Record<string, string> = {
  button: "button",
  submit: "button",
  reset: "button",
  image: "button",
  checkbox: "checkbox",
  radio: "radio",
  range: "slider",
  number: "spinbutton",
  search: "searchbox",
};

const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\a ")}"`;

/**
 * The selectors of a page that is described as a whole, for another tab to follow. They avoid ids with a number, which
 * may count what this tab has rendered so far.
 */
type Portable = Map<Element, string>;

function selectorWithin(root: ParentNode, element: Element, portable?: Portable): string {
  const selector = portable?.get(element) ?? makeSelector(root, element, portable);
  portable?.set(element, selector);
  return selector;
}

function makeSelector(root: ParentNode, element: Element, portable?: Portable): string {
  const tag = CSS.escape(element.localName);
  for (let at = 0; at < STABLE_ATTRIBUTES.length; at++) {
    const attribute = STABLE_ATTRIBUTES[at] as string;
    const value = element.getAttribute(attribute);
    if (!value || value.length > 200 || (attribute === "id" && isGeneratedId(value))) continue;
    if (portable && attribute === "id" && /\d/.test(value)) continue;
    if (attribute === "href" && recordableUrl(value) !== value) continue;
    const selector =
      attribute === "id" ? `#${CSS.escape(value)}` : `${at < 4 ? "" : tag}[${attribute}=${quote(value)}]`;
    if (root.querySelectorAll(selector).length === 1) return selector;
  }
  const parent = element.parentElement;
  let position = 1;
  for (let other = element.previousElementSibling; other; other = other.previousElementSibling) {
    if (other.localName === element.localName) position++;
  }
  if (position === 1 && root.querySelectorAll(tag).length === 1) return tag;
  const step = `${tag}:nth-of-type(${position})`;
  return parent ? `${selectorWithin(root, parent, portable)} > ${step}` : `${step}:not(* *)`;
}

function selectorOf(element: Element, portable?: Portable): string {
  const root = element.getRootNode() as ParentNode & { host?: unknown };
  const own = selectorWithin(root, element, portable);
  return root instanceof ShadowRoot ? `${selectorOf(root.host, portable)} >>> ${own}` : own;
}

function hrefOf(element: Element): string | undefined {
  if (element.localName !== "a" && element.localName !== "area") return undefined;
  const href = element.getAttribute("href") ?? element.getAttribute("xlink:href");
  if (href === null) return undefined;
  const link = document.createElement("a");
  link.href = href;
  return recordableUrl(link.href);
}

function nameOf(element: Element, role: string | undefined): string | undefined {
  const isField = element.matches("input, select, textarea, form, [contenteditable]");
  const text =
    element.getAttribute("aria-label") ||
    labelText(element) ||
    (isField
      ? role === "button"
        ? (element as Partial<HTMLInputElement>).value
        : element.getAttribute("placeholder")
      : element.textContent?.slice(0, 1000).trim()) ||
    element.getAttribute("title") ||
    (isField ? "" : element.querySelector("img[alt]")?.getAttribute("alt"));
  return text ? clip(text.replace(/\s+/g, " ").trim(), NAME_LENGTH) : undefined;
}

/** Whether markup inside it makes its accessible name differ from its text. */
const hasMarkup = (element: Element): boolean =>
  !element.ariaLabel && element.querySelector(":scope > * + :not(svg), div + *, img, [aria-hidden]:not(svg)") !== null;

/** How a test can find it. Text is matched loosely, so it must be a part of no other element's. */
function judgeName(element: Element, role: string | undefined, name: string): Pick<ElementInfo, "vague" | "byText"> {
  const byText = hasMarkup(element);
  if (byText && element.textContent?.replace(/\s+/g, " ").trim() !== name) return { vague: true };
  const others = document.getElementsByTagName(element.localName);
  for (let at = 0; at < others.length && at < 2000; at++) {
    const other = others[at] as Element;
    if (other === element) continue;
    const clashes = byText
      ? other.textContent?.toLowerCase().includes(name.toLowerCase())
      : nameOf(other, role) === name;
    if (clashes) return { vague: true };
  }
  return byText ? { byText } : {};
}

/** `closely` also compares it with the rest of the page, which only an inspected page's input is worth. */
export function describeElement(element: Element, closely = false, portable?: Portable): ElementInfo {
  const tag = String(element.localName);
  try {
    const href = hrefOf(element);
    const implied =
      href === undefined
        ? tag === "input"
          ? (inputRoles[(element as HTMLInputElement).type] ?? "textbox")
          : roles[tag]
        : "link";
    const role = element.getAttribute("role") ?? implied;
    const hidden = isIgnored(element) || element.querySelector(`[${IGNORE_ATTRIBUTE}]`);
    const name = hidden ? undefined : nameOf(element, role);
    const testId = element.getAttribute("data-testid");
    return {
      selector: clip(selectorOf(element, portable)),
      tag,
      role: role && clip(role, NAME_LENGTH),
      name,
      ...(closely && name ? judgeName(element, role, name) : undefined),
      testId: testId ? clip(testId, 200) : undefined,
      href,
    };
  } catch {
    // A form's fields can shadow its methods, and a page can replace them. The event matters more than the name.
    return { selector: tag, tag };
  }
}
