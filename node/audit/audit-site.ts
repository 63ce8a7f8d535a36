import type { Browser } from "playwright-core";
import { audit, type AuditOutcome, type AuditPlan } from "../../audit/audit.ts";
import type { Bounds } from "../../audit/bounds/bounds.ts";
import { reportReproduction, type BugReport } from "../../output/bug-report.ts";
import { readSteps } from "../../audit/prove/recorded-steps.ts";
import { withTimeLimit } from "../../audit/bounds/time-limit.ts";
import type { TestSetting } from "../../output/finding-test/write.ts";
import { Model } from "../../session/model/model.ts";
import { originOf } from "../../session/urls.ts";
import { describeFailure } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";
import { withBrowserHost } from "./browser-host.ts";
import { findDevice, PHONE } from "./devices.ts";
import { readSitemap } from "./sitemap.ts";
import { captureState, type StartingState } from "./starting-state.ts";

/** Where an audit's tabs start from, and how its tests get there. */
export interface Start extends Pick<TestSetting, "prelude" | "storageState"> {
  state: StartingState;
}

export interface SiteAudit extends Pick<AuditPlan, "url" | "starts" | "depth" | "ignore" | "onProgress" | "onFinding"> {
  /** A URL or a path on the origin. */
  sitemap?: string;
  /** The name of the only device. By default it is a desktop, and a phone for a share of the time. */
  device?: string;
  workers?: number;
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

export interface SiteOutcome extends Omit<AuditOutcome, "found"> {
  bugReports: BugReport[];
}

async function listPages(browser: Browser, state: StartingState, sitemap: string, bounds: Bounds): Promise<string[]> {
  const context = await browser.newContext({ ...state.context, storageState: state.storageState });
  async function fetchBody(url: string): Promise<Buffer> {
    const response = await context.request.get(url, { maxRedirects: 0 }).catch((error: Error) => {
      throw new Error(describeFailure(error).message);
    });
    if (!response.ok()) throw new Error(`the server answered ${response.status()}`);
    return response.body();
  }
  return readSitemap(sitemap, bounds.origin, fetchBody).finally(() => context.close());
}

/** Audits a site in a browser that is used for nothing else. */
export async function auditSite(browser: Browser, { state, ...start }: Start, plan: SiteAudit): Promise<SiteOutcome> {
  const { url, starts = [], seconds, allowPost, exclude, pictures, workers, sitemap } = plan;
  const bounds = { origin: new URL(url).origin, allowPost, exclude };
  const stray = starts.find((other) => originOf(other) !== bounds.origin);
  if (stray) throw new Error(`Every start has to be on ${bounds.origin}, but one is on ${originOf(stray)}.`);
  const devices =
    plan.device === undefined
      ? { device: undefined, phone: await findDevice(PHONE) }
      : { device: await findDevice(plan.device) };
  const listed = sitemap === undefined ? [] : await listPages(browser, state, sitemap, bounds);
  const { found, ...outcome } = await withTimeLimit(seconds, plan.signal, (signal) =>
    withBrowserHost(browser, { bounds, state, signal, pictures, workers }, (host) =>
      audit(host, { ...plan, ...devices, listed, bounds, signal }),
    ),
  );
  return { ...outcome, bugReports: found.map((one) => reportReproduction(one, { origin: bounds.origin, ...start })) };
}
