import type { Cover, Mark, ViewContent } from "../../../session/events/view.ts";
import * as limit from "../../../session/limits.ts";
import { CLOCK, CONSENT, UNSAVED, WAITS } from "../../../session/views/words.ts";
import { append } from "../builtins.ts";
import { flag } from "../context.ts";
import { Table } from "../table.ts";
import type { PageSigns } from "./page-signs.ts";

/** What JavaScript prints for a value that is missing, in any language. */
const UNSET_VALUE = /\bundefined\b|\bNaN\b|\[object Object\]/;

export type WholeView = ViewContent & Required<Pick<ViewContent, "marks" | "lists">>;

/** An element, with what it has from its ancestors. */
export interface TextPosition {
  element: Element;
  /** It is in a menu, a side bar or a footer. */
  side: boolean;
  live: boolean;
  cover: Cover | undefined;
}

/** Later classes come and go with a state, such as that of a row under the pointer. */
export const isOfOneKind = (a: Element | null, b: Element | null): boolean =>
  a?.localName === b?.localName && a?.classList?.[0] === b?.classList?.[0];

/** Puts the lines, headings and marks that are read into a view: each once, in its list, and within the limits. */
export class ViewText {
  readonly #view: WholeView;
  readonly #signs: PageSigns;
  readonly #sideLines: string[] = [];
  /** Whether each of those has been seen nowhere else so far. */
  readonly #isSideOnly = new Table<string, boolean>();
  readonly #seen = new Table<string, Element>();
  readonly #marked = new Table<string, number>();
  readonly #coverNames = new Table<Cover, string>();
  #hasMainHeading = false;

  constructor(view: WholeView, signs: PageSigns) {
    this.#view = view;
    this.#signs = signs;
  }

  get isFull(): boolean {
    return this.#view.lines.length >= limit.VIEW_LINES - limit.VIEW_SIDE_LINES;
  }

  get isSideFull(): boolean {
    return this.#sideLines.length >= limit.VIEW_SIDE_LINES;
  }

  addLine(line: string, place: TextPosition): void {
    const { element, side, live, cover } = place;
    const view = this.#view;
    if (!line) return;
    if (cover) {
      cover.label ||= this.#coverNames.get(cover) ?? line;
      cover.consent ??= flag(CONSENT.test(line));
    }
    const twin = this.#seen.get(line);
    if (twin) return this.#addAgain(line, twin, place);
    this.#seen.set(line, element);
    if (UNSET_VALUE.test(line)) this.addMark({ kind: "unset", name: line }, place);
    if (!side) this.#signs.noteLine(line, element, view);
    view.unsaved ??= flag(UNSAVED.test(line));
    if (WAITS.test(line)) view.waits ||= line;
    const list = live || CLOCK.test(line) ? view.live : side ? this.#sideLines : view.lines;
    if (list === view.lines || list.length < limit.VIEW_SIDE_LINES) append(list, line);
    if (list === this.#sideLines) this.#isSideOnly.set(line, true);
  }

  /** It is its label in place of its first line, if it turns out to have any text. */
  nameCover(cover: Cover, name: string): void {
    if (name) this.#coverNames.set(cover, name);
  }

  addHeading(line: string, place: TextPosition): void {
    const { headings } = this.#view;
    if (place.element.localName === "h1" && !this.#hasMainHeading && !place.side) {
      this.#hasMainHeading = true;
      for (let at = Math.min(headings.length, limit.VIEW_HEADINGS - 1); at > 0; at--)
        headings[at] = headings[at - 1] as string;
      headings[0] = line;
    } else if (!place.side && headings.length < limit.VIEW_HEADINGS) append(headings, line);
    this.addLine(line, place);
  }

  addMark(mark: Mark, { live }: TextPosition): void {
    const key = `${mark.kind} ${mark.name}`;
    const count = this.#marked.get(mark.kind) ?? 0;
    if (live || !mark.name || count >= limit.VIEW_MARKS || this.#marked.get(key)) return;
    this.#marked.set(mark.kind, count + 1);
    this.#marked.set(key, 1);
    append(this.#view.marks, mark);
  }

  /** Ends the view's lines with those of its menus, side bars and footers. */
  conclude(): void {
    const view = this.#view;
    for (let at = 0; at < this.#sideLines.length; at++) {
      const line = this.#sideLines[at] as string;
      if (!this.#isSideOnly.get(line)) continue;
      view.sideFrom ??= view.lines.length;
      append(view.lines, line);
    }
  }

  #addAgain(line: string, twin: Element, place: TextPosition): void {
    const { element, side, live } = place;
    // The open branches of a menu repeat each other's items.
    if (side) return;
    if (isOfOneKind(twin, element) && isOfOneKind(twin.parentElement, element.parentElement))
      this.addMark({ kind: "twice", name: line }, place);
    // A breadcrumb names the page before its heading does.
    if (live || !this.#isSideOnly.get(line)) return;
    this.#isSideOnly.set(line, false);
    append(this.#view.lines, line);
  }
}
