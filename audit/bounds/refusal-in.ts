import type { SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { shortUrl } from "../../session/replay/describe.ts";
import { isWebUrl, originOf } from "../../session/urls.ts";
import { SIGN_OUT_URL } from "./harm.ts";
import type { Refusal } from "./refusal.ts";

const REPORTS = /\b(collect|analytics|telemetry|track|tracking|beacon|metrics|vitals|rum|envelope|sentry)\b/i;

/** Whether a request only tells a third party of a visit. The page does not care what becomes of it. */
export const isReport = (url: string, origin: string): boolean => originOf(url) !== origin && REPORTS.test(url);

export const nameRequest = (method: string, url: string, origin: string): string =>
  `${method} ${shortUrl(url, origin).replace(/\?.*/, "").slice(0, 100)}`;

function reasonAgainst(method: string, url: string, origin: string, isPage: boolean): Refusal["reason"] | undefined {
  if (!isWebUrl(url) || (!isPage && isReport(url, origin))) return undefined;
  if (!/^(GET|HEAD)$/.test(method)) return "method";
  if (isPage && originOf(url) !== origin) return "origin";
  return SIGN_OUT_URL.test(url) ? "harmful" : undefined;
}

function requestIn(event: SessionEvent): { method: string; url: string; status?: number } | undefined {
  if (event.type === "request") return event;
  if (event.type === "loaderror") return { method: "GET", url: event.url };
  if (event.type !== "navigate" || event.destination.sameDocument) return undefined;
  return { method: event.formData ? "POST" : "GET", url: event.destination.url };
}

/** A browser does not tell an extension what its filter has refused. This reads it from what the page asked for. */
export function refusalIn(event: SessionEvent, origin: string): Refusal | undefined {
  const request = requestIn(event);
  if (!request) return undefined;
  const { method, url, status = 0 } = request;
  const isPage = event.type !== "request" && event.frame === TOP_FRAME;
  const reason = [429, 503].includes(status) ? "busy" : reasonAgainst(method, url, origin, isPage);
  return reason && { reason, request: nameRequest(method, url, origin) };
}
