import type { Browser, CDPSession } from "playwright-core";
import { suspectUrls } from "../../audit/bounds/filter.ts";
import type { Gate } from "../../audit/bounds/gate.ts";
import type { Operation, Refusal } from "../../audit/bounds/refusal.ts";
import { isReport, isSafeMethod, type OutgoingRequest } from "../../audit/bounds/request.ts";
import type { Traffic } from "../../audit/bounds/traffic.ts";
import { isWebUrl, pageOf } from "../../session/urls.ts";
import { operationOf } from "./graphql-operation.ts";

/** All but scripts, styles, fonts and media, which a page can only GET. */
const ALWAYS_ASKED = ["Document", "XHR", "Fetch", "Ping", "Other", "EventSource", "CSPViolationReport"] as const;

/** What the guard knows of one browser context. */
export interface Ward {
  /** The ids of its page's top frame, and of the others. */
  top: string;
  frames: Set<string>;
  /** What the audit did last in the page's document. */
  after: OutgoingRequest["after"];
  /** The URL that the audit's latest step opened, if it did. Where the tab goes from there is a part of that load. */
  visit?: string;
  /** The other page that the link which was used last leads to. */
  linked?: string;
  /** What an act was refused. The page may have stored it, to ask again as it next loads. */
  denied: Set<string>;
  /** Those that the page will miss. */
  refusals: Refusal[];
  /** While this is set, requests for data wait in it. */
  held?: (() => void)[];
}

interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  responseHeaders?: { value: string }[];
  request: {
    url: string;
    method: string;
    headers: Record<string, string>;
    hasPostData?: boolean;
    postDataEntries?: { bytes?: string }[];
  };
}

const headerOf = ({ request: { headers } }: Paused, wanted: RegExp): string | undefined =>
  Object.entries(headers).find(([name]) => wanted.test(name))?.[1];

function kindOf(paused: Paused, isTab: boolean, origin: string): OutgoingRequest["kind"] {
  const { resourceType, request } = paused;
  if (headerOf(paused, /^(sec-)?purpose$/i)) return "extra";
  if (resourceType === "Document") return isTab ? "page" : "code";
  if (/^(Ping|CSP)/.test(resourceType) || isReport(request.url, origin)) return "report";
  if (/^(XHR|Fetch|EventSource)$/.test(resourceType) || !isSafeMethod(request.method)) return "data";
  return /^(Script|Stylesheet)$/.test(resourceType) ? "code" : "extra";
}

function operationIn(paused: Paused): Operation | undefined {
  const { url, hasPostData, postDataEntries = [] } = paused.request;
  if (!hasPostData) return url.includes("query=") ? operationOf(url, undefined) : undefined;
  // The browser does not show a stream or a file.
  const isShown = postDataEntries.length > 0 && postDataEntries.every(({ bytes }) => bytes !== undefined);
  if (!isShown || headerOf(paused, /^content-encoding$/i)) return "unknown";
  return operationOf(
    url,
    Buffer.concat(postDataEntries.map(({ bytes = "" }) => Buffer.from(bytes, "base64"))).toString(),
  );
}

/**
 * Puts every request of a browser to an audit's gate, also those of popups, workers and redirects. Playwright's own
 * routes would miss redirects, and switch off the HTTP cache, in which some bugs lie.
 */
export class RequestGuard {
  readonly #session: CDPSession;
  readonly #gate: Gate;
  readonly #traffic: Traffic;
  /** By the id of the context. */
  readonly #wards = new Map<string, Ward>();

