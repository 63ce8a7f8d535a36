import type { Control } from "../../../session/actions/survey.ts";
import { VIEW_NODES } from "../../../session/limits.ts";
import { OWN_ELEMENT } from "../../recorder/own-element.ts";
import { findRevealersOnHover } from "./hover-rules.ts";
import { CLICK, DOUBLE_CLICK, HOVER, usesHeardBy, usesKeptOn } from "./listeners.ts";

const TEXT =
  "textarea, input:not([type=button], [type=submit], [type=image], [type=reset], [type=checkbox], [type=radio], [type=password], [type=file], [type=hidden], [type=range], [type=color])";
const TOGGLE = "[type=checkbox], [type=radio], [role=checkbox], [role=radio], [role=switch]";
const BUTTON = "button, summary, input:is([type=button], [type=submit], [type=image])";
const BUTTON_ROLE = /^(button|link|tab|option|treeitem|combobox|menuitem\w*)$/;
export const OPENS_LIST = "[role=combobox], [aria-haspopup=listbox]";
const MENU = "nav, header, footer, aside, [role=navigation], [role=banner], [role=contentinfo], [role=menubar]";
/** The share of the viewport's width that a site's own header takes, at least. */
const SITE_WIDE = 0.9;
const UNUSABLE = ":disabled, [aria-disabled=true], [inert]";
/** The overlays of dev servers, which are no part of the app. */
const TOOLS = /^(nextjs-portal|astro-dev-toolbar|vite-error-overlay|nuxt-devtools-\w+)$/;

/** Where an element stands. */
interface Surroundings {
  pointer: boolean;
  menu: boolean;
  main: boolean;
  floats: boolean;
  /** What the containers around it listen for, and what the page as a whole does. */
  delegated: number;
  global: number;
}

export interface Found extends Pick<Control, "kind" | "menu" | "floats" | "guessed"> {
  /** What listens, and the part of it to point at. */
  element: Element;
  handle: Element;
  /** The list box's own field, where the element is the frame around one. */
  field?: Element;
  /** Only a listener of the whole page speaks for it. */
  remote?: boolean;
}

