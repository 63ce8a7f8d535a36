import type { Cover, Mark, ViewContent } from "../../../session/events/view.ts";
import * as limit from "../../../session/limits.ts";
import { CLOCK, CONSENT, UNSAVED, WAITS } from "../../../session/views/words.ts";
import { append, round } from "../builtins.ts";
import { flag, type Context } from "../context.ts";
import { IGNORE_ATTRIBUTE, isIgnored } from "../ignored.ts";
import { OWN_ELEMENT } from "../own-element.ts";
import { Table } from "../table.ts";
import type { Activity } from "./activity.ts";
import { showsSpinner } from "./decoration.ts";
import { asksForChoice, findBackdrops, isModal, isScrollLocked } from "./find-covers.ts";
import { shortSelector, toLine } from "./line.ts";
import { PageSigns } from "./page-signs.ts";
import { CONTROL, readField } from "./read-field.ts";
import { MARKED, PICTURE_PX, readFrame, readImage, readState } from "./read-marks.ts";
import type { UserMarks } from "./user-marks.ts";

const UNREAD = /^(script|style|template|noscript|object|video|audio)$/;
const EMBEDDED = /^(img|svg|iframe|canvas)$/;
const SIDE = "nav, aside, footer, [role=navigation], [role=menu], [role=contentinfo]";
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=submit], [type=button], [type=search])";
/** What JavaScript prints for a value that is missing, in any language. */
const UNSET_VALUE = /\bundefined\b|\bNaN\b|\[object Object\]/;
const HEADING = "h1, h2, h3, [role=heading]";
const VISIBLE = { opacityProperty: true, visibilityProperty: true, checkOpacity: true, checkVisibilityCSS: true };
/** Pixels. A pane that scrolls less has no place to lose. */
const PANE_RANGE = 250;
const LIST_ROWS = 3;
const SVG_TEXTS = 60;

const { performance } = globalThis;
const knownCovers = new WeakMap<Element, Pick<Cover, "node" | "unasked">>();
let coverCount = 0;

/** An element that is yet to be read, with what it has from its ancestors. It stands for its later siblings too. */
interface Place {
  element: Element;
  side: boolean;
  live: boolean;
  cover: Cover | undefined;
}

const isShown = (element: Element): boolean =>
  element.checkVisibility ? element.checkVisibility(VISIBLE) : element.getClientRects().length > 0;

