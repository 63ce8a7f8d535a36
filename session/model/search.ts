import { isTagged, type Value } from "../values/value.ts";
import { describeCause } from "./describe.ts";
import type { Model } from "./model.ts";
import { spanOf } from "./navigations.ts";
import { isGap, type Navigation, type Row } from "../history.ts";

export interface Query {
  /** Words that must all occur, in any case. A word that begins with `-` must not. */
  text: string;
  frame?: string;
  /** Navigations that overlap this time. */
  range?: [from: number, to: number];
  hideBookkeeping?: boolean;
  /** Further words that a row shows. */
  labelsOf?(navigation: Navigation): string[];
}

function valueHas(value: Value | undefined, word: string): boolean {
  if (typeof value !== "object" || value === null)
    return value !== undefined && String(value).toLowerCase().includes(word);
  if (Array.isArray(value)) return value.some((part) => valueHas(part, word));
  const tagged = isTagged(value);
  if (tagged && (value.$ === "undefined" || value.$ === "bytes")) return false;
  return Object.entries(value).some(
    ([key, part]) => (!tagged && key.toLowerCase().includes(word)) || valueHas(part as Value, word),
  );
}

function has(navigation: Navigation, word: string, labels: string[]): boolean {
  const { url, type, outcome, cause, error, to, navigate, redirectedFrom } = navigation;
  const texts = [
    url,
    navigation.name,
    type,
    outcome,
    describeCause(navigation),
    cause.element?.selector,
    cause.call,
    // A row shows a file's name, and not the functions of its stack.
    ...(cause.stack?.match(/[^/\s]+:\d+:\d+/g) ?? []),
    ...labels,
    error?.message,
    ...redirectedFrom,
  ];
  return (
    texts.some((text) => text?.toLowerCase().includes(word)) ||
    [to?.state ?? navigate?.destination.state, to?.historyState, navigate?.info].some((value) => valueHas(value, word))
  );
}

/** A row can still change this far from the end: its state and outcome come after it begins. */
const UNSETTLED_ROWS = 50;

/** The rows that match a query, kept up to date at a cost that does not grow with the log. */
export class Search {
  readonly #model: Model;
  readonly #query: Query;
  readonly #words: string[];
  readonly #matches: Row[] = [];
  #settledRows = 0;
  #settledMatches = 0;

  constructor(model: Model, query: Query) {
    this.#model = model;
    this.#query = query;
    this.#words = query.text
      .toLowerCase()
      .split(/\s+/)
      .filter((word) => word && word !== "-");
  }

  rows(): readonly Row[] {
    const { rows } = this.#model;
    const { frame, range, hideBookkeeping } = this.#query;
    if (this.#words.length === 0 && frame === undefined && !range && !hideBookkeeping) return rows;
    this.#matches.length = this.#settledMatches;
    for (let at = this.#settledRows; at < rows.length; at++) {
      const row = rows[at] as Row;
      if (this.#test(row)) this.#matches.push(row);
      if (at >= rows.length - UNSETTLED_ROWS) continue;
      this.#settledRows = at + 1;
      this.#settledMatches = this.#matches.length;
    }
    return this.#matches;
  }

  #test(row: Row): boolean {
    const { frame, range, hideBookkeeping } = this.#query;
    if (frame !== undefined && row.frame !== frame) return false;
    if (isGap(row)) return this.#words.length === 0 && (!range || (row.time >= range[0] && row.time <= range[1]));
    if (hideBookkeeping && row.bookkeeping) return false;
    const { start, end = Infinity } = spanOf(row);
    if (range && (start > range[1] || end < range[0])) return false;
    const labels = this.#words.length > 0 ? (this.#query.labelsOf?.(row) ?? []) : [];
    return this.#words.every((word) =>
      word.startsWith("-") ? !has(row, word.slice(1), labels) : has(row, word, labels),
    );
  }
}
