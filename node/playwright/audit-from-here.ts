import { existsSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { TestInfo } from "@playwright/test";
import type { Coverage } from "../../audit/coverage.ts";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../audit/safety/time-limit.ts";
import type { Stop } from "../../audit/obstacles/stop.ts";
import { Redactor } from "../../output/redactor.ts";
import { headline, type Verdict } from "../../output/reports/verdict.ts";
import { isWebUrl, parseUrl } from "../../session/urls.ts";
import { auditSite, startAfter } from "../audit/audit-site.ts";
import { RouteFilter } from "../../audit/explore/site/route-filter.ts";
import { resumeFrom } from "../audit/progress-file.ts";
import { checkHeaders } from "../audit/start/site-access.ts";
import { MOST_WORKERS } from "../audit/spare-time.ts";
import { patienceFor, splitCredentials, waitForServer } from "../audit/start/start-url.ts";
import type { StartingState } from "../audit/start/starting-state.ts";
import { planResults, type AuditFinding } from "../audit/write-results.ts";
import { withBrowser } from "../tab/open-browser.ts";
import { hasPackage } from "../repository/has-package.ts";
import { publish } from "../publish.ts";
import { readReached } from "../audit/start/read-reached.ts";
import type { Tab } from "../tab/tab.ts";
import { applyPolicy, describeUnusedAccepts, rulesTurnedOff, type Policy } from "../../session/findings/policy.ts";
import { filterFindings } from "../../session/findings/filter.ts";

/** For starting the browser and writing the results. */
const MARGIN_SECONDS = 60;

export interface AuditOptions {
  /** Where to begin: one page, or several on one origin. By default it is the page that the test is on. */
  url?: string | string[];
  /** The URL or path of a sitemap, whose pages are opened too. */
  sitemap?: string;
  /** The `findings.json` of `navscope/reporter`, or a session file, whose routes are opened too. */
  from?: string | string[];
  /** Only this one of Playwright's devices. By default it is a desktop, and a phone for a share of the time. */
  device?: string;
  /** Tabs at once. By default it is what the machine gives, and 1 on a host that is not local. */
  workers?: number;
  /** In seconds. The test's own timeout grows by as much. Default: 120. */
  maxTime?: number;
  seed?: number;
  /** Controls are tried on pages up to this many links from the first. By default there is no limit. */
  depth?: number;
  /** Controls are tried only on routes that match, such as `/orders` or `/users/:id/edit`. */
  route?: string | string[];
  /** Goes on from the last run in `output`. */
  resume?: boolean;
  allowPost?: boolean;
  /** Parts of URLs that only read, whatever their method or words. A GraphQL mutation never passes by it. */
  allowRead?: string[];
  /** What a page sends by itself as it opens is a read, and so is the same operation later. */
  learnReads?: boolean;
  /** Sent to the audited origin alone. */
  headers?: Record<string, string>;
  ignoreHTTPSErrors?: boolean;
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
  /** `findings` from a warning up. With `none`, `audit` rejects. */
  verdict: Verdict;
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

async function attachResult(info: TestInfo, { findings, verdict, coverage, report }: AuditResult): Promise<void> {
  const body = JSON.stringify({ findings, verdict, coverage }, undefined, 2);
  await info.attach("navscope-audit", { body, contentType: "application/json" });
  if (existsSync(report)) await info.attach("navscope-audit-report", { path: report, contentType: "text/html" });
  for (const path of findings.flatMap(({ test, session }) => [test, session]).filter((one) => existsSync(one)))
    await info.attach(basename(path), { path });
}

const optionOf = (flag: string): string =>
  flag.replace("https", "HTTPS").replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** A test has options in place of flags, and its own steps in place of a journey. */
function advise({ kind, advice }: Stop): string {
  if (kind === "login") return "Log in before audit(), or pass headers.";
  if (kind === "covered") return "Close it before audit().";
  return advice
    .replace(/pass --storage-state.*/, "log in before audit().")
    .replace(/--([a-z-]+)/g, (_, flag: string) => optionOf(flag));
}

/**
 * Audits in a browser of its own, with the cookies and the storage that the test's page has now. Rejects if there
 * is no verdict, so that a test never passes for an app that was not checked.
 */
export async function auditFromHere(
  tab: Tab,
  options: AuditOptions & Policy & { baseURL?: string },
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
  const given = [options.url ?? here ?? []].flat().map((one) => parseUrl(one, options.baseURL ?? here)?.href ?? one);
  if (given.length === 0 || !given.every(isWebUrl))
    throw new Error("audit needs an http or https page to begin at: open one, or pass { url }.");
  const entries = given.map(splitCredentials);
  const [url = "", ...starts] = entries.map((entry) => entry.url);
  const access = {
    headers: checkHeaders("audit: headers", options.headers ?? {}),
    credentials: entries.find(({ credentials }) => credentials)?.credentials,
    ignoreHTTPSErrors: options.ignoreHTTPSErrors,
  };
  checkNumber("maxTime", maxTime, 1, MOST_SECONDS);
  checkNumber("depth", depth, 0, Infinity);
  checkNumber("workers", workers, 1, MOST_WORKERS);
  filterFindings([], { ignore });
  if (options.resume && !options.output) throw new Error("audit: resume needs output, the folder of the last run.");
  if (test?.info.timeout)
    test.info.setTimeout(test.info.timeout + (maxTime + patienceFor(maxTime) + MARGIN_SECONDS) * 1000);

  const start = await startAfter(tab);
  Object.assign(start.state, { context: test?.context, access });
  await waitForServer(url, patienceFor(maxTime), () => {});
  const redactor = new Redactor();
  const only = options.route === undefined ? undefined : new RouteFilter([options.route].flat());
  const plan = {
    url,
    starts,
    reached: await readReached([options.from ?? []].flat(), url),
    sitemap,
    device,
    workers: workers && Math.floor(workers),
    seconds: maxTime,
    seed,
    depth,
    only,
    ...(options.resume && options.output && (await resumeFrom(options.output, new URL(url).origin, only?.patterns))),
    allowPost,
    exclude,
    ignore: [...ignore, ...rulesTurnedOff(options)],
    pictures,
    allowRead: options.allowRead,
    learnReads: options.learnReads,
    importsHelpers: hasPackage(options.output ?? "."),
    redactor,
    advise,
  };
  const outcome = await withBrowser({ headed: false, manyContexts: true }, (_, liveBrowser) =>
    auditSite(liveBrowser, start, plan),
  ).catch((error: unknown) => redactor.rethrow(error));
  const folder = options.output ?? (await mkdtemp(join(test?.info.outputPath() ?? tmpdir(), "navscope-audit-")));
  const { findings, report, writers } = await planResults(folder, outcome, (all) => applyPolicy(all, options));
  outcome.coverage.warnings.push(...describeUnusedAccepts(findings, options));
  const result = { findings, report, ...(await publish(findings, outcome.coverage, undefined, writers)) };
  if (test) await attachResult(test.info, result);
  const { obstacle, warnings } = result.coverage;
  test?.info.annotations.push(...warnings.map((description) => ({ type: "navscope-warning", description })));
  if (obstacle)
    throw Object.assign(new Error(`audit: ${headline(findings, result.coverage)}. ${obstacle.message}`), result);
  return result;
}
