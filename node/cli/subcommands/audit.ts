import { describeCoverage } from "../../../session/audit/coverage.ts";
import { plural } from "../../../session/plain-text.ts";
import { parseWebUrl } from "../../../session/replay/rebase.ts";
import { countFindings } from "../../../session/reports/reported.ts";
import { DEFAULT_SECONDS, MOST_SECONDS, auditSite, type SiteAudit } from "../../audit/audit-site.ts";
import { reportIn, writeResults } from "../../audit/write-results.ts";
import { checkWritable } from "../../session-files.ts";
import { interruptionSignal } from "../interruption.ts";
import { readStorageState, withBrowser } from "../open-browser.ts";
import { parseWholeNumber } from "../option-values.ts";
import { Progress } from "../progress.ts";
import { createReporter, describeFinding, findingOptions } from "../report-findings.ts";
import { defineSubcommand } from "../subcommand.ts";

const OUTPUT = "navscope-audit";

function showing(progress: Progress): Pick<SiteAudit, "onProgress" | "onFinding"> {
  return {
    onFinding: ({ finding }) => progress.say(`Found ${finding.rule}: ${finding.message}`),
    onProgress: ({ seconds, pages, acts, waiting }) =>
      progress.show(
        `${seconds} s: ${plural(acts, "control")} tried on ${plural(pages.length, "kind")} of page, ${waiting} to go`,
      ),
  };
}

export const auditCommand = defineSubcommand({
  name: "audit",
  argument: "URL",
  summary: "Explore a site, find its Back-button bugs, and write a failing test for each",
  options: {
    output: { short: "o", value: "DIR", description: `Where the report, sessions and tests go (default: ${OUTPUT})` },
    "max-time": { value: "SECONDS", description: `Stop after this long (default: ${DEFAULT_SECONDS})` },
    seed: { value: "N", description: "Decides the order of what is tried (default: 1)" },
    "allow-post": { description: "Let the site send more than GET and HEAD, by form or by script" },
    exclude: { value: "WHAT", multiple: true, description: "Leave alone a control's name, a URL or a CSS selector" },
    "storage-state": {
      value: "FILE",
      description: "Start with these cookies and this storage, as Playwright saves them",
    },
    "no-pictures": { description: "Put no pictures in the report. They are not redacted" },
    ...findingOptions,
    json: { description: 'Print { "findings": [...], "coverage": {...} }' },
  },
  examples: ["audit localhost:3000", "audit localhost:3000 --max-time 300 --exclude /admin --sarif navscope.sarif"],
  async run(address, options) {
    const { output = OUTPUT, exclude = [], "storage-state": storageState } = options;
    const url = parseWebUrl(address).href;
    const seconds = parseWholeNumber("max-time", options["max-time"], MOST_SECONDS) ?? DEFAULT_SECONDS;
    if (seconds === 0) throw new Error("--max-time takes at least 1 second.");
    const seed = parseWholeNumber("seed", options.seed, Number.MAX_SAFE_INTEGER) ?? 1;
    const reporter = await createReporter(options);
    const start = { state: { storageState: await readStorageState(storageState) }, storageState };
    await checkWritable(reportIn(output));

    const progress = new Progress();
    const plan: SiteAudit = {
      url,
      seconds,
      seed,
      exclude,
      ignore: reporter.ignored,
      allowPost: Boolean(options["allow-post"]),
      pictures: !options["no-pictures"],
      signal: interruptionSignal(),
      ...showing(progress),
    };
    progress.say(`Auditing ${new URL(url).origin} for up to ${seconds} s. Ctrl+C stops it with the results so far.`);
    const { handOvers, coverage } = await withBrowser({ headed: false, manyContexts: true }, (browser) =>
      auditSite(browser, start, plan),
    ).finally(() => progress.end());

    const findings = await writeResults(output, handOvers, coverage, (one) => reporter.select([one])[0] ?? one);
    const notes = describeCoverage(coverage);
    const summary = `${countFindings(findings)}. Report: ${reportIn(output)}`;
    const lines = ["", ...findings.flatMap((finding) => describeFinding(finding)), ...notes, summary];
    return reporter.report(findings, { lines, fields: { coverage }, notes });
  },
});
