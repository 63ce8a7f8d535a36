import type { Page, Request } from "playwright-core";
import type { Refusal } from "../../../audit/safety/refusal.ts";
import type { Traffic } from "../../../audit/safety/traffic.ts";
import type { Failure } from "../../../audit/walk/host.ts";
import { originOf } from "../../../session/urls.ts";
import type { Outages } from "../outages.ts";
import { kindOf } from "./paused-request.ts";

const KEPT = 1000;
/** The audit refused it, or the page no longer wanted it. */
const NOT_A_FAULT = /BLOCKED_BY_CLIENT|ERR_ABORTED/;

/** Gives what goes wrong in a page, as a list that grows. A busy server's answers go to `refusals`. */
export function watchAnswers(page: Page, traffic: Traffic, outages: Outages, refusals: Refusal[]): Failure[] {
  const failures: Failure[] = [];
  const add = (failure: Failure): void => void (failures.length < KEPT && failures.push(failure));
  const isOwn = (url: string): boolean => originOf(url) === traffic.gate.safety.origin;

  function failureKindOf(request: Request): "page" | "data" | "code" | undefined {
    const [type, url] = [request.resourceType(), request.url()];
    const isTab = type === "document" && request.frame() === page.mainFrame();
    const kind = kindOf(type, { url, method: request.method() }, isTab, traffic.gate.safety.origin);
    return kind === "page" || kind === "data" ? kind : type === "script" && kind === "code" ? kind : undefined;
  }

  page.on("response", (response) => {
    const [url, status] = [response.url(), response.status()];
    const kind = failureKindOf(response.request());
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
    const kind = NOT_A_FAULT.test(message) || request.isNavigationRequest() ? undefined : failureKindOf(request);
    if (kind) add({ kind, url: request.url(), message });
    if (kind === "data") traffic.noteRead({ kind, url: request.url(), message, page: page.url() });
  });
  page.on("pageerror", ({ name, message }) => add({ kind: "error", message: `${name}: ${message}` }));
  return failures;
}
