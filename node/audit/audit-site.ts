import type { Browser } from "playwright-core";
import { audit, type AuditPlan } from "../../audit/audit.ts";
import type { Coverage } from "../../audit/coverage.ts";
import { reportReproduction, type BugReport } from "../../output/bug-report.ts";
import { readSteps } from "../../audit/prove/recorded-steps.ts";
import { withTimeLimit } from "../../audit/bounds/time-limit.ts";
import type { TestSetting } from "../../output/finding-test/write.ts";
import { Model } from "../../session/model/model.ts";
import type { Tab } from "../tab/tab.ts";
import { withBrowserHost } from "./browser-host.ts";
import { captureState, type StartingState } from "./starting-state.ts";

/** Where an audit's tabs start from, and how its tests get there. */
export interface Start extends Pick<TestSetting, "prelude" | "storageState"> {
  state: StartingState;
}

export interface SiteAudit extends Pick<AuditPlan, "url" | "depth" | "ignore" | "onProgress" | "onFinding"> {
  seconds: number;
  seed: number;
  allowPost: boolean;
  exclude: string[];
  pictures: boolean;
  /** Ends it early, with what it has. */
  signal?: AbortSignal;
}

/** The start that a tab's steps so far have made. */
export async function startAfter(tab: Tab): Promise<Start> {
  const { events, redactions } = await tab.file(true);
  const model = new Model(events);
  // One that has only opened its page has done nothing that a test has to do first.
  const prelude = model.navigations.length > 0 ? { steps: readSteps(model).steps, redactions } : undefined;
  return { state: await captureState(tab.page), prelude: prelude && prelude.steps.length > 1 ? prelude : undefined };
}

/** Audits a site in a browser that is used for nothing else. */
export async function auditSite(
  browser: Browser,
  { state, ...start }: Start,
  plan: SiteAudit,
): Promise<{ bugReports: BugReport[]; coverage: Coverage }> {
  const { url, seconds, allowPost, exclude, pictures } = plan;
  const bounds = { origin: new URL(url).origin, allowPost, exclude };
  const { found, coverage } = await withTimeLimit(seconds, plan.signal, (signal) =>
    withBrowserHost(browser, { bounds, state, signal, pictures }, (host) => audit(host, { ...plan, bounds, signal })),
  );
  return {
    bugReports: found.map((one) => reportReproduction(one, { origin: bounds.origin, ...start })),
    coverage,
  };
}
