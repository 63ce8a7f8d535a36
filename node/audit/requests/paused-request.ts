import type { CDPSession } from "playwright-core";
import { isReport, isSafeMethod, type OutgoingRequest } from "../../../audit/safety/request.ts";
import { readRequest } from "./read-payload.ts";

/** All but scripts, styles, fonts and media, which a page can only GET. */
export const ALWAYS_ASKED = ["Document", "XHR", "Fetch", "Ping", "Other", "EventSource", "CSPViolationReport"] as const;

/** A request as CDP's `Fetch.requestPaused` gives it. */
export interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  redirectedRequestId?: string;
  responseHeaders?: { value: string }[];
  request: {
    url: string;
    method: string;
    headers: Record<string, string>;
    hasPostData?: boolean;
    postDataEntries?: { bytes?: string }[];
  };
}

/** A request before its cause is known. */
export type SentRequest = Omit<OutgoingRequest, "after">;

export const headerOf = ({ headers = {} }: Pick<OutgoingRequest, "headers">, wanted: RegExp): string | undefined =>
  Object.entries(headers).find(([name]) => wanted.test(name))?.[1];

/** The browser's own preflight is for a request that has been let through. */
export const isPreflight = ({ request }: Paused): boolean =>
  request.method === "OPTIONS" && headerOf(request, /^access-control-request-method$/i) !== undefined;

/** `type` is the resource type, as CDP or Playwright spells it. `isTab`: it is of a top frame. */
export function kindOf(
  type: string,
  request: Pick<OutgoingRequest, "url" | "method" | "headers">,
  isTab: boolean,
  origin: string,
): OutgoingRequest["kind"] {
  if (headerOf(request, /^(sec-)?purpose$/i)) return "extra";
  if (/^document$/i.test(type)) return isTab ? "page" : "code";
  if (/^(ping|beacon|csp)/i.test(type) || isReport(request.url, origin)) return "report";
  if (/^(xhr|fetch|eventsource)$/i.test(type) || !isSafeMethod(request.method)) return "data";
  return /^(script|stylesheet)$/i.test(type) ? "code" : "extra";
}

function bodyOf({ hasPostData, postDataEntries = [] }: Paused["request"]): string | undefined | null {
  if (!hasPostData) return undefined;
  if (postDataEntries.length === 0 || postDataEntries.some(({ bytes }) => bytes === undefined)) return null;
  return Buffer.concat(postDataEntries.map(({ bytes = "" }) => Buffer.from(bytes, "base64"))).toString();
}

export function describePaused({ request, resourceType }: Paused, isTab: boolean, origin: string): SentRequest {
  const { url, method, headers } = request;
  const payload = isSafeMethod(method) && !url.includes("?") ? {} : readRequest(url, headers, bodyOf(request));
  return { method, url, headers, kind: kindOf(resourceType, request, isTab, origin), ...payload };
}

/** With no content, a tab stays on its page. */
export async function refuse(session: CDPSession, paused: Paused, kind: OutgoingRequest["kind"]): Promise<void> {
  const { requestId, resourceType } = paused;
  if (resourceType === "Document" || kind === "report")
    await session.send("Fetch.fulfillRequest", { requestId, responseCode: 204 });
  else await session.send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
}
