import { withoutSecrets } from "../../session/redaction/without-secrets.ts";
import { shortUrl } from "../../session/replay/describe.ts";
import { pageKind } from "../../session/routes.ts";
import { originOf, parseUrl } from "../../session/urls.ts";
import type { Operation } from "./refusal.ts";
import type { Signature } from "./signature.ts";

/** What a browser is about to send. */
export interface OutgoingRequest {
  method: string;
  url: string;
  /**
   * `page`: a tab's own document. `data`: a script waits for its answer. `code`: a script, a style or a frame. `extra`:
   * the page works without it, as without a picture or a prefetch. `report`: nobody reads its answer.
   * `message`: on a WebSocket, whose URL is given with http for ws.
   */
  kind: "page" | "data" | "code" | "extra" | "report" | "message";
  /** What the audit did last in that document: nothing yet, follow a link, or use any other control. */
  after: "load" | "link" | "control";
  headers?: Record<string, string>;
  /** Nothing has been clicked or typed in its browser context, so any visitor's load would send it. */
  isUntouched?: boolean;
  /** A clock or the server's message began it, in a document in which a control has been used. */
  isBackground?: boolean;
  /** The URL of the page that asks, and whether the latest step has led to that route. */
  page?: string;
  isOpening?: boolean;
  operation?: Operation;
  signature?: Signature;
}

const REPORTS = /\b(collect|analytics|telemetry|track|tracking|beacon|metrics|vitals|rum|envelope|sentry)\b/i;

export const soundsLikeReport = (url: string): boolean => REPORTS.test(url);

/** Whether a request only tells a third party of a visit. The page does not care what becomes of it. */
export const isReport = (url: string, origin: string): boolean => originOf(url) !== origin && soundsLikeReport(url);

/** How frameworks let a GET stand for another method. These patterns are also given to a browser's own filter. */
export const METHOD_IN_QUERY = /[?&]_(?:http)?method=(post|put|patch|delete)(?:&|$)/i;
export const MUTATION_IN_QUERY = /[?&]query=(?:%20|%0A|\+)*mutation(?:%20|%7B|%28|[+{(])/i;
const METHOD_HEADER = /^x-(http-)?method(-override)?$/i;

/** A file that is served as it is, whatever its name says, such as `trash.svg` or `DeleteDialog.vue`. */
export const STATIC_FILES = [
  /^[^?]*\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx?|s?css|less|map|wasm)(?:\?|$)/i,
  /^[^?]*\.(?:svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm)(?:\?|$)/i,
];

export const isSafeMethod = (method: string): boolean => /^(GET|HEAD)$/.test(method);

/** The method that a server will take it for. */
export function methodOf({ method, url, headers = {} }: OutgoingRequest): string {
  const [, override] = Object.entries(headers).find(([name]) => METHOD_HEADER.test(name)) ?? [];
  const meant = (METHOD_IN_QUERY.exec(parseUrl(url)?.search ?? "")?.[1] ?? override)?.toUpperCase();
  return meant && /^[A-Z]+$/.test(meant) && !isSafeMethod(meant) ? meant : method;
}

/** Its method and route. A server action is the same one on every page. */
export const endpointOf = (request: OutgoingRequest): string =>
  `${methodOf(request)} ${originOf(request.url)}${request.signature?.isServerAction ? "" : pageKind(request.url.replace(/#.*/, ""))}`;

export const nameUrl = (url: string, origin: string): string =>
  withoutSecrets(shortUrl(url, origin))
    .replace(/[?#].*/, "")
    .slice(0, 100);

export const nameRequest = (method: string, url: string, origin: string): string => `${method} ${nameUrl(url, origin)}`;
