import type { Browser, CDPSession } from "playwright-core";
import { suspectUrls } from "../../../audit/safety/filter.ts";
import type { Gate } from "../../../audit/safety/gate.ts";
import type { Traffic } from "../../../audit/safety/traffic.ts";
import { logError } from "../../../drive/debug.ts";
import { isWebUrl } from "../../../session/urls.ts";
import { ALWAYS_ASKED, describePaused, isPreflight, refuse, type Paused } from "./paused-request.ts";
import { readMessage } from "./read-payload.ts";
import type { SocketMessage } from "./guard-sockets.ts";
import { ContextRequests } from "./context-requests.ts";

/**
 * Puts every request of a browser to an audit's gate, also those of popups, workers and redirects. Playwright's own
 * routes would miss redirects, and switch off the HTTP cache, in which some bugs lie.
 */
export class RequestGuard {
  readonly #session: CDPSession;
  readonly #gate: Gate;
  readonly #traffic: Traffic;
  /** By the id of the context. */
  readonly #contexts = new Map<string, ContextRequests>();

  private constructor(session: CDPSession, traffic: Traffic, onError: (error: unknown) => void) {
    this.#session = session;
    this.#gate = traffic.gate;
    this.#traffic = traffic;
    session.on("Fetch.requestPaused", (paused) => {
      const isAnswered = paused.responseStatusCode !== undefined || paused.responseErrorReason !== undefined;
      (isAnswered ? this.#dropSpeculation(paused) : this.#decide(paused)).catch(onError);
    });
  }

  static async start(browser: Browser, traffic: Traffic, onError: (error: unknown) => void): Promise<RequestGuard> {
    const session = await browser.newBrowserCDPSession();
    const guard = new RequestGuard(session, traffic, onError);
    const patterns = [
      ...ALWAYS_ASKED.map((resourceType) => ({ resourceType })),
      ...suspectUrls(traffic.gate.safety).map((urlPattern) => ({ urlPattern })),
      { resourceType: "Other", requestStage: "Response" } as const,
    ];
    await session.send("Fetch.enable", { patterns });
    return guard;
  }

  /** Gives the requests of a page's context, and the way to forget it. `earlier` is that of the page which it replaces. */
  async watch(page: CDPSession, earlier?: ContextRequests): Promise<{ requests: ContextRequests; forget: () => void }> {
    const { targetId, browserContextId = targetId } = (await page.send("Target.getTargetInfo")).targetInfo;
    const requests = new ContextRequests(page, targetId, earlier);
    await page.send("Page.enable");
    this.#contexts.set(browserContextId, requests);
    return { requests, forget: () => void this.#contexts.delete(browserContextId) };
  }

  /** Whether a WebSocket message of a requests's context may be sent. */
  allowsMessage(requests: ContextRequests, { url, text, ...origin }: SocketMessage): boolean {
    const sent = {
      method: "WebSocket",
      url: url.replace(/^ws/, "http"),
      kind: "message",
      ...readMessage(text),
    } as const;
    const request = requests.explain(sent, origin);
    const refusal = this.#gate.refusalOf(request);
    this.#traffic.note(request, refusal);
    if (refusal) requests.noteRefusal(request, refusal);
    return !refusal;
  }

  async end(): Promise<void> {
    await this.#session.detach().catch(logError);
  }

  async #askerOf({ frameId }: Paused): Promise<{ requests: ContextRequests | undefined; isTab: boolean }> {
    const requests = Array.from(this.#contexts.values()).find(
      ({ top, frames }) => top === frameId || frames.has(frameId),
    );
    if (requests) return { requests, isTab: requests.top === frameId };
    // A popup, a worker and what lies in a frame of another site are targets of their own.
    const other = await this.#session.send("Target.getTargetInfo", { targetId: frameId }).catch(logError);
    return {
      requests: this.#contexts.get(other?.targetInfo.browserContextId ?? ""),
      isTab: other?.targetInfo.type === "page",
    };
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
    if (isPreflight(paused) || !isWebUrl(paused.request.url))
      return void (await session.send("Fetch.continueRequest", { requestId }));

    const { requests, isTab } = await this.#askerOf(paused);
    const sent = describePaused(paused, isTab, this.#gate.safety.origin);
    const request = requests?.explain(sent) ?? { ...sent, after: "control" };
    const { url, kind } = request;
    let refusal = this.#gate.refusalOf(request);
    if (!refusal && requests?.held && isTab && /^(XHR|Fetch)$/.test(resourceType)) {
      const { held } = requests;
      await new Promise<void>((resolve) => held.push(resolve));
    }
    const resting = refusal ? undefined : this.#traffic.busy.resting(url);
    if (resting) refusal = this.#traffic.turnAway(url, resting.status);
    this.#traffic.note(request, refusal);
    if (!refusal) return void (await session.send("Fetch.continueRequest", { requestId }));

    if (kind !== "report" && kind !== "extra" && resting?.isAwaited !== false) requests?.noteRefusal(request, refusal);
    await refuse(session, paused, kind);
  }
}
