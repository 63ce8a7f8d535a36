import { installationIn, type Page } from "../page.ts";
import { parseUrl } from "../urls.ts";
import { wrap } from "../wrap.ts";

/** The window that the page last opened under each name. Such windows cannot be found any other way. */
const opened = new Map<unknown, unknown>();

function findNamed(root: Window | null | undefined, name: string): Window | undefined {
  if (installationIn(root) && root!.name === name) return root!;
  for (let index = 0; root && index < root.length; index++) {
    const found = findNamed(root[index], name);
    if (found) return found;
  }
}

/** https://html.spec.whatwg.org/multipage/document-sequences.html#the-rules-for-choosing-a-navigable */
export function chooseWindow({ window }: Page, name: string): Window | undefined {
  const keyword = /^_(self|parent|top)$/.exec(name.toLowerCase() || "_self");
  if (keyword) return window[keyword[1] as "self"];
  return findNamed(window, name) ?? findNamed(window.top, name) ?? findNamed(opened.get(name) as Window, name);
}

/** https://html.spec.whatwg.org/multipage/semantics.html#get-an-element's-target */
export function targetName(page: Page, own: string | null): string {
  return own || (page.document.querySelector<HTMLBaseElement>("base[target]")?.target ?? "");
}

/** The absolute URL, unless it is invalid or a script, for which no navigate event fires. */
export function navigableUrl(page: Page, url: string): string | undefined {
  const resolved = parseUrl(url, page.baseUrl());
  return resolved?.startsWith("javascript:") ? undefined : resolved;
}

/** `window.open` with the name of a window that exists. */
export function patchOpen(page: Page): void {
  wrap(page.window, "open", (original, args) => {
    const [given, name, features] = args as string[];
    const url = given && navigableUrl(page, given);
    const target = !!name && !/no(opener|referrer)/.test(features!) && chooseWindow(page, name);
    if (url && target && installationIn(target)?.follow(url, {}) === false) return target;
    const result = original();
    opened.set(name, result);
    return result;
  });
}