/** Not a slide that is off to one side, nor text for screen readers alone. */
function isInSight(element: Element): boolean {
  const { left, right, width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && right + scrollX > 0 && left < innerWidth;
}

/** A fragment with other characters may be a route, or may be encoded. */
function lacksTarget(): boolean {
  const id = /^#([\w-]+)$/.exec(location.hash)?.[1];
  return id !== undefined && !document.getElementById(id) && !document.getElementsByName(id)[0];
}

/** Later classes come and go with a state, such as that of a row under the pointer. */
const isOfOneKind = (a: Element | null, b: Element | null): boolean =>
  a?.localName === b?.localName && a?.classList?.[0] === b?.classList?.[0];

/** Reads what a document shows, a part at a time. */
export class ViewReader {
  readonly #context: Context;
  readonly #activity: Activity;
  readonly #marks: UserMarks;
  readonly #view: ViewContent & Required<Pick<ViewContent, "marks" | "lists">>;
  readonly #ahead: Place[] = [];
  readonly #sideLines: string[] = [];
  readonly #seen = new Table<string, Element>();
  readonly #marked = new Table<string, number>();
  readonly #signs = new PageSigns();
  readonly #backdrops = new Table<Element, true>();
  #nodes = 0;
  #hasMainHeading = false;

  constructor(context: Context, activity: Activity, marks: UserMarks) {
    this.#context = context;
    this.#activity = activity;
    this.#marks = marks;
    const timing = performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming | undefined;
    this.#view = {
      title: toLine(document.title),
      headings: [],
      lines: [],
      live: [],
      fields: [],
      covers: [],
      panes: [],
      marks: [],
      lists: [],
      locked: flag(isScrollLocked()),
      contentType: document.contentType,
      status: timing?.responseStatus || undefined,
      noTarget: flag(lacksTarget()),
      quirks: flag(!document.doctype),
      stack: marks.stackThatCancelled,
    };
    const backdrops = findBackdrops();
    for (let at = 0; at < backdrops.length; at++) this.#backdrops.set(backdrops[at] as Element, true);
    if (document.scrollingElement) this.#addPane(document.scrollingElement, "", document);
    const element = document.body as Element | null;
    if (element && isIgnored(element)) this.#view.sensitive = true;
    else if (element) append(this.#ahead, { element, side: false, live: false, cover: undefined });
  }

  /** Reads on until that time, by `performance.now()`. Gives the view once it is whole. */
  readUntil(deadline: number): ViewContent | undefined {
    const ahead = this.#ahead;
    const view = this.#view;
    while (ahead.length > 0) {
      if (this.#nodes >= limit.VIEW_NODES || view.lines.length >= limit.VIEW_LINES - limit.VIEW_SIDE_LINES) {
        view.partial = true;
        break;
      }
      if (this.#nodes > 0 && performance.now() >= deadline) return undefined;
      const place = ahead[ahead.length - 1] as Place;
      ahead.length--;
      const element = place.element.nextElementSibling;
      const full = place.side && this.#sideLines.length >= limit.VIEW_SIDE_LINES;
      if (element && !full) append(ahead, { ...place, element });
      this.#read(place);
    }
    this.#signs.conclude(view);
    if (view.waits === undefined && showsSpinner((element) => isShown(element) && isInSight(element))) view.waits = "";
    for (let at = 0; at < this.#sideLines.length; at++) append(view.lines, this.#sideLines[at] as string);
    return view;
  }

  #read(outer: Place): void {
    const { element } = outer;
    const { localName, shadowRoot, firstElementChild } = element;
    this.#nodes++;
    // A form's fields can shadow its properties.
    if (typeof localName !== "string" || localName === OWN_ELEMENT || UNREAD.test(localName)) return;
    if (element.hasAttribute(IGNORE_ATTRIBUTE)) return void (this.#view.sensitive = true);
    const isBackdrop = this.#backdrops.get(element);
    const boxed = isShown(element);
    // A tick box, or a select's input, is often hidden behind a picture of one.
    if (!boxed && element.matches("[type=checkbox], [type=radio], input[role=combobox]")) return this.#addField(outer);
    if (!boxed && !isBackdrop && getComputedStyle(element).display !== "contents") return;

    const place: Place = {
      element,
      side: outer.side || element.matches(SIDE),
      live: outer.live || this.#activity.live.has(element),
      cover: outer.cover ?? (isBackdrop || isModal(element) ? this.#addCover(element, outer.live) : undefined),
    };
    if (element.matches("[aria-busy=true], [role=progressbar]:not([aria-valuenow])")) this.#view.waits ??= "";
    if (element.matches(CONTROL)) this.#addField(place);
    if (element.matches(MARKED)) this.#addMark(readState(element), place);
    if (localName === "select" || localName === "textarea") return;
    if (EMBEDDED.test(localName)) return this.#addEmbedded(place);
    if (element.matches(HEADING) && this.#addHeading(element, place)) return;
    if (localName !== "details" || element.hasAttribute("open")) this.#addOwnText(element, place, boxed);
    if (firstElementChild) {
      if (!place.side && element.scrollHeight - element.clientHeight > PANE_RANGE) this.#addScroller(element);
      if (!place.side && firstElementChild.nextElementSibling) this.#addList(element);
      append(this.#ahead, { ...place, element: firstElementChild });
    }
    if (!shadowRoot) return;
    this.#activity.observe(shadowRoot);
    this.#addOwnText(shadowRoot, place, false);
    if (shadowRoot.firstElementChild) append(this.#ahead, { ...place, element: shadowRoot.firstElementChild });
  }

  #addLine(line: string, place: Place): void {
    const { element, side, live, cover } = place;
    const view = this.#view;
    if (!line) return;
    if (cover) {
      cover.label ||= line;
      cover.consent ??= flag(CONSENT.test(line));
    }
    const twin = this.#seen.get(line);
    // The open branches of a menu repeat each other's items.
    if (twin && !side && isOfOneKind(twin, element) && isOfOneKind(twin.parentElement, element.parentElement))
      this.#addMark({ kind: "twice", name: line }, place);
    if (twin) return;
    this.#seen.set(line, element);
    if (UNSET_VALUE.test(line)) this.#addMark({ kind: "unset", name: line }, place);
    if (!side) this.#signs.noteLine(line, element, view);
    view.unsaved ??= flag(UNSAVED.test(line));
    if (WAITS.test(line)) view.waits ||= line;
    const list = live || CLOCK.test(line) ? view.live : side ? this.#sideLines : view.lines;
    if (list === view.lines || list.length < limit.VIEW_SIDE_LINES) append(list, line);
  }

  #addOwnText(parent: Node, place: Place, boxed: boolean): void {
    let text = "";
    let { live } = place;
    for (let node = parent.firstChild, count = 0; node && count < 200; node = node.nextSibling, count++) {
      if (node.nodeType !== Node.TEXT_NODE) continue;
      this.#nodes++;
      text += (node as Text).data.slice(0, 2000);
      live ||= this.#activity.live.has(node);
    }
    const line = toLine(text);
    if (line && (!boxed || isInSight(place.element))) this.#addLine(line, { ...place, live });
  }

  /** A heading is one line, whatever marks it up. Returns false if it has to be read like any other element. */
  #addHeading(element: Element, place: Place): boolean {
    if (element.querySelector(`[${IGNORE_ATTRIBUTE}], input, select, textarea, style, script`)) return false;
    const assigned = element.querySelector("slot")?.assignedNodes()[0];
    const line = toLine(element.textContent).replace(/^[#¶§]\s*|\s*[#¶§\u200b]+$/g, "");
    if (assigned || !line || !isInSight(element)) return false;
    const { headings } = this.#view;
    const isMain = element.localName === "h1" && !this.#hasMainHeading && !place.side;
    if (isMain) {
      this.#hasMainHeading = true;
      for (let at = Math.min(headings.length, limit.VIEW_HEADINGS - 1); at > 0; at--)
        headings[at] = headings[at - 1] as string;
      headings[0] = line;
    } else if (!place.side && headings.length < limit.VIEW_HEADINGS) append(headings, line);
    const { live } = this.#activity;
    this.#addLine(line, {
      ...place,
      live: place.live || live.isIn(element) || live.has(element.firstChild ?? element),
    });
    return true;
  }

  #addMark(mark: Mark, { live }: Place): void {
    const key = `${mark.kind} ${mark.name}`;
    const count = this.#marked.get(mark.kind) ?? 0;
    if (live || !mark.name || count >= limit.VIEW_MARKS || this.#marked.get(key)) return;
    this.#marked.set(mark.kind, count + 1);
    this.#marked.set(key, 1);
    append(this.#view.marks, mark);
  }

  #addEmbedded(place: Place): void {
    const { element } = place;
    const { localName } = element;
    if (element.getBoundingClientRect().width <= PICTURE_PX || !isInSight(element)) return;
    if (localName === "iframe") return this.#addMark(readFrame(element as HTMLIFrameElement), place);
    if (localName === "svg") return this.#addSvgText(place);
    const { alt, src = "" } = element as Partial<HTMLImageElement>;
    const file = /([^/]+?)(?:[?#]|$)/.exec(src.startsWith("http") ? src : "")?.[1];
    const name = alt || element.getAttribute("aria-label") || element.getAttribute("title") || file;
    if (name) this.#addLine(toLine(`[${name}]`), place);
    if (src) this.#addMark(readImage(element as HTMLImageElement), place);
  }

  /** A chart has thousands of shapes, so only its text is looked up. */
  #addSvgText(place: Place): void {
    const texts = place.element.querySelectorAll("text, tspan");
    const { live } = this.#activity;
    for (let at = 0; at < texts.length && at < SVG_TEXTS; at++) {
      const element = texts[at] as Element;
      if (isIgnored(element) || !isShown(element)) continue;
      const isLive = place.live || live.has(element) || live.has(element.parentNode ?? element);
      this.#addOwnText(element, { ...place, element, live: isLive }, true);
    }
  }

  #addList(element: Element): void {
    const { lists } = this.#view;
    const { childElementCount: rows, lastElementChild: last } = element;
    if (rows < LIST_ROWS || lists.length >= limit.VIEW_PANES || element.localName === "tr") return;
    // The last child can be the button that asks for more.
    const row = last?.previousElementSibling;
    if (row && row.localName !== "p" && isOfOneKind(row, row.previousElementSibling))
      append(lists, { place: shortSelector(element), rows });
  }

  #addField({ element, side }: Place): void {
    const view = this.#view;
    const secret = element.matches("input, select, textarea") && this.#context.isSecretField(element);
    const isButton = element.localName === "button";
    if (element.matches(TYPED_IN)) this.#signs.noteTextField(element, side);
    // Half of the room is kept for fields, which are fewer than buttons and say more.
    if (view.fields.length >= limit.VIEW_FIELDS / (isButton ? 2 : 1) && !secret) return;
    const field = readField(element, secret);
    field.touched = flag(this.#marks.touched.get(field.place));
    field.sends = flag(field.kind === "button" && this.#marks.isSentBy(element));
    field.stack = field.disabled && this.#marks.stackThatDisabled(field.place);
    if (secret && (field.touched || !this.#signs.hasPassword)) view.sensitive = true;
    if (view.fields.length < limit.VIEW_FIELDS) append(view.fields, field);
  }

  #addCover(element: Element, inLive: boolean): Cover {
    const activity = this.#activity;
    const known = knownCovers.get(element) ?? {
      node: ++coverCount,
      unasked: flag(inLive || activity.live.has(element) || activity.followsNoInput),
    };
    knownCovers.set(element, known);
    const selector = shortSelector(element);
    const consent = flag((known.unasked && asksForChoice(element)) || CONSENT.test(selector));
    const cover = { ...known, label: "", selector, consent };
    if (this.#view.covers.length < limit.VIEW_PANES) append(this.#view.covers, cover);
    return cover;
  }

  #addScroller(element: Element): void {
    if (/auto|scroll/.test(getComputedStyle(element).overflowY) && element !== document.scrollingElement)
      this.#addPane(element, shortSelector(element), element);
  }

  #addPane({ scrollTop, scrollHeight, clientHeight }: Element, place: string, target: object): void {
    const { panes } = this.#view;
    const moved = flag(this.#marks.scrolled.has(target));
    if (panes.length < limit.VIEW_PANES)
      append(panes, { place, y: round(scrollTop), maxY: scrollHeight - clientHeight, moved });
  }
}
