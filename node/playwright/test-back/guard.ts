import type { Page, Request, Route } from "playwright-core";
import type { Gate } from "../../../audit/bounds/gate.ts";
import type { Refusal } from "../../../audit/bounds/refusal.ts";
import { isReport, isSafeMethod, type OutgoingRequest } from "../../../audit/bounds/request.ts";
import { operationOf } from "../../audit/graphql-operation.ts";

/** A service worker's request has none, and nor has a popup's first. */
function pageOf(request: Request): Page | undefined {
  try {
    return request.frame().page();
  } catch {
    return undefined;
  }
}

function kindOf(request: Request, origin: string): OutgoingRequest["kind"] {
  const type = request.resourceType();
  if (request.isNavigationRequest()) return pageOf(request) && request.frame().parentFrame() ? "code" : "page";
  if (/^(ping|beacon|csp)/.test(type) || isReport(request.url(), origin)) return "report";
  if (/^(xhr|fetch|eventsource)$/.test(type) || !isSafeMethod(request.method())) return "data";
  return /^(script|stylesheet)$/.test(type) ? "code" : "extra";
}

function describe(request: Request, origin: string): OutgoingRequest {
  const [method, url, headers, body] = [request.method(), request.url(), request.headers(), request.postData()];
  // The browser does not show a stream or a file.
  const isHidden = headers["content-encoding"] !== undefined || (body === null && "content-type" in headers);
  const operation = isHidden && !isSafeMethod(method) ? "unknown" : operationOf(url, body ?? undefined);
  return { method, url, headers, kind: kindOf(request, origin), after: "link", operation };
}

/** Playwright's routes do not hear of a redirect. Chromium can be asked for those of a page, and other engines cannot. */
async function guardRedirects(page: Page, refuses: (request: OutgoingRequest) => boolean): Promise<Guard["end"]> {
  const context = page.context();
  if (context.browser()?.browserType().name() !== "chromium") return async () => {};
  const session = await context.newCDPSession(page);
  const { targetId } = (await session.send("Target.getTargetInfo")).targetInfo;
  session.on("Fetch.requestPaused", ({ requestId, frameId, redirectedRequestId, request: { method, url } }) => {
    const kind = frameId === targetId ? "page" : "code";
    const answer =
      redirectedRequestId !== undefined && refuses({ method, url, kind, after: "link" })
        ? session.send("Fetch.fulfillRequest", { requestId, responseCode: 204 })
        : session.send("Fetch.continueRequest", { requestId });
    answer.catch(() => {});
  });
  await session.send("Fetch.enable", { patterns: [{ resourceType: "Document" }] });
  return async (stopsLoading) => {
    // While a page is on its way, Chromium puts off all that is asked of the tab.
    if (stopsLoading) await session.send("Page.stopLoading");
    await session.detach();
  };
}

export interface Guard {
  /** Those that the page will miss. It grows. */
  refusals: Refusal[];
  /** `stopsLoading`: the walk was cut short, and a page that it asked for may never come. */
  end(stopsLoading: boolean): Promise<unknown>;
}

/**
 * Puts a page's requests to a gate, and those of any popup that it opens. The latest route is asked first, so the
 * test's own mocks get what the gate lets through, and nothing else.
 */
export async function guardPage(page: Page, gate: Gate): Promise<Guard> {
  const context = page.context();
  const earlier = new Set<Page | undefined>(context.pages());
  const refusals: Refusal[] = [];

  function refuses(request: OutgoingRequest): boolean {
    const refusal = gate.refusalOf(request);
    if (refusal && request.kind !== "report" && request.kind !== "extra") refusals.push(refusal);
    return refusal !== undefined;
  }

  function decide(route: Route): Promise<void> {
    const request = describe(route.request(), gate.bounds.origin);
    if (!refuses(request)) return route.fallback();
    // With no content, the tab stays on its page.
    const isQuiet = route.request().isNavigationRequest() || request.kind === "report";
    return isQuiet ? route.fulfill({ status: 204 }) : route.abort("blockedbyclient");
  }

  // A request can be gone before it is answered.
  const own = (route: Route): Promise<void> => decide(route).catch(() => {});
  const others = (route: Route): Promise<void> =>
    earlier.has(pageOf(route.request())) ? route.fallback().catch(() => {}) : own(route);
  const all = (): boolean => true;
  const [endRedirects] = await Promise.all([
    guardRedirects(page, refuses),
    page.route(all, own),
    context.route(all, others),
  ]);
  return {
    refusals,
    end: (stopsLoading) =>
      Promise.allSettled([endRedirects(stopsLoading), page.unroute(all, own), context.unroute(all, others)]),
  };
}
