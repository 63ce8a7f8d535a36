import { parseUrl } from "./urls.ts";

/** Numbers, dates, UUIDs, hashes, and slugs that end in a number. */
const ID = /^(.*[-_.])?\d+(\.\w+)?$|^\d|^[\da-f]{8,}$|^(?=.*\d.*\d)\w{8,}$|^[\da-f]{8}-[\da-f-]{27}$/i;

const withoutIds = (path: string): string =>
  path
    .replace(/\/$/, "")
    .split("/")
    .map((segment) => (ID.test(segment.slice(0, 200)) ? ":id" : segment))
    .join("/");

/** `/products/:id` for `/products/1` and `/products/2`. The route of a hash router counts as a part of the path. */
export function pageKind(url: string): string {
  const { pathname = "", hash = "" } = parseUrl(url, "http://any") ?? {};
  const route = /^#!?\/[^?]+/.exec(hash)?.[0];
  return (withoutIds(pathname) || "/") + (route ? withoutIds(route) : "");
}

/** The same with the query and the fragment, less the numbers in them. */
export function urlKind(url: string): string {
  const { search = "", hash = "" } = parseUrl(url, "http://any") ?? {};
  return pageKind(url) + (search + hash.replace(/^#!?\/[^?]*/, "")).replace(/\d+/g, "0");
}

/** What URLs share that may or may not be of one kind, such as `/products/lamp` and `/products/rope`. */
export function urlFamily(url: string): string | undefined {
  const kind = urlKind(url);
  const page = pageKind(url);
  if (kind !== page) return page + kind.slice(page.length).replace(/=[^&#]*|(?<=#)[^=]*$/g, "*");
  // The pages at the top of a site have nothing in common.
  return /^\/[^/]+\/./.test(page.replace(/^[^#]*#!?/, "")) ? page.replace(/[^/]*$/, "*") : undefined;
}