  private constructor(session: CDPSession, traffic: Traffic) {
    this.#session = session;
    this.#gate = traffic.gate;
    this.#traffic = traffic;
    // A request can be gone before it is answered.
    session.on("Fetch.requestPaused", (paused) => {
      const isAnswered = paused.responseStatusCode !== undefined || paused.responseErrorReason !== undefined;
      (isAnswered ? this.#dropSpeculation(paused) : this.#decide(paused)).catch(() => {});
    });
  }

  static async start(browser: Browser, traffic: Traffic): Promise<RequestGuard> {
    const session = await browser.newBrowserCDPSession();
    const guard = new RequestGuard(session, traffic);
    const patterns = [
      ...ALWAYS_ASKED.map((resourceType) => ({ resourceType })),
      ...suspectUrls(traffic.gate.bounds).map((urlPattern) => ({ urlPattern })),
      { resourceType: "Other", requestStage: "Response" } as const,
    ];
    await session.send("Fetch.enable", { patterns });
    return guard;
  }

  /** Gives the ward of a page's context, and the way to forget it. */
  async watch(page: CDPSession): Promise<{ ward: Ward; forget: () => void }> {
    const { targetId, browserContextId = targetId } = (await page.send("Target.getTargetInfo")).targetInfo;
    const ward: Ward = { top: targetId, frames: new Set(), after: "load", denied: new Set(), refusals: [] };
    page.on("Page.frameAttached", ({ frameId }) => ward.frames.add(frameId));
    page.on("Page.frameNavigated", ({ frame, type }) => {
      if (frame.id === targetId && type === "Navigation") ward.after = "load";
    });
    await page.send("Page.enable");
    this.#wards.set(browserContextId, ward);
    return { ward, forget: () => void this.#wards.delete(browserContextId) };
  }

  async end(): Promise<void> {
    await this.#session.detach().catch(() => {});
  }

  async #askerOf({ frameId }: Paused): Promise<{ ward: Ward | undefined; isTab: boolean }> {
    const ward = Array.from(this.#wards.values()).find(({ top, frames }) => top === frameId || frames.has(frameId));
    if (ward) return { ward, isTab: ward.top === frameId };
    // A popup, a worker and what lies in a frame of another site are targets of their own.
    const other = await this.#session.send("Target.getTargetInfo", { targetId: frameId }).catch(() => {});
    return {
      ward: this.#wards.get(other?.targetInfo.browserContextId ?? ""),
      isTab: other?.targetInfo.type === "page",
    };
  }

  #describe(paused: Paused, ward: Ward | undefined, isTab: boolean): OutgoingRequest {
    const { url, method, headers } = paused.request;
    const kind = kindOf(paused, isTab, this.#gate.bounds.origin);
    // A router draws a page with no new document. The referrer shows that it had got there when it asked.
    const isRouteLoad =
      isSafeMethod(method) && ward?.linked !== undefined && pageOf(headerOf(paused, /^referer$/i)) === ward.linked;
    const followsVisit = ward?.visit !== undefined && ward.visit !== url;
    const own = kind === "page" ? (followsVisit ? "load" : "act") : isRouteLoad ? "load" : ward?.after;
    const after = own === undefined || ward?.denied.has(url) ? "act" : own;
    return { method, url, headers, kind, after, operation: operationIn(paused) };
  }

  /** Rules that come as a file are known only by its type. See `stop-speculation.ts`. */
  async #dropSpeculation({ requestId, responseHeaders = [] }: Paused): Promise<void> {
    if (responseHeaders.some(({ value }) => value.startsWith("application/speculationrules")))
      await this.#session.send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
    else await this.#session.send("Fetch.continueRequest", { requestId });
  }

  async #decide(paused: Paused): Promise<void> {
    const { requestId, resourceType } = paused;
    const session = this.#session;
    // The browser's own preflight is for a request that has been let through.
    const isPreflight = paused.request.method === "OPTIONS" && headerOf(paused, /^access-control-request-method$/i);
    if (isPreflight || !isWebUrl(paused.request.url))
      return void (await session.send("Fetch.continueRequest", { requestId }));

    const { ward, isTab } = await this.#askerOf(paused);
    const request = this.#describe(paused, ward, isTab);
    const { url, kind } = request;
    let refusal = this.#gate.refusalOf(request);
    if (!refusal && ward?.held && isTab && /^(XHR|Fetch)$/.test(resourceType)) {
      const { held } = ward;
      await new Promise<void>((resolve) => held.push(resolve));
    }
    const resting = refusal ? undefined : this.#traffic.busy.resting(url);
    if (resting) refusal = this.#traffic.turnAway(url, resting.status);
    this.#traffic.note(request, refusal);
    if (!refusal) return void (await session.send("Fetch.continueRequest", { requestId }));

    if (refusal.reason === "harmful") ward?.denied.add(url);
    if (kind !== "report" && kind !== "extra" && resting?.isAwaited !== false) ward?.refusals.push(refusal);
    // With no content, the tab stays on its page.
    if (resourceType === "Document" || kind === "report")
      await session.send("Fetch.fulfillRequest", { requestId, responseCode: 204 });
    else await session.send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
  }
}
