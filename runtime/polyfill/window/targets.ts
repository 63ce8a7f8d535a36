import { parseUrl } from "../urls.ts";
import { memberOf, type Frame } from "./frame.ts";
import { wrap } from "./wrap.ts";

/** The window that the page last opened under each name. Such windows cannot be found any other way. */
const opened = new Map<unknown, unknown>();

function findNamed(root: Window | null | undefined, name: string): Window | undefined {
  if (memberOf(root) && root!.name === name) return root!;
  for (let index = 0; root && index < root.length; index++) {
    const found = findNamed(root[index], name);
    if (found) return found;
  }
}

/** https://html.spec.whatwg.org/multipage/document-sequences.html#the-rules-for-choosing-a-navigable */
export function chooseWindow({ window }: Frame, name: string): Window | undefined {
  const keyword = /^_(self|parent|top)$/.exec(name.toLowerCase() || "_self");
  if (keyword) return window[keyword[1] as "self"];
  return findNamed(window, name) ?? findNamed(window.top, name) ?? findNamed(opened.get(name) as Window, name);
}

/** https://html.spec.whatwg.org/multipage/semantics.html#get-an-element's-target */
export function targetName(frame: Frame, own: string | null): string {
  return own || (frame.document.querySelector<HTMLBaseElement>("base[target]")?.target ?? "");
}

/** The absolute URL, unless it is invalid or a script, for which no navigate event fires. */
export function navigableUrl(frame: Frame, url: string): string | undefined {
  const resolved = parseUrl(url, frame.baseUrl());
  return resolved?.startsWith("javascript:") ? undefined : resolved;
}

/** `window.open` with the name of a window that exists. */
export function patchOpen(frame: Frame): void {
  wrap(frame.window, "open", (original, args) => {
    const [given, name, features] = args as string[];
    const url = given && navigableUrl(frame, given);
    const target = !!name && !/no(opener|referrer)/.test(features!) && chooseWindow(frame, name);
    if (url && target && memberOf(target)?.follow(url, {}) === false) return target;
    return opened.set(name, original()).get(name);
  });
}
