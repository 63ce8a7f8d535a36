import { existsSync } from "node:fs";
import {
  describeCoverage,
  describeProgress,
  describeReach,
  describeSkips,
  describeSuspects,
  describeWrites,
} from "../../../audit/coverage.ts";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../../audit/safety/time-limit.ts";
import { Faults } from "../../../audit/walk/faults.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { Redactor } from "../../../output/redactor.ts";
import { describeLostReach } from "../../../output/reports/baseline.ts";
import { headline } from "../../../output/reports/verdict.ts";
import { auditSite, type SiteAudit } from "../../audit/audit-site.ts";
import { RouteFilter } from "../../../audit/explore/site/route-filter.ts";
import { resumeFrom } from "../../audit/progress-file.ts";
import type { Policy } from "../../../session/findings/policy.ts";
import { loadConfig } from "../../config/load.ts";
import { withConfig } from "../config-flags.ts";
import { hasPackage } from "../../repository/has-package.ts";
import { findDevice } from "../../audit/devices.ts";
import { MOST_WORKERS } from "../../audit/spare-time.ts";
import { patienceFor, waitForServer } from "../../audit/start/start-url.ts";
import { checkFolder, planResults } from "../../audit/write-results.ts";
import { readReached } from "../../audit/start/read-reached.ts";
import { interruptionSignal } from "../../interruption.ts";
import { hostingJourney } from "../journey-process.ts";
import { withBrowser } from "../../tab/open-browser.ts";
import { parseWholeNumber } from "../../option-values.ts";
import { Progress } from "../progress.ts";
import { createReporter, describeFinding } from "../../report-findings.ts";
import { findingOptions } from "../finding-options.ts";
import { findStart, parseEntry, startOptions } from "../start-of-audit.ts";
import { defineSubcommand, type Values } from "../subcommand.ts";

export const OUTPUT = "navscope-audit";

export const safetyOptions = {
  "allow-post": { description: "Let the site send any request and any WebSocket message" },
  "learn-reads": { description: "Let through what pages send as they open, and the same operations later" },
  "allow-read": {
    value: "PATTERN",
    multiple: true,
    description: "Requests to such URLs only read, unless a button sends a PUT, PATCH or DELETE",
  },
} as const;

const auditOptions = {
  output: { short: "o", value: "DIR", description: `Where the report, sessions and tests go (default: ${OUTPUT})` },
  "max-time": { value: "SECONDS", description: `Stop after this long (default: ${DEFAULT_SECONDS})` },
  seed: { value: "N", description: "Decides the order of what is tried (default: 1)" },
  depth: { value: "N", description: "Try controls only on pages up to N links from the first" },
  route: {
    value: "PATTERN",
    multiple: true,
    description: "Try controls only on such routes, as /orders or /users/*/edit",
  },
  resume: { description: "Go on from the last run in the output folder" },
  sitemap: { value: "URL", description: "Also open the pages that this sitemap lists" },
  from: {
    value: "FILE",
    multiple: true,
    description: "Also open the routes of a session, or of a run's findings.json",
  },
  device: { value: "NAME", description: "Only this one of Playwright's devices (default: a desktop, and a phone)" },
  workers: { value: "N", description: "Tabs at once (default: by the machine, and 1 on a host that is not local)" },
  ...safetyOptions,
  exclude: { value: "WHAT", multiple: true, description: "Leave alone a control's name, a URL or a CSS selector" },
  ...startOptions,
  "no-pictures": { description: "Put no pictures in the report. They are not redacted" },
  ...findingOptions,
  json: { description: 'Print { "findings": [...], "verdict": "...", "coverage": {...} }' },
} as const;

