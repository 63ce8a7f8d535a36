import type { Control, Survey } from "../../session/actions/survey.ts";
import { SURVEY_CONTROLS, VIEW_NODES } from "../../session/limits.ts";
import { describeElement } from "../recorder/describe-element.ts";
import { isIgnored } from "../recorder/ignored.ts";
import { OWN_ELEMENT } from "../recorder/own-element.ts";
import { foreseeUse } from "./foresee.ts";
import { elementAt, handlesOf, lineageOf, middleOf, pointOn, scrolls } from "./reach.ts";

const TEXT =
  "textarea, input:is(:not([type]), [type=text], [type=search], [type=email], [type=url], [type=tel], [type=number])";
const TOGGLE = "[type=checkbox], [type=radio], [role=checkbox], [role=radio], [role=switch]";
const BUTTON =
  "button, summary, input:is([type=button], [type=submit], [type=image]), a:not([href]), [onclick], [role=button], [role=link], [role=tab], [role=menuitem], [role=option], [role=treeitem]";
const MENU = "nav, header, footer, aside, [role=navigation], [role=banner], [role=contentinfo], [role=menubar]";
const UNUSABLE = ":disabled, [readonly], [aria-disabled=true], [inert], [inert] *";
/** The overlays of dev servers, which are no part of the app. */
const TOOLS = /^(nextjs-portal|astro-dev-toolbar|vite-error-overlay|nuxt-devtools-\w+)$/;
const SAMPLES: Record<string, string> = {
  email: "a@example.com",
  url: "https://example.com",
  tel: "5550100",
  number: "2",
};

function* elementsIn(root: ParentNode): Generator<Element> {
  for (const element of root.querySelectorAll("*")) {
    const { localName, shadowRoot, id } = element;
    if (localName === OWN_ELEMENT || TOOLS.test(localName) || id === "nuxt-devtools-container") continue;
    yield element;
    if (shadowRoot) yield* elementsIn(shadowRoot);
  }
}

function kindOf(element: Element): Control["kind"] | undefined {
  if (element.matches("a[href]"))
    return /^(#|javascript:.*)?$/i.test(element.getAttribute("href") ?? "") ? "button" : "link";
  if (element.matches(TEXT)) return "text";
  if (element.matches(TOGGLE)) return "toggle";
  return element.matches("select") ? "select" : element.matches(BUTTON) ? "button" : undefined;
}

const isDrawn = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) && element.getBoundingClientRect().width > 1;

/** Whether something lies over the whole page, so that what is further down cannot be used either. */
function isCovered(): boolean {
  const layers = lineageOf(elementAt([innerWidth - 30, innerHeight - 30]));
  const covers = (layer: Element): boolean =>
    getComputedStyle(layer).position === "fixed" && layer.clientHeight > innerHeight * 0.85 && !scrolls(layer);
  return document.querySelector(":modal") !== null || (layers[0] !== undefined && covers(layers[0]));
}

function matches(element: Element, selector: string): boolean {
  try {
    return lineageOf(element).some((outer) => outer.matches(selector));
  } catch {
    // It is a name or a URL.
    return false;
  }
}

function emptyFieldsOf({ form, type }: HTMLInputElement): Control["fields"] {
  if (!form || !/submit|image/.test(type)) return undefined;
  const fields = Array.from(form.querySelectorAll<HTMLInputElement>(TEXT));
  const empty = fields.filter((field) => !field.value && !field.matches(UNUSABLE) && isDrawn(field)).slice(0, 8);
  return empty.map((field) => ({ element: describeElement(field), value: SAMPLES[field.type] }));
}

function describeControl(element: Element, kind: Control["kind"], inView: boolean, exclude: string[]): Control {
  const field = element as HTMLInputElement;
  const options = kind === "select" ? Array.from((element as HTMLSelectElement).options) : [];
  const other = options.find(({ selected, disabled, value }) => !selected && !disabled && value);
  const target = element.getAttribute("target") ?? field.form?.getAttribute("target") ?? "";
  const marked = [element, ...Array.from(element.querySelectorAll("*")).slice(0, 3)];
  const hints = marked.flatMap((one) =>
    ["id", "class", "data-testid", "data-method"].map((name) => one.getAttribute(name)),
  );
  const { leadsTo, posts } = foreseeUse(field, kind === "text" ? "enter" : "click");
  return {
    element: describeElement(element),
    kind,
    menu: lineageOf(element).some((outer) => outer.matches(MENU)) && !element.closest("main, article"),
    inView,
    leadsTo: leadsTo || undefined,
    posts,
    elsewhere: !/^(_self|_top|_parent)?$/.test(target) || element.hasAttribute("download"),
    excluded: isIgnored(element) || exclude.some((selector) => matches(element, selector)),
    hints: hints.join(" ").trim().slice(0, 300),
    value: other?.value ?? (kind === "text" ? SAMPLES[field.type] : undefined),
    fields: emptyFieldsOf(field),
  };
}

/** Lists the controls that a visitor can see and reach, if need be by scrolling. */
export function surveyPage(exclude: string[]): Survey {
  const survey: Survey = { controls: [] };
  const covered = isCovered();
  const noteScroller = ({ scrollHeight, clientHeight, scrollTop }: Element, box: DOMRect): void => {
    const [at, room] = [middleOf(box), Math.round(scrollHeight - clientHeight - scrollTop)];
    if (at && room > (survey.scroller?.room ?? 0)) survey.scroller = { at, room };
  };
  if (document.scrollingElement && !covered)
    noteScroller(document.scrollingElement, new DOMRect(0, 0, innerWidth, innerHeight));

  let count = 0;
  for (const element of elementsIn(document.body ?? document)) {
    if (++count > VIEW_NODES || survey.controls.length >= SURVEY_CONTROLS) break;
    // A form's fields can shadow its methods.
    if (element instanceof HTMLFormElement) continue;
    if (scrolls(element) && !element.closest(MENU)) noteScroller(element, element.getBoundingClientRect());
    const kind = kindOf(element);
    const handle = kind && !element.matches(UNUSABLE) ? handlesOf(element).find(isDrawn) : undefined;
    if (!kind || !handle || (element.matches("a:not([href])") && getComputedStyle(element).cursor !== "pointer"))
      continue;
    const inView = pointOn(element) !== undefined;
    const box = handle.getBoundingClientRect();
    const inPane = (): boolean => lineageOf(element).slice(1).some(scrolls);
    const scrolledAway = box.right > 0 && box.left < innerWidth && (middleOf(box) === undefined || inPane());
    if (inView || (scrolledAway && !covered)) survey.controls.push(describeControl(element, kind, inView, exclude));
  }
  return survey;
}
