import browser, { type WebRequest } from "webextension-polyfill";
import type { SeenRequest } from "../../../panel/shell.ts";
import { originOf } from "../../../session/urls.ts";

export const NO_TAB = -1;
/** Chromium's word for what a filter refused, and Firefox's. */
const REFUSED = /ERR_BLOCKED_BY_CLIENT|NS_ERROR_ABORT/;

const kinds: Partial<Record<WebRequest.ResourceType, SeenRequest["kind"]>> = {
  main_frame: "page",
  xmlhttprequest: "data",
  sub_frame: "code",
  script: "code",
  stylesheet: "code",
  ping: "report",
  beacon: "report",
  csp_report: "report",
};

type Details = Pick<
  WebRequest.OnErrorOccurredDetailsType,
  "tabId" | "url" | "method" | "type" | "initiator" | "originUrl"
>;

const watched = new Map<number, { origin: string; hear: (request: SeenRequest) => void }>();

function tell({ tabId, url, method, type, initiator, originUrl }: Details, outcome: Partial<SeenRequest>): void {
  for (const [id, { origin, hear }] of watched) {
    if (id === tabId || (tabId === NO_TAB && originOf(initiator ?? originUrl) === origin))
      hear({ method, url, kind: kinds[type] ?? "extra", ...outcome });
  }
}

function onError(details: WebRequest.OnErrorOccurredDetailsType): void {
  if (REFUSED.test(details.error)) tell(details, {});
}

function onResponse(details: WebRequest.OnResponseStartedDetailsType): void {
  const retryAfter = details.responseHeaders?.find(({ name }) => name.toLowerCase() === "retry-after")?.value;
  tell(details, { status: details.statusCode, retryAfter });
}

/** Only while a test runs, so that ordinary browsing never wakes the background. */
export function watchRequests(tabId: number, origin: string, hear: (request: SeenRequest) => void): void {
  const all = { urls: ["http://*/*", "https://*/*"] };
  if (watched.size === 0) {
    browser.webRequest.onErrorOccurred.addListener(onError, all);
    browser.webRequest.onResponseStarted.addListener(onResponse, all, ["responseHeaders"]);
  }
  watched.set(tabId, { origin, hear });
}

export function stopWatching(tabId: number): void {
  if (!watched.delete(tabId) || watched.size > 0) return;
  browser.webRequest.onErrorOccurred.removeListener(onError);
  browser.webRequest.onResponseStarted.removeListener(onResponse);
}
