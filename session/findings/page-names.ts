import type { NamePage } from "../rules/support/rule.ts";
import { pageOf } from "../urls.ts";
import { nameOf } from "../views/compare.ts";
import { isReturn, type Visit } from "../views/visit.ts";
import { brief, place } from "../rules/support/wording.ts";

const REMEMBERED_PAGES = 2000;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** What a visit's page calls itself, unless that may be the page before, a login form or an error. */
function nameAt(visit: Visit): string | undefined {
  const { first, previous, url, by } = visit;
  if (!first || first.waits !== undefined || (first.status ?? 0) >= 400 || (by === "script" && isReturn(visit)))
    return undefined;
  const before = previous?.left ?? previous?.view;
  const [heading] = first.headings;
  if (first.login) return undefined;
  if (!before || pageOf(previous?.url) === pageOf(url)) return heading;
  const name = nameOf(first, before);
  return name === before.title || before.headings.includes(name) ? undefined : name;
}

/** The headings of a log's pages, each from the first visit that showed one. */
export class PageNames {
  readonly #known = new Map<string, { name: string; start: number }>();
  readonly #asked = new Set<string>();

  /** Returns whether a sentence that has been worded would now read otherwise. */
  note(visit: Visit): boolean {
    const { url, start } = visit;
    const known = this.#known.get(url);
    if (known ? known.start !== start : this.#known.size >= REMEMBERED_PAGES) return false;
    const name = nameAt(visit);
    if (name) this.#known.set(url, { name, start });
    else this.#known.delete(url);
    return name !== known?.name && this.#asked.has(url);
  }

  /** For one sentence: `/p/7 (Copper kettle)`, or `/p/7` if the path or the sentence has that name already. */
  inSentence(): NamePage {
    const named = new Set<string>();
    return (url) => {
      const path = place(url);
      if (!url) return path;
      this.#asked.add(url);
      const name = brief(this.#known.get(url)?.name ?? "");
      if (named.has(name) || lettersOf(path).includes(lettersOf(name))) return path;
      named.add(name);
      return `${path} (${name})`;
    };
  }
}
