import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { TestInfo } from "@playwright/test";
import type { Coverage } from "../../audit/coverage.ts";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../audit/bounds/time-limit.ts";
import { isWebUrl, parseUrl } from "../../session/urls.ts";
import { auditSite, startAfter } from "../audit/audit-site.ts";
import { MOST_WORKERS } from "../audit/spare-time.ts";
import type { StartingState } from "../audit/starting-state.ts";
import { reportIn, writeResults, type AuditFinding } from "../audit/write-results.ts";
import { withBrowser } from "../cli/open-browser.ts";
import type { Tab } from "../tab/tab.ts";
import { filterFindings } from "./finding-filter.ts";

/** For starting the browser and writing the results. */
const MARGIN_SECONDS = 60;

export interface AuditOptions {
  /** Where to begin: one page, or several on one origin. By default it is the page that the test is on. */
  url?: string | string[];
  /** The URL or path of a sitemap, whose pages are opened too. */
  sitemap?: string;
  /** Only this one of Playwright's devices. By default it is a desktop, and a phone for a share of the time. */
  device?: string;
  /** Tabs at once. By default it is what the machine gives, and 1 on a host that is not local. */
  workers?: number;
  /** In seconds. The test's own timeout grows by as much. Default: 120. */
  maxTime?: number;
  seed?: number;
  /** Controls are tried on pages up to this many links from the first. By default there is no limit. */
  depth?: number;
  allowPost?: boolean;
  /** Names of controls, parts of URLs and CSS selectors to leave alone. */
  exclude?: string[];
  /** The ids of rules to leave out. */
  ignore?: string[];
  pictures?: boolean;
  /** The folder for the report, sessions and tests. By default it is in the test's own output. */
  output?: string;
}

export interface AuditResult {
  findings: AuditFinding[];
  coverage: Coverage;
  /** The path of the HTML report. */
  report: string;
}

/** What the fixture knows, and `attach` does not. */
export interface TestSurroundings {
  info: TestInfo;
  context: StartingState["context"];
}

function checkNumber(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (value >= least && value <= most)) return;
  throw new Error(`audit: ${name} must be a number from ${least} to ${most}, not ${JSON.stringify(value)}.`);
}

async function attachResult(info: TestInfo, { findings, coverage, report }: AuditResult): Promise<void> {
  const body = JSON.stringify({ findings, coverage }, undefined, 2);
  await info.attach("navscope-audit", { body, contentType: "application/json" });
  await info.attach("navscope-audit-report", { path: report, contentType: "text/html" });
  for (const path of findings.flatMap(({ test, session }) => [test, session]))
    await info.attach(basename(path), { path });
}

/** Audits in a browser of its own, with the cookies and the storage that the test's page has now. */
export async function auditFromHere(
  tab: Tab,
  options: AuditOptions & { baseURL?: string },
  test: TestSurroundings | undefined,
): Promise<AuditResult> {
  const {
    maxTime = DEFAULT_SECONDS,
    seed = 1,
    depth,
    sitemap,
    device,
    workers,
    allowPost = false,
    exclude = [],
    ignore = [],
    pictures = true,
  } = options;
  const here = isWebUrl(tab.page.url()) ? tab.page.url() : options.baseURL;
  const [url, ...starts] = [options.url ?? here ?? []]
    .flat()
    .map((one) => parseUrl(one, options.baseURL ?? here)?.href ?? one);
  if (!url || ![url, ...starts].every(isWebUrl))
    throw new Error("audit needs an http or https page to begin at: open one, or pass { url }.");
  checkNumber("maxTime", maxTime, 1, MOST_SECONDS);
  checkNumber("depth", depth, 0, Infinity);
  checkNumber("workers", workers, 1, MOST_WORKERS);
  filterFindings([], { ignore });
  if (test?.info.timeout) test.info.setTimeout(test.info.timeout + (maxTime + MARGIN_SECONDS) * 1000);

  const start = await startAfter(tab);
  start.state.context = test?.context;
  const plan = {
    url,
    starts,
    sitemap,
    device,
    workers: workers && Math.floor(workers),
    seconds: maxTime,
    seed,
    depth,
    allowPost,
    exclude,
    ignore,
    pictures,
  };
  const outcome = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
    auditSite(browser, start, plan),
  );
  const folder = options.output ?? (await mkdtemp(join(test?.info.outputPath() ?? tmpdir(), "navscope-audit-")));
  const result = {
    findings: await writeResults(folder, outcome),
    coverage: outcome.coverage,
    report: reportIn(folder),
  };
  if (test) await attachResult(test.info, result);
  return result;
}
