import { decode, percentEncoding } from "../../session/redaction/encodings.ts";
import { pageKind } from "../../session/routes.ts";
import { isWebUrl, originOf, parseUrl } from "../../session/urls.ts";
import { isExcludedUrl, isReadUrl, type Bounds } from "./bounds.ts";
import { soundsHarmful } from "./harm.ts";
import type { Refusal } from "./refusal.ts";
import {
  MUTATION_IN_QUERY,
  STATIC_FILES,
  isSafeMethod,
  methodOf,
  nameRequest,
  type OutgoingRequest,
} from "./request.ts";

/** Requests other than GET and HEAD that were sent. `route` has its origin if that is not the audited one. */
export interface Write {
  method: string;
  route: string;
  count: number;
}

const KEPT_URLS = 500;
const KEPT_ROUTES = 200;

const withoutFragment = (url: string): string => url.replace(/#.*/, "");
const withoutQuery = (url: string): string => url.replace(/[?#].*/, "");
const hasHarmfulWords = (text: string): boolean => soundsHarmful(decode(text, percentEncoding));

function isHarmfulUrl(url: string): boolean {
  const { pathname = "", search = "" } = parseUrl(url) ?? {};
  return !STATIC_FILES.some((file) => file.test(pathname)) && hasHarmfulWords(pathname + search);
}

/** The one decision on what an audit's browser may send, for every kind of request, and the count of what it wrote. */
export class Gate {
  readonly bounds: Bounds;
  /** URLs that sound harmful and are known not to be, since the audit began at them or a page loads them by itself. */
  readonly harmless = { page: new Set<string>(), data: new Set<string>() };
  readonly #writes = new Map<string, Write>();

  constructor(bounds: Bounds, starts: readonly string[] = []) {
    this.bounds = bounds;
    for (const url of starts) if (isHarmfulUrl(url)) this.harmless.page.add(withoutFragment(url));
  }

  /** Why a request may not be sent, if it may not. */
  refusalOf(request: OutgoingRequest): Refusal | undefined {
    const { url, after, operation } = request;
    const reason = isWebUrl(url) ? this.#reasonAgainst(request) : undefined;
    const name = reason && nameRequest(methodOf(request), url, this.bounds.origin);
    return reason && name ? { reason, request: name, url, unprompted: after === "load", operation } : undefined;
  }

  /** Hears that a request was let through. */
  noteSent(request: OutgoingRequest): void {
    const { url, kind, after } = request;
    const known = kind === "page" || kind === "data" ? this.harmless[kind] : undefined;
    if (after === "load" && known && known.size < KEPT_URLS && isHarmfulUrl(url)) known.add(withoutFragment(url));
    const method = methodOf(request);
    if (isSafeMethod(method) || !isWebUrl(url)) return;
    const origin = originOf(url) === this.bounds.origin ? "" : originOf(url);
    const own = `${origin}${pageKind(withoutQuery(url))}`;
    const route = this.#writes.size < KEPT_ROUTES || this.#writes.has(`${method} ${own}`) ? own : `${origin}/*`;
    const write = this.#writes.get(`${method} ${route}`) ?? { method, route, count: 0 };
    this.#writes.set(`${method} ${route}`, write);
    write.count++;
  }

  /** Most frequent first. */
  get writes(): Write[] {
    return Array.from(this.#writes.values(), (write) => ({ ...write })).sort((a, b) => b.count - a.count);
  }

  #reasonAgainst(request: OutgoingRequest): Refusal["reason"] | undefined {
    const { bounds } = this;
    const { url, kind, after, operation } = request;
    const mutates = operation === "mutation" || MUTATION_IN_QUERY.test(url);
    const isRead = isReadUrl(url, bounds) && !mutates && operation !== "unknown";
    if (isExcludedUrl(url, bounds)) return "excluded";
    if ((mutates || !isSafeMethod(methodOf(request))) && !isRead && !bounds.allowPost) return "method";
    if (kind === "page" && originOf(url) !== bounds.origin) return "origin";
    return isRead || after === "load" || !isHarmfulUrl(url) || this.#isKnown(request) ? undefined : "harmful";
  }

  /** After `/api/trash-cans`, so is `/api/trash-cans/7`, and not `/api/trash-cans/7/delete`. */
  #isKnown({ url, kind }: OutgoingRequest): boolean {
    const asked = withoutFragment(url);
    const { page, data } = this.harmless;
    return [...page, ...(kind === "page" ? [] : data)].some((known) => {
      const rest = asked.startsWith(withoutQuery(known)) ? asked.slice(withoutQuery(known).length) : undefined;
      return known === asked || (rest !== undefined && /^([/?]|$)/.test(rest) && !hasHarmfulWords(rest));
    });
  }
}
