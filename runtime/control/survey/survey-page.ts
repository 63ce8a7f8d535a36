import type { Control, Survey } from "../../../session/actions/survey.ts";
import { SURVEY_CONTROLS } from "../../../session/limits.ts";
import { describeElement } from "../../recorder/describe/element.ts";
import { isIgnored } from "../../recorder/ignored.ts";
import { foreseeUse } from "../foresee.ts";
import { elementAt, handlesOf, isDrawn, lineageOf, middleOf, pointOn, scrolls } from "../reach.ts";
import { Forms } from "./describe-field.ts";
import { ControlFinder, type Found } from "./find-controls.ts";
import { hintsOf, settingOf } from "./hints.ts";

/** Of the elements that only may be controls, a page gives this many of one shape, and this many in all. */
const GUESSES = { alike: 3, all: 24 };
/** Of the elements of one shape that have no text, such as the cells of a chart, a page gives this many. */
const MUTE = 8;
/** The rows of one table whose buttons and cells are listed. Those in sight come first. */
const ROWS = 4;
const ROW = "tbody > tr, [role=row]:not(:has([role=columnheader]))";
const CURRENT = "[aria-selected=true], [aria-current]:not([aria-current=false]), [type=radio]:checked";

const isFixed = (element: Element): boolean => getComputedStyle(element).position === "fixed";

/** Whether something lies over the whole page, so that what is further down cannot be used either. */
function isCovered(): boolean {
  const layers = lineageOf(elementAt([innerWidth - 30, innerHeight - 30]));
  const covers = (layer: Element): boolean =>
    isFixed(layer) && layer.clientHeight > innerHeight * 0.85 && !scrolls(layer);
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

const isFrame = (name: string): boolean => document.getElementsByName(name)[0]?.matches("iframe, frame") ?? false;

/** Whether it alone among its like has a class more, as the current page of a pager does. */
function standsOut(element: Element): boolean {
  const siblings = element.parentElement?.children ?? [];
  const alike =
    siblings.length > 40
      ? []
      : Array.from(siblings).filter((one) => one !== element && sortOf(one) === sortOf(element));
  return (
    element.matches("li") &&
    alike.length > 1 &&
    alike.every(({ classList }) => classList.length < element.classList.length)
  );
}

/** The first class says what a thing is, and the later ones what state it is in. */
const sortOf = (element: Element | null): string =>
  element ? `${element.getAttribute("role") ?? element.localName}.${element.classList[0] ?? ""}` : "";

function shapeOf({ element, kind }: Found): string {
  const icon = element.textContent?.trim()
    ? null
    : (element.querySelector("[aria-label]") ?? element.firstElementChild);
  const parts = [kind, sortOf(element.parentElement), sortOf(element), icon?.ariaLabel ?? icon?.getAttribute("class")];
  return parts.join(" ").replace(/\d+/g, "").trim().slice(0, 200);
}

/** A table's rows are made by one piece of code, so a few stand for all. Its links say where they lead, and all stay. */
function sampleRows(found: Found[]): Found[] {
  const rowOf = ({ element, kind, floats }: Found): Element | null =>
    kind === "link" || floats ? null : element.closest(ROW);
  const tables = Map.groupBy(new Set(found.flatMap((one) => rowOf(one) ?? [])), (row) => row.parentElement);
  const isAbove = (row: Element): number => Number(row.getBoundingClientRect().top < 0);
  const kept = new Set(
    Array.from(tables.values()).flatMap((rows) => rows.sort((a, b) => isAbove(a) - isAbove(b)).slice(0, ROWS)),
  );
  return found.filter((one) => {
    const row = rowOf(one);
    return !row || kept.has(row);
  });
}

/** Lists the controls that a visitor can see and reach, if need be by scrolling. */
export function surveyPage(exclude: string[]): Survey {
  const finder = new ControlFinder();
  const found = sampleRows(finder.find());
  const forms = new Forms(found);
  const selectors = new Map<Element, string>();
  const covered = isCovered();

  function describe(one: Found, shape: string, inView: boolean): Control {
    const { element, handle, kind, menu, floats, guessed } = one;
    const field = element as HTMLInputElement;
    const target = element.getAttribute("target") ?? field.form?.getAttribute("target") ?? "";
    const { leadsTo, posts } = kind === "hover" ? {} : foreseeUse(field, kind === "text" ? "enter" : "click");
    const asField = forms.describe(one);
    return {
      element: describeElement(handle, false, selectors),
      kind,
      shape,
      menu,
      floats,
      guessed,
      inView,
      inRow: !floats && element.closest(ROW) !== null,
      current: element.matches(CURRENT) || standsOut(element),
      inLanguage: element.matches("[lang], [hreflang]"),
      leadsTo: leadsTo || undefined,
      posts,
      elsewhere: !(/^(_self|_top|_parent)?$/.test(target) || isFrame(target)) || element.hasAttribute("download"),
      excluded: isIgnored(handle) || exclude.some((selector) => matches(handle, selector)),
      hints: hintsOf(one, asField.value),
      setting: settingOf(one),
      ...asField,
    };
  }

  const controls: Control[] = [];
  const guesses: string[] = [];
  const mute: string[] = [];
  // A long list must not crowd out a menu or a dialog that comes after it.
  const rank = ({ menu, floats }: Found): number => (menu || floats ? 0 : 1);
  for (const one of found.length > SURVEY_CONTROLS ? found.toSorted((a, b) => rank(a) - rank(b)) : found) {
    if (controls.length >= SURVEY_CONTROLS) break;
    const box = handlesOf(one.handle).find(isDrawn)?.getBoundingClientRect();
    if (!box) continue;
    const shape = shapeOf(one);
    const alike = one.guessed ? guesses.filter((other) => other === shape).length : 0;
    if (one.guessed && (guesses.length >= GUESSES.all || alike >= GUESSES.alike)) continue;
    const isMute =
      one.kind !== "link" &&
      !one.field &&
      !one.element.textContent?.trim() &&
      !one.element.matches("button, input, select, textarea");
    if (isMute && mute.filter((other) => other === shape).length >= MUTE) continue;
    if (isMute) mute.push(shape);
    const inView = pointOn(one.handle) !== undefined;
    const inPane = (): boolean => lineageOf(one.handle).slice(1).some(scrolls);
    // A link that skips to the content lies above the page, or in a fixed layer out of sight, until it has the focus.
    const isOnPage = (): boolean => box.bottom + scrollY > 0 && !lineageOf(one.handle).some(isFixed);
    const scrolledAway = (): boolean =>
      box.right > 0 && (box.left < innerWidth || !one.floats) && (inPane() || (!middleOf(box) && isOnPage()));
    if (!inView && ((covered && !one.floats) || !scrolledAway())) continue;
    if (one.guessed) guesses.push(shape);
    controls.push(describe(one, shape, inView));
  }

  const scrollers = [...(covered ? [] : [document.scrollingElement]), ...finder.panes].flatMap((pane) => {
    const isPage = pane === document.scrollingElement;
    const at = pane && middleOf(isPage ? new DOMRect(0, 0, innerWidth, innerHeight) : pane.getBoundingClientRect());
    // The list of a closed menu can have a box, and much to scroll.
    const isHit = pane && at && (isPage || lineageOf(elementAt(at)).includes(pane));
    return isHit ? { at, room: Math.round(pane.scrollHeight - pane.clientHeight - pane.scrollTop) } : [];
  });
  return { controls, covered, scroller: scrollers.sort((a, b) => b.room - a.room)[0] };
}
