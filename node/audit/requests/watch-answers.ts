import type { Page, Request } from "playwright-core";
import type { Refusal } from "../../../audit/safety/refusal.ts";
import { isReport } from "../../../audit/safety/request.ts";
import type { Traffic } from "../../../audit/safety/traffic.ts";
import type { Failure } from "../../../audit/walk/host.ts";
import { originOf } from "../../../session/urls.ts";
import type { Outages } from "../outages.ts";

const KEPT = 1000;
/** The audit refused it, or the page no longer wanted it. */
const NOT_A_FAULT = /BLOCKED_BY_CLIENT|ERR_ABORTED/;

/** Gives what goes wrong in a page, as a list that grows. A busy server's answers go to `refusals`. */
export function watchAnswers(page: Page, traffic: Traffic, outages: Outages, refusals: Refusal[]): Failure[] {
  const failures: Failure[] = [];
  const add = (failure: Failure): void => void (failures.length < KEPT && failures.push(failure));
  const isOwn = (url: string): boolean => originOf(url) === traffic.gate.safety.origin;

  function kindOf(request: Request): "page" | "data" | "code" | undefined {
    const type = request.resourceType();
    if (type === "document") return request.frame() === page.mainFrame() ? "page" : undefined;
    if (isReport(request.url(), traffic.gate.safety.origin)) return undefined;
    return type === "script" ? "code" : /^(xhr|fetch|eventsource)$/.test(type) ? "data" : undefined;
  }

  page.on("response", (response) => {
    const [url, status] = [response.url(), response.status()];
    const kind = kindOf(response.request());
    if (isOwn(url) && !response.fromServiceWorker()) outages.noteAnswer(status);
    // What a busy server turns away is told of as that.
    if (kind === "data" && status !== 503) traffic.noteRead({ kind, url, status, page: page.url() });
    if (status < 400) return;
    const busy = traffic.noteAnswer({ url, kind: kind ?? "extra" }, status, response.headers()["retry-after"]);
    if (busy) refusals.push(busy);
    else if (kind) add({ kind, url, status });
  });
  page.on("requestfailed", (request) => {
    const message = request.failure()?.errorText ?? "";
    if (isOwn(request.url()) && !NOT_A_FAULT.test(message)) outages.noteFailure(message);
    const kind = NOT_A_FAULT.test(message) || request.isNavigationRequest() ? undefined : kindOf(request);
    if (kind) add({ kind, url: request.url(), message });
    if (kind === "data") traffic.noteRead({ kind, url: request.url(), message, page: page.url() });
  });
  page.on("pageerror", ({ name, message }) => add({ kind: "error", message: `${name}: ${message}` }));
  return failures;
}
