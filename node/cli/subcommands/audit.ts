import {
  describeCoverage,
  describeProgress,
  describeReach,
  describeSkips,
  describeSuspects,
} from "../../../audit/coverage.ts";
import { DEFAULT_SECONDS, MOST_SECONDS } from "../../../audit/bounds/time-limit.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { countFindings } from "../../../output/reports/reported.ts";
import { auditSite, type SiteAudit } from "../../audit/audit-site.ts";
import { findDevice } from "../../audit/devices.ts";
import { MOST_WORKERS } from "../../audit/spare-time.ts";
import { reportIn, writeResults } from "../../audit/write-results.ts";
import { checkWritable } from "../../session-files.ts";
import { interruptionSignal } from "../interruption.ts";
import { hostingJourney } from "../journey-process.ts";
import { withBrowser } from "../open-browser.ts";
import { parseWholeNumber } from "../option-values.ts";
import { Progress } from "../progress.ts";
import { createReporter, describeFinding, findingOptions } from "../report-findings.ts";
import { findStart, startOptions } from "../start-of-audit.ts";
import { defineSubcommand, type Values } from "../subcommand.ts";

const OUTPUT = "navscope-audit";

const auditOptions = {
  output: { short: "o", value: "DIR", description: `Where the report, sessions and tests go (default: ${OUTPUT})` },
  "max-time": { value: "SECONDS", description: `Stop after this long (default: ${DEFAULT_SECONDS})` },
  seed: { value: "N", description: "Decides the order of what is tried (default: 1)" },
  depth: { value: "N", description: "Try controls only on pages up to N links from the first" },
  sitemap: { value: "URL", description: "Also open the pages that this sitemap lists" },
  device: { value: "NAME", description: "Only this one of Playwright's devices (default: a desktop, and a phone)" },
  workers: { value: "N", description: "Tabs at once (default: by the machine, and 1 on a host that is not local)" },
  "allow-post": { description: "Let the site send more than GET and HEAD, by form or by script" },
  exclude: { value: "WHAT", multiple: true, description: "Leave alone a control's name, a URL or a CSS selector" },
  ...startOptions,
  "no-pictures": { description: "Put no pictures in the report. They are not redacted" },
  ...findingOptions,
  json: { description: 'Print { "findings": [...], "coverage": {...} }' },
} as const;

async function runAudit([address = "", ...more]: string[], options: Values<typeof auditOptions>): Promise<0 | 1> {
  const { output = OUTPUT, exclude = [] } = options;
  const url = parseWebUrl(address).href;
  const seconds = parseWholeNumber("max-time", options["max-time"], MOST_SECONDS) ?? DEFAULT_SECONDS;
  if (seconds === 0) throw new Error("--max-time takes at least 1 second.");
  const seed = parseWholeNumber("seed", options.seed, Number.MAX_SAFE_INTEGER) ?? 1;
  const workers = parseWholeNumber("workers", options.workers, MOST_WORKERS);
  if (workers === 0) throw new Error("--workers takes at least 1.");
  if (options.device !== undefined) await findDevice(options.device);
  const reporter = await createReporter(options);
  await checkWritable(reportIn(output));
  const start = await findStart(url, options);

  const progress = new Progress();
  const plan: SiteAudit = {
    url,
    starts: more.map((other) => (other.startsWith("/") ? new URL(other, url) : parseWebUrl(other)).href),
    sitemap: options.sitemap && (options.sitemap.startsWith("/") ? options.sitemap : parseWebUrl(options.sitemap).href),
    device: options.device,
    workers,
    seconds,
    seed,
    depth: parseWholeNumber("depth", options.depth, 1000),
    exclude,
    ignore: reporter.ignored,
    allowPost: Boolean(options["allow-post"]),
    pictures: !options["no-pictures"],
    signal: interruptionSignal(),
    onFinding: ({ finding }) => progress.say(`Found ${finding.rule}: ${finding.message}`),
    onProgress: (sofar) => progress.show(describeProgress(sofar)),
  };
  progress.say(`Auditing ${new URL(url).origin} for up to ${seconds} s. Ctrl+C stops it with the results so far.`);
  const outcome = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
    auditSite(browser, start, plan),
  ).finally(() => progress.end());

  const { coverage } = outcome;
  const findings = await writeResults(output, outcome, (one) => reporter.select([one])[0] ?? one);
  const notes = describeCoverage(coverage);
  const summary = `${countFindings(findings)}. Report: ${reportIn(output)}`;
  const described = findings.flatMap((finding) => describeFinding(finding));
  const lines = [
    "",
    describeReach(coverage),
    ...describeSkips(coverage),
    "",
    ...described,
    ...describeSuspects(coverage),
    summary,
  ];
  return reporter.report(findings, { lines, fields: { coverage }, notes });
}

export const auditCommand = defineSubcommand({
  name: "audit",
  argument: "URL...",
  summary: "Explore a site, find its Back-button bugs, and write a failing test for each",
  options: auditOptions,
  examples: ["audit localhost:3000", "audit localhost:3000 --max-time 300 --exclude /admin --sarif navscope.sarif"],
  run(url, options, more) {
    const run = (): Promise<0 | 1> => runAudit([url, ...more], options);
    return options.after ? hostingJourney(run) : run();
  },
});
