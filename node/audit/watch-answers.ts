import type { Page, Request } from "playwright-core";
import type { Refusal } from "../../audit/bounds/refusal.ts";
import { isReport } from "../../audit/bounds/request.ts";
import type { Traffic } from "../../audit/bounds/traffic.ts";
import type { Failure } from "../../audit/walk/host.ts";

const KEPT = 1000;
/** The audit refused it, or the page no longer wanted it. */
const NOT_A_FAULT = /BLOCKED_BY_CLIENT|ERR_ABORTED/;

/** Gives what goes wrong in a page, as a list that grows. A busy server's answers go to `refusals`. */
export function watchAnswers(page: Page, traffic: Traffic, refusals: Refusal[]): Failure[] {
  const failures: Failure[] = [];
  const add = (failure: Failure): void => void (failures.length < KEPT && failures.push(failure));

  function kindOf(request: Request): "page" | "data" | "code" | undefined {
    const type = request.resourceType();
    if (type === "document") return request.frame() === page.mainFrame() ? "page" : undefined;
    if (isReport(request.url(), traffic.gate.bounds.origin)) return undefined;
    return type === "script" ? "code" : /^(xhr|fetch|eventsource)$/.test(type) ? "data" : undefined;
  }

  page.on("response", (response) => {
    const [url, status] = [response.url(), response.status()];
    const kind = kindOf(response.request());
    // What a busy server turns away is told of as that.
    if (kind === "data" && status !== 503) traffic.noteRead({ kind, url, status });
    if (status < 400) return;
    const busy = traffic.noteAnswer({ url, kind: kind ?? "extra" }, status, response.headers()["retry-after"]);
    if (busy) refusals.push(busy);
    else if (kind) add({ kind, url, status });
  });
  page.on("requestfailed", (request) => {
    const message = request.failure()?.errorText ?? "";
    const kind = NOT_A_FAULT.test(message) || request.isNavigationRequest() ? undefined : kindOf(request);
    if (kind) add({ kind, url: request.url(), message });
    if (kind === "data") traffic.noteRead({ kind, url: request.url(), message });
  });
  page.on("pageerror", ({ name, message }) => add({ kind: "error", message: `${name}: ${message}` }));
  return failures;
}
