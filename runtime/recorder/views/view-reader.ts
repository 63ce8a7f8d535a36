import type { Cover, ViewContent } from "../../../session/events/view.ts";
import * as limit from "../../../session/limits.ts";
import { CONSENT } from "../../../session/views/words.ts";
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
import {
  LIVE_REGION,
  MARKED,
  PAINTED,
  PICTURE_PX,
  readBackground,
  readFocus,
  readFrame,
  readImage,
  readState,
  textOf,
} from "./read-marks.ts";
import { isInSight, isShown } from "./sight.ts";
import type { UserMarks } from "./user-marks.ts";
import { ViewText, isOfOneKind, type TextPosition, type WholeView } from "./view-text.ts";

const UNREAD = /^(script|style|template|noscript|object|video|audio)$/;
const EMBEDDED = /^(img|svg|iframe|canvas)$/;
const SIDE = "nav, aside, footer, [role=navigation], [role=menu], [role=complementary], [role=contentinfo]";
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=submit], [type=button], [type=search])";
const HEADING = "h1, h2, h3, [role=heading]";
/** Pixels. A pane that scrolls less has no place to lose. */
const PANE_RANGE = 250;
const LIST_ROWS = 3;
const SVG_TEXTS = 60;

const { performance } = globalThis;
const knownCovers = new WeakMap<Element, Pick<Cover, "node" | "unasked">>();
let coverCount = 0;

/** A fragment with other characters may be a route, or may be encoded. */
function lacksTarget(): boolean {
  const id = /^#([\w-]+)$/.exec(location.hash)?.[1];
  return id !== undefined && !document.getElementById(id) && !document.getElementsByName(id)[0];
}

/** Reads what a document shows, a part at a time. */
export class ViewReader {
  readonly #context: Context;
  readonly #activity: Activity;
  readonly #marks: UserMarks;
  readonly #view: WholeView;
  readonly #text: ViewText;
  /** The elements that are yet to be read. Each stands for its later siblings too. */
  readonly #ahead: TextPosition[] = [];
  readonly #signs = new PageSigns();
  readonly #backdrops = new Table<Element, true>();
  #nodes = 0;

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
      focus: readFocus(),
      locked: flag(isScrollLocked()),
      contentType: document.contentType,
      status: timing?.responseStatus || undefined,
      noTarget: flag(lacksTarget()),
      quirks: flag(!document.doctype),
      stack: marks.stackThatCancelled,
    };
    this.#text = new ViewText(this.#view, this.#signs);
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
      if (this.#nodes >= limit.VIEW_NODES || this.#text.isFull) {
        view.partial = true;
        break;
      }
      if (this.#nodes > 0 && performance.now() >= deadline) return undefined;
      const place = ahead[ahead.length - 1] as TextPosition;
      ahead.length--;
      const element = place.element.nextElementSibling;
      const full = place.side && this.#text.isSideFull;
      if (element && !full) append(ahead, { ...place, element });
      this.#read(place);
    }
    this.#signs.conclude(view);
    if (view.waits === undefined && showsSpinner((element) => isShown(element) && isInSight(element))) view.waits = "";
    this.#text.conclude();
    return view;
  }

  #read(outer: TextPosition): void {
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

    const place: TextPosition = {
      element,
      side: outer.side || element.matches(SIDE),
      // A tooltip shows wherever the pointer happens to be.
      live: outer.live || this.#activity.live.has(element) || element.role === "tooltip",
      cover: outer.cover ?? (isBackdrop || isModal(element) ? this.#addCover(element, outer.live) : undefined),
    };
    if (element.matches("[aria-busy=true], [role=progressbar]:not([aria-valuenow])")) this.#view.waits ??= "";
    if (element.matches(CONTROL)) this.#addField(place);
    if (element.matches(MARKED)) this.#text.addMark(readState(element), place);
    if (element.matches(LIVE_REGION)) this.#addAnnouncement(element);
    if (element.matches(PAINTED)) this.#text.addMark(readBackground(element as HTMLElement), place);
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

  #addOwnText(parent: Node, place: TextPosition, boxed: boolean): void {
    let text = "";
    let { live } = place;
    for (let node = parent.firstChild, count = 0; node && count < 200; node = node.nextSibling, count++) {
      if (node.nodeType !== Node.TEXT_NODE) continue;
      this.#nodes++;
      text += (node as Text).data.slice(0, 2000);
      live ||= this.#activity.live.has(node);
    }
    const line = toLine(text);
    if (line && (!boxed || isInSight(place.element))) this.#text.addLine(line, { ...place, live });
  }

  /** A heading is one line, whatever marks it up. Returns false if it has to be read like any other element. */
  #addHeading(element: Element, place: TextPosition): boolean {
    if (element.querySelector(`[${IGNORE_ATTRIBUTE}], input, select, textarea, style, script`)) return false;
    const assigned = element.querySelector("slot")?.assignedNodes()[0];
    const line = toLine(element.textContent).replace(/^[#¶§]\s*|\s*[#¶§\u200b]+$/g, "");
    if (assigned || !line || !isInSight(element)) return false;
    const { live } = this.#activity;
    this.#text.addHeading(line, {
      ...place,
      live: place.live || live.isIn(element) || live.has(element.firstChild ?? element),
    });
    return true;
  }

  #addEmbedded(place: TextPosition): void {
    const { element } = place;
    const { localName } = element;
    if (element.getBoundingClientRect().width <= PICTURE_PX || !isInSight(element)) return;
    if (localName === "iframe") return this.#text.addMark(readFrame(element as HTMLIFrameElement), place);
    if (localName === "svg") return this.#addSvgText(place);
    const { alt, src = "" } = element as Partial<HTMLImageElement>;
    const file = /([^/]+?)(?:[?#]|$)/.exec(src.startsWith("http") ? src : "")?.[1];
    const name = alt || element.getAttribute("aria-label") || element.getAttribute("title") || file;
    if (name) this.#text.addLine(toLine(`[${name}]`), place);
    if (src) this.#text.addMark(readImage(element as HTMLImageElement), place);
  }

  /** A chart has thousands of shapes, so only its text is looked up. */
  #addSvgText(place: TextPosition): void {
    const texts = place.element.querySelectorAll("text, tspan");
    const { live } = this.#activity;
    for (let at = 0; at < texts.length && at < SVG_TEXTS; at++) {
      const element = texts[at] as Element;
      if (isIgnored(element) || !isShown(element)) continue;
      const isLive = place.live || live.has(element) || live.has(element.parentNode ?? element);
      this.#addOwnText(element, { ...place, element, live: isLive }, true);
    }
  }

  #addAnnouncement(element: Element): void {
    const text = textOf(element);
    if (text && (this.#view.announced ??= []).length < limit.VIEW_PANES) append(this.#view.announced, text);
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

  #addField({ element, side }: TextPosition): void {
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
    const heading = element.querySelector(HEADING);
    const title = heading && isShown(heading) && !isIgnored(heading) ? textOf(heading) : "";
    this.#text.nameCover(cover, toLine(element.getAttribute("aria-label")) || title);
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
