import type { BrowserContext, Page, Request, Route } from "playwright-core";
import { mayWrite, type Gate } from "../../../audit/safety/gate.ts";
import type { Refusal } from "../../../audit/safety/refusal.ts";
import { isSafeMethod } from "../../../audit/safety/request.ts";
import { logError } from "../../../drive/debug.ts";
import { PAGE_PORT, type PagePort } from "../../../session/driven-page.ts";
import { isWebUrl } from "../../../session/urls.ts";
import { ALWAYS_ASKED, describePaused, isPreflight, kindOf, refuse } from "../../audit/requests/paused-request.ts";
import type { Paused, SentRequest } from "../../audit/requests/paused-request.ts";
import { readRequest } from "../../audit/requests/read-payload.ts";

/** A service worker's request has none, and nor has a popup's first. */
function pageOf(request: Request): Page | undefined {
  try {
    return request.frame().page();
  } catch {
    return undefined;
  }
}

function describe(request: Request, origin: string): SentRequest {
  const [method, url, headers] = [request.method(), request.url(), request.headers()];
  const isTab = !(pageOf(request) && request.frame().parentFrame());
  const body = request.postData() ?? (isSafeMethod(method) || !("content-type" in headers) ? undefined : null);
  const kind = kindOf(request.resourceType(), { url, method, headers }, isTab, origin);
  return { method, url, headers, kind, ...readRequest(url, headers, body) };
}

async function targetOf(context: BrowserContext, page: Page): Promise<{ targetId: string; browserContextId?: string }> {
  const session = await context.newCDPSession(page);
  const { targetInfo } = await session.send("Target.getTargetInfo");
  await session.detach();
  return targetInfo;
}

/** Runs in the page. A write that it has just begun has to meet the guard before that is lifted. */
async function holdWrites(name: string): Promise<void> {
  await (Reflect.get(window, Symbol.for(name)) as PagePort | undefined)?.holdTimedWrites();
}

/** Puts the requests of a page that is walked to a gate, and those of any popup that it opens. */
export class Guard {
  /** Those that the page will miss. It grows. */
  readonly refusals: Refusal[] = [];
  readonly #page: Page;
  readonly #gate: Gate;
  readonly #undos: (() => Promise<unknown>)[] = [];

  constructor(page: Page, gate: Gate) {
    this.#page = page;
    this.#gate = gate;
  }

  /** `end` undoes as much as has been done, also if this rejects. */
  async begin(): Promise<void> {
    await this.#guardRoutes();
    if (this.#page.context().browser()?.browserType().name() === "chromium") await this.#guardBrowser();
  }

  /** `stopsLoading`: the walk was cut short, and a page that it asked for may never come. */
  async end(stopsLoading: boolean): Promise<void> {
    const page = this.#page;
    try {
      // While a page is on its way, Chromium puts off all that is asked of the tab.
      if (stopsLoading) await this.#stopLoading?.();
      // The walk has loaded the page again, and that page's timers run on into the test's hooks.
      if (!stopsLoading)
        await Promise.all(page.frames().map((frame) => frame.evaluate(holdWrites, PAGE_PORT).catch(logError)));
    } finally {
      await Promise.all(this.#undos.map((undo) => undo().catch(logError)));
    }
  }

  #stopLoading: (() => Promise<unknown>) | undefined;

  #refuses(sent: SentRequest): boolean {
    // A walk uses no control.
    const refusal = this.#gate.refusalOf({ ...sent, after: "link", isUntouched: true });
    if (refusal && sent.kind !== "report" && sent.kind !== "extra") this.refusals.push(refusal);
    return refusal !== undefined;
  }

  /** The latest route is asked first, so the test's own mocks get what the gate lets through, and nothing else. */
  async #guardRoutes(): Promise<void> {
    const page = this.#page;
    const context = page.context();
    const earlier = new Set<Page | undefined>(context.pages());
    const own = (route: Route): Promise<void> => {
      const request = describe(route.request(), this.#gate.safety.origin);
      if (!this.#refuses(request)) return route.fallback().catch(logError);
      // With no content, the tab stays on its page.
      const isQuiet = route.request().isNavigationRequest() || request.kind === "report";
      return (isQuiet ? route.fulfill({ status: 204 }) : route.abort("blockedbyclient")).catch(logError);
    };
    const others = (route: Route): Promise<void> =>
      earlier.has(pageOf(route.request())) ? route.fallback().catch(logError) : own(route);
    const all = (): boolean => true;
    this.#undos.push(
      () => page.unroute(all, own),
      () => context.unroute(all, others),
    );
    await Promise.all([page.route(all, own), context.route(all, others)]);
  }

  /**
   * Routes miss redirects, shared workers, `fetchLater` and what a page sends as it goes. The browser's own session, on
   * which an audit's guard stands too, has them all, and those of every other context.
   */
  async #guardBrowser(): Promise<void> {
    const page = this.#page;
    const context = page.context();
    const [session, pageSession, own, ...others] = await Promise.all([
      context.browser()?.newBrowserCDPSession(),
      context.newCDPSession(page),
      targetOf(context, page),
      ...context.pages().flatMap((other) => (other === page ? [] : targetOf(context, other))),
    ]);
    if (!session) return;
    this.#undos.push(
      () => session.detach(),
      () => pageSession.detach(),
    );
    this.#stopLoading = () => pageSession.send("Page.stopLoading").catch(logError);

    const decide = async (paused: Paused): Promise<unknown> => {
      const { requestId, frameId, redirectedRequestId, request } = paused;
      const sent = describePaused(paused, frameId === own.targetId, this.#gate.safety.origin);
      const isAtStake = redirectedRequestId !== undefined || mayWrite({ ...sent, after: "link" });
      if (!isAtStake || isPreflight(paused) || !isWebUrl(request.url))
        return session.send("Fetch.continueRequest", { requestId });
      // A frame that is no target of its own, or that has gone, is taken for the page's.
      const asker = (await session.send("Target.getTargetInfo", { targetId: frameId }).catch(logError))?.targetInfo;
      const isOthers =
        (asker && asker.browserContextId !== own.browserContextId) ||
        others.some(({ targetId }) => targetId === frameId);
      if (!isOthers && this.#refuses(sent)) return refuse(session, paused, sent.kind);
      return session.send("Fetch.continueRequest", { requestId });
    };
    session.on("Fetch.requestPaused", (paused) => void decide(paused).catch(logError));
    await session.send("Fetch.enable", { patterns: ALWAYS_ASKED.map((resourceType) => ({ resourceType })) });
  }
}