function nativeKindOf(element: Element): Control["kind"] | undefined {
  if (element.matches("a[href]"))
    return /^(#|javascript:.*)?$/i.test(element.getAttribute("href") ?? "") ? "button" : "link";
  if (element.matches(TEXT)) return element.matches("[readonly]") ? "button" : "text";
  if (element.matches(TOGGLE)) return "toggle";
  return element.matches("select") ? "select" : element.matches(BUTTON) ? "button" : undefined;
}

const childrenOf = (element: Element): Element[] => [...(element.shadowRoot?.children ?? []), ...element.children];

const hasOwnText = ({ childNodes }: Element): boolean =>
  Array.prototype.some.call(childNodes, (node: Node) => node instanceof Text && node.data.trim() !== "");

/** The first part with text that is clear of the controls inside, so that to point at it presses none of those. */
function freePartOf(element: Element, inner: Found[]): Element | undefined {
  if (inner.some((one) => one.element === element) || !element.checkVisibility()) return undefined;
  if (hasOwnText(element) && !inner.some((one) => element.contains(one.element))) return element;
  for (const child of childrenOf(element)) {
    const part = freePartOf(child, inner);
    if (part) return part;
  }
  return undefined;
}

const fillsPage = ({ offsetWidth, offsetHeight }: HTMLElement): boolean =>
  offsetWidth * offsetHeight > (innerWidth * innerHeight) / 2;

/** A section's footer, or a header with a heading, is its page's own unless it is as wide as the site. */
const isPagesOwn = (element: Element): boolean =>
  element.matches("section > footer, header:has(h1, h2)") &&
  element.getBoundingClientRect().width < innerWidth * SITE_WIDE;

/** Whether it is of the sort that a container's listener picks out. */
function mayBePicked(element: Element): boolean {
  const { className, localName, previousElementSibling: before, nextElementSibling: after } = element;
  if (element.matches("tbody > tr, li") || element.getAttributeNames().some((name) => /^data-(?!v-)/.test(name)))
    return true;
  const isRepeated = [before, after].some((other) => other?.localName === localName && other.className === className);
  return Boolean(className || element.id) && (isRepeated || localName === "span");
}

const hidesControls = (element: Element): boolean =>
  Array.from(element.querySelectorAll("a, button, li, [role=menuitem]"))
    .slice(0, 8)
    .some((inner) => !inner.checkVisibility({ opacityProperty: true, visibilityProperty: true }));

/** Goes through the page for all that a visitor could use, by its tag, its role, its cursor and its listeners. */
export class ControlFinder {
  /** The elements that scroll, outside menus. */
  readonly panes: Element[] = [];
  readonly #found: Found[] = [];
  readonly #revealers = findRevealersOnHover();
  #count = 0;
  #keepsHandlers = false;

  find(): Found[] {
    const global = usesHeardBy(document) | usesHeardBy(document.documentElement);
    const around = { pointer: false, menu: false, main: false, floats: false, delegated: 0, global };
    if (document.body) this.#visit(document.body, around);
    // Where a framework keeps its handlers on the elements, the listener of the whole page is that framework's.
    return this.#found.filter(({ remote }) => !(remote && this.#keepsHandlers));
  }

  #visit(element: Element, around: Surroundings): void {
    const { localName, id } = element;
    const isTool = localName === OWN_ELEMENT || TOOLS.test(localName) || id === "nuxt-devtools-container";
    if (isTool || ++this.#count > VIEW_NODES) return;
    const style = getComputedStyle(element);
    if (style.display === "none" || element.matches(UNUSABLE)) return;

    const isLayer = /fixed|absolute/.test(style.position) && Number(style.zIndex) > 0;
    const floats = around.floats || isLayer || element.matches(":modal, :popover-open");
    const main = around.main || element.matches("main, article, [role=main], [role=dialog], dialog");
    const menu =
      around.menu || (!main && element.matches(floats ? MENU : `${MENU}, [role=menu]`) && !isPagesOwn(element));
    const kept = usesKeptOn(element);
    this.#keepsHandlers ||= kept !== 0;
    const uses = kept | usesHeardBy(element);
    const add = (kind: Control["kind"], more?: Partial<Found>): void =>
      void this.#found.push({ element, handle: element, kind, menu, floats, guessed: false, ...more });

    const native = nativeKindOf(element);
    if (native) {
      add(native);
      const opensMenu = uses & HOVER && element.matches("[aria-haspopup], [aria-expanded], :has(+ * :is(a, li))");
      if (native === "link" && opensMenu) add("hover");
      return;
    }

    if (!menu && /auto|scroll/.test(style.overflowY)) this.panes.push(element);
    const pointer = style.cursor === "pointer";
    const isWhole = uses !== 0 && (element === document.body || fillsPage(element as HTMLElement));
    const [delegated, global] = [around.delegated | (isWhole ? 0 : uses), around.global | (isWhole ? uses : 0)];
    const first = this.#found.length;
    if (!(element instanceof SVGElement && localName !== "svg" && localName !== "g"))
      for (const child of childrenOf(element)) this.#visit(child, { pointer, menu, main, floats, delegated, global });
    if (isWhole || (element as Partial<HTMLLabelElement>).control) return;

    const clicks = uses & CLICK || (pointer && !around.pointer) || BUTTON_ROLE.test(element.getAttribute("role") ?? "");
    const hovers = uses & HOVER || (this.#revealers.has(element) && hidesControls(element));
    const heard = (around.delegated | around.global) & (CLICK | DOUBLE_CLICK);
    const guessed =
      !clicks &&
      !(uses & DOUBLE_CLICK) &&
      heard !== 0 &&
      (around.pointer ? element.matches("li, tr") : mayBePicked(element));
    if (!clicks && !hovers && !guessed && !(uses & DOUBLE_CLICK)) return;

    const inside = this.#found.slice(first);
    const inner = inside.filter((one) => !one.guessed && one.kind !== "hover" && one.kind !== "double-click");
    const field = inner.find((one) => one.field ?? one.element.matches(OPENS_LIST));
    if (clicks && field && inner.length <= 2 && (element as HTMLElement).offsetHeight < 80) {
      // A library's select is a frame around a field that is often too small to hit. They are one control.
      this.#found.length = first;
      return add("button", { field: field.field ?? field.element });
    }
    const handle = freePartOf(element, inner) ?? (inner.length === 0 ? element : undefined);
    // To click a control is to point at it too, and a row or a cell that follows the pointer only lights up.
    const isTrigger = element.matches("[aria-haspopup]") || (!floats && hidesControls(element));
    const isBare =
      inner.length === 0 ? !element.closest("tr, [role=row]") : inner.length === 1 && inner[0]?.kind === "link";
    const mayOpen = isTrigger ? inner[0]?.kind !== "button" : isBare && !floats;
    if (hovers && ((mayOpen && !clicks) || (isTrigger && this.#revealers.has(element))))
      add("hover", { handle: handle ?? inner[0]?.handle ?? element });
    if (!handle) return;
    const whole = inner.length === 0 && element.hasAttribute("role") ? element : handle;
    const taken = inside.findIndex((one) => one.guessed && one.handle === handle);
    if (taken >= 0) this.#found.splice(first + taken, 1);
    if (clicks) add("button", { handle: whole });
    if (uses & DOUBLE_CLICK) add("double-click", { handle: whole });
    if (!guessed) return;
    if (heard & CLICK) add("button", { handle, guessed, remote: !(around.delegated & CLICK) });
    if (heard & DOUBLE_CLICK) add("double-click", { handle, guessed, remote: !(around.delegated & DOUBLE_CLICK) });
  }
}