async function runAudit(
  addresses: string[],
  options: Values<typeof auditOptions>,
  policy: Policy,
  redactor: Redactor,
): Promise<0 | 1 | 2> {
  const { output = OUTPUT, exclude = [], "allow-read": allowRead = [] } = options;
  const entry = await parseEntry(addresses, options, redactor);
  if (allowRead.includes("")) throw new Error("--allow-read takes a part of a URL, such as /graphql.");
  const depth = parseWholeNumber("depth", options.depth, 1000);
  const sitemap =
    options.sitemap && (options.sitemap.startsWith("/") ? options.sitemap : parseWebUrl(options.sitemap).href);
  const seconds = parseWholeNumber("max-time", options["max-time"], MOST_SECONDS) ?? DEFAULT_SECONDS;
  if (seconds === 0) throw new Error("--max-time takes at least 1 second.");
  const seed = parseWholeNumber("seed", options.seed, Number.MAX_SAFE_INTEGER) ?? 1;
  const workers = parseWholeNumber("workers", options.workers, MOST_WORKERS);
  if (workers === 0) throw new Error("--workers takes at least 1.");
  if (options.device !== undefined) await findDevice(options.device);
  const reached = await readReached(options.from ?? [], entry.urls[0] ?? "");
  const only = options.route && new RouteFilter(options.route);
  const reporter = await createReporter(options, policy);
  await checkFolder(output);

  const progress = new Progress();
  const say = (line: string): void => progress.say(redactor.pass(line));
  await waitForServer(entry.urls[0] ?? "", patienceFor(seconds), say);
  const { urls, ...start } = await findStart(entry, options, say);
  const [url = "", ...starts] = urls;
  const faults = new Faults();
  const resumed = options.resume ? await resumeFrom(output, new URL(url).origin, options.route) : {};
  const plan: SiteAudit = {
    url,
    starts,
    reached,
    sitemap,
    device: options.device,
    workers,
    seconds,
    seed,
    depth,
    only,
    importsHelpers: hasPackage(output),
    ...resumed,
    exclude,
    allowRead,
    learnReads: options["learn-reads"],
    faults,
    ignore: reporter.ignored,
    allowPost: Boolean(options["allow-post"]),
    pictures: !options["no-pictures"],
    signal: interruptionSignal(),
    redactor,
    onNews: say,
    onFinding: ({ finding }) => say(`Found ${finding.rule}: ${finding.message}`),
    onProgress: (sofar) => progress.show(redactor.pass(describeProgress(sofar))),
  };
  say(`Auditing ${new URL(url).origin} for up to ${seconds} s. Ctrl+C stops it with the results so far.`);
  // An error in a listener would end the process, and lose the findings with it.
  process.removeAllListeners("uncaughtException").on("uncaughtException", faults.add);
  const results = await withBrowser({ headed: false, manyContexts: true }, (_, liveBrowser) =>
    auditSite(liveBrowser, start, plan),
  ).finally(() => progress.end());

  const lostReach = results.coverage.routes.length > 0 && describeLostReach(results.coverage.pages, reporter.baseline);
  if (lostReach) results.coverage.warnings.unshift(redactor.pass(lostReach));
  const { findings, report, writers } = await planResults(output, results, (all) => reporter.select(all));
  const conclusion = await reporter.publish(findings, results.coverage, describeCoverage(results.coverage), writers);
  const { verdict, coverage } = conclusion;
  const lines = [
    "",
    ...coverage.warnings.flatMap((warning) => [`Warning: ${warning}`, ""]),
    describeReach(coverage),
    ...describeWrites(coverage),
    ...describeSkips(coverage),
    "",
    ...findings.flatMap((finding) => describeFinding(finding)),
    ...describeSuspects(coverage),
    `${headline(findings, coverage)}.${existsSync(report) ? ` Report: ${report}` : ""}`,
  ];
  return reporter.print(findings, conclusion, lines, { verdict, coverage, report });
}

export const auditCommand = defineSubcommand({
  name: "audit",
  argument: "[URL...]",
  summary: "Explore a site, find its Back-button bugs, and write a failing test for each",
  options: auditOptions,
  examples: ["audit localhost:3000", "audit localhost:3000 --max-time 300 --exclude /admin --sarif navscope.sarif"],
  async run(url, flags, more) {
    const config = await loadConfig(flags.config);
    const options = withConfig(flags, auditOptions, config);
    const urls = url ? [url, ...more] : [config.url ?? []].flat();
    if (urls.length === 0) throw new Error("audit needs a URL. See `navscope audit --help`.");
    const redactor = new Redactor();
    const run = (): Promise<0 | 1 | 2> =>
      runAudit(urls, options, config, redactor).catch((error: unknown) => redactor.rethrow(error));
    return options.after ? hostingJourney(run) : run();
  },
});
