import type { Browser, CDPSession } from "playwright-core";
import { isExcludedUrl, type Bounds } from "../../audit/bounds/bounds.ts";
import { soundsHarmful } from "../../audit/bounds/harm.ts";
import type { Refusal } from "../../audit/bounds/refusal.ts";
import { isReport, nameRequest } from "../../audit/bounds/refusal-in.ts";
import { isWebUrl, originOf, pathOf } from "../../session/urls.ts";

/** All but scripts, styles, fonts and media, which a page can only GET. */
const GUARDED = ["Document", "XHR", "Fetch", "Ping", "Other", "EventSource", "CSPViolationReport"] as const;

/** What the guard knows of one browser context. */
export interface Ward {
  /** The ids of its page's top frame, and of the others. */
  top: string;
  frames: Set<string>;
  refusals: Refusal[];
  /** While this is set, requests for data wait in it. */
  held?: (() => void)[];
}

interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: { url: string; method: string; headers: object };
}

/**
 * Holds every request of a browser to an audit's bounds, also those of popups, workers and redirects. Playwright's
 * own routes would miss redirects, and switch off the HTTP cache, in which some bugs lie.
 */
export class RequestGuard {
  readonly #session: CDPSession;
  readonly #bounds: Bounds;
  /** By the id of the context. */
  readonly #wards = new Map<string, Ward>();

  private constructor(session: CDPSession, bounds: Bounds) {
    this.#session = session;
    this.#bounds = bounds;
    // A request can be gone before it is answered.
    session.on("Fetch.requestPaused", (paused) => void this.#decide(paused).catch(() => {}));
  }

  static async start(browser: Browser, bounds: Bounds): Promise<RequestGuard> {
    const session = await browser.newBrowserCDPSession();
    const guard = new RequestGuard(session, bounds);
    await session.send("Fetch.enable", { patterns: GUARDED.map((resourceType) => ({ resourceType })) });
    return guard;
  }

  /** Gives the ward of a page's context, and the way to forget it. */
  async watch(page: CDPSession): Promise<{ ward: Ward; forget: () => void }> {
    const { targetId, browserContextId = targetId } = (await page.send("Target.getTargetInfo")).targetInfo;
    const ward: Ward = { top: targetId, frames: new Set(), refusals: [] };
    page.on("Page.frameAttached", ({ frameId }) => ward.frames.add(frameId));
    await page.send("Page.enable");
    this.#wards.set(browserContextId, ward);
    return { ward, forget: () => void this.#wards.delete(browserContextId) };
  }

  async end(): Promise<void> {
    await this.#session.detach().catch(() => {});
  }

  #reasonAgainst(
    { request: { url, method, headers }, resourceType }: Paused,
    isTab: boolean,
  ): Refusal["reason"] | undefined {
    const bounds = this.#bounds;
    // The browser's own preflight asks whether a GET may be sent.
    const reads = /^(GET|HEAD)$/.test(method) || (method === "OPTIONS" && "Access-Control-Request-Method" in headers);
    if (!reads && !bounds.allowPost) return "method";
    if (isExcludedUrl(url, bounds)) return "excluded";
    if (resourceType === "Document" && isTab && originOf(url) !== bounds.origin) return "origin";
    return soundsHarmful(pathOf(url)) && !/\.(m?js|css|map|svg|png|md)($|\?)/.test(url) ? "harmful" : undefined;
  }

  async #decide(paused: Paused): Promise<void> {
    const { requestId, frameId, resourceType, request } = paused;
    const session = this.#session;
    const wards = Array.from(this.#wards.values());
    const own = wards.find(({ top }) => top === frameId);
    // A popup, a worker and a frame of another site are targets. A frame of the page's own site is none.
    const other = own ? undefined : await session.send("Target.getTargetInfo", { targetId: frameId }).catch(() => {});
    const isTab = own !== undefined || other?.targetInfo.type === "page";
    const reason = isWebUrl(request.url) ? this.#reasonAgainst(paused, isTab) : undefined;
    if (!reason) {
      const { held } = own ?? {};
      if (held && /^(XHR|Fetch)$/.test(resourceType)) await new Promise<void>((resolve) => held.push(resolve));
      return void (await session.send("Fetch.continueRequest", { requestId }));
    }

    const { origin } = this.#bounds;
    const reports = /^(Ping|CSP)/.test(resourceType) || (resourceType !== "Document" && isReport(request.url, origin));
    const ward =
      own ?? this.#wards.get(other?.targetInfo.browserContextId ?? "") ?? wards.find((one) => one.frames.has(frameId));
    if (!reports) ward?.refusals.push({ reason, request: nameRequest(request.method, request.url, origin) });
    // With no content, the tab stays on its page.
    if (resourceType === "Document" || reports)
      await session.send("Fetch.fulfillRequest", { requestId, responseCode: 204 });
    else await session.send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
  }
}
