import { join, relative, resolve } from "node:path";
import type { FullConfig, FullResult, Reporter, TestCase, TestResult } from "@playwright/test/reporter";
import type { Obstacle } from "../../audit/coverage.ts";
import { describeLostReach } from "../../output/reports/baseline.ts";
import { headline, type Caveats, type Conclusion } from "../../output/reports/verdict.ts";
import type { Severity } from "../../session/severity.ts";
import { createReporter, describeFinding, type Reporter as Outputs } from "../report-findings.ts";
import { loadConfig } from "../config/load.ts";
import { note, print } from "../terminal.ts";
import { filterFindings } from "../../session/findings/filter.ts";
import { parseRecord, RECORD, type BackRecord } from "../playwright/test-back/record.ts";
import { replaceOutput } from "../session-files.ts";
import {
  describeLeftOut,
  describeRun,
  joinCoverage,
  joinFindings,
  type RunCoverage,
  type TestRecord,
} from "./join-run.ts";
import { planExhibits, readAttachment, writeRunReport, type Attachment } from "./write-run.ts";

const NOT_TRIED =
  "Back was tried after no test. That takes a test from navscope/playwright that passes, with navscopeOptions.testBack.";

/** Paths are from the config's folder. */
export interface ReporterOptions {
  /** The folder for all that it writes. Default: `navscope-back`. */
  output?: string;
  /** An earlier run's `findings.json`, or an audit's JSON. The run then fails for a finding that this lacks. */
  baseline?: string;
  /** Fails the run from this severity up. Default: `warning` with a baseline, and never without one. */
  failOn?: Severity;
  /** The ids of rules to leave out. */
  ignore?: string[];
  /** By default these are `findings.sarif` and `findings.md` in the folder. */
  sarif?: string;
  markdown?: string;
}

/** Playwright's reporters for programs print there unless they are given a file. */
const isStdoutTaken = ({ reporter }: FullConfig): boolean =>
  reporter.some(
    ([name, options]) => /^(json|junit)$/.test(name) && !(Object(options) as { outputFile?: string }).outputFile,
  );

function findObstacle(status: FullResult["status"], records: BackRecord[], unread: string[]): Obstacle | undefined {
  const walked = records.filter(({ tried }) => tried.length > 0);
  const stopped = records.filter(({ isUnfinished }) => isUnfinished);
  const inconclusive = (message: string): Obstacle => ({ kind: "inconclusive", message });
  if (unread[0]) return { kind: "crashed", message: walked.length > 0 ? unread[0] : `${unread[0]} ${NOT_TRIED}` };
  if (walked.length === 0) return inconclusive(NOT_TRIED);
  if (status === "interrupted" || status === "timedout") return inconclusive("The run ended before all its tests had.");
  if (stopped.length * 2 <= records.length) return undefined;
  return inconclusive(`Back was not tried to the end after ${stopped.length} of ${records.length} tests.`);
}

const byPlace = (a: TestCase, b: TestCase): number => a.titlePath().join().localeCompare(b.titlePath().join(), "en");

/** Joins what `testBack` found in a run, across its workers, or across its shards under `merge-reports`. */
export default class NavscopeReporter implements Reporter {
  readonly #folder: string;
  readonly #fails: boolean;
  readonly #outputs: Promise<Outputs>;
  /** Each test's last try. */
  readonly #results = new Map<TestCase, TestResult>();
  #say = print;

  /** Playwright adds `configDir`. */
  constructor(options: ReporterOptions & { configDir?: string } = {}) {
    const { configDir = ".", output = "navscope-back", baseline, failOn, ignore, sarif, markdown } = options;
    filterFindings([], { severity: failOn, ignore });
    const place = (path: string): string => relative(".", resolve(configDir, path)) || ".";
    this.#folder = place(output);
    this.#fails = failOn !== undefined || baseline !== undefined;
    const own = {
      ignore,
      "fail-on": failOn,
      baseline: baseline && place(baseline),
      sarif: place(sarif ?? join(output, "findings.sarif")),
      markdown: place(markdown ?? join(output, "findings.md")),
    };
    this.#outputs = loadConfig(undefined, configDir).then((config) =>
      createReporter({ ...own, ignore: ignore ?? config.ignore }, config),
    );
    this.#outputs.catch(() => {});
  }

  /** So that Playwright goes on showing the run's progress where this is the only reporter. */
  printsToStdio(): boolean {
    return false;
  }

  onBegin(config: FullConfig): void {
    if (isStdoutTaken(config)) this.#say = note;
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    if (result.status !== "skipped") this.#results.set(test, result);
  }

  async onEnd({ status }: FullResult): Promise<{ status: FullResult["status"] } | undefined> {
    // As with --list. The last run's report stays.
    if (this.#results.size === 0) return undefined;
    const hasFailed = await this.#report(status).catch(
      (error: Error) => (note(`navscope/reporter: ${error.message}`), true),
    );
    return hasFailed && status === "passed" ? { status: "failed" } : undefined;
  }

  async #readRecords(warnings: string[]): Promise<TestRecord<Attachment>[]> {
    const records: TestRecord<Attachment>[] = [];
    // In an order that does not depend on which worker was first.
    for (const [test, { attachments }] of Array.from(this.#results).sort(([a], [b]) => byPlace(a, b))) {
      const sessionOf = (wanted: string | undefined): Attachment | undefined =>
        attachments.find(({ name }) => name === wanted);
      const attached = sessionOf(RECORD);
      try {
        if (attached) records.push({ ...parseRecord(JSON.parse(String(await readAttachment(attached)))), sessionOf });
      } catch (error) {
        warnings.push(`What came of “${test.title}” could not be read. ${(error as Error).message}`);
      }
    }
    return records;
  }

  /** Says whether the run is to fail. */
  async #report(status: FullResult["status"]): Promise<boolean> {
    const outputs = await this.#outputs;
    const unread: string[] = [];
    const records = await this.#readRecords(unread);
    const joined = joinFindings(records, outputs.ignored);
    const reach = joinCoverage(records, this.#results.size, joined);
    const obstacle = findObstacle(status, records, unread);
    const lostReach = obstacle ? undefined : describeLostReach(reach.pages, outputs.baseline);
    const warnings = [...(lostReach ? [lostReach] : []), ...unread.slice(1), ...reach.warnings];

    const planned = await planExhibits(this.#folder, joined);
    const findings = outputs.select(planned.exhibits.map(({ finding }) => finding));
    const exhibits = planned.exhibits.map((exhibit, at) => ({ ...exhibit, finding: findings[at] ?? exhibit.finding }));
    const report = join(this.#folder, "report.html");
    const account = reach.tests.walked === 0 ? [] : [describeRun(reach), ...describeLeftOut(reach)];
    const notes = account.length > 0 ? [...account, `Routes: ${reach.pages.join(", ")}`] : [];
    const writeJson = (conclusion: Conclusion): Promise<void> =>
      replaceOutput(
        join(this.#folder, "findings.json"),
        () => `${JSON.stringify({ findings, ...conclusion }, undefined, 2)}\n`,
      );
    const { verdict, coverage } = await outputs.publish<RunCoverage & Caveats>(
      findings,
      { ...reach, warnings, obstacle },
      notes,
      [
        planned.write,
        (concluded) => replaceOutput(report, () => writeRunReport(exhibits, concluded.coverage)),
        writeJson,
      ],
    );
    this.#say(
      "",
      ...findings.flatMap((finding) => describeFinding(finding)),
      ...coverage.warnings.map((warning) => `  Warning: ${warning}`),
      ...[...account, ...(coverage.obstacle ? [coverage.obstacle.message] : [])].map((line) => `  ${line}`),
      `  Navscope: ${headline(findings, coverage)}. Report: ${report}`,
    );
    return this.#fails ? verdict !== "passed" : coverage.obstacle?.kind === "crashed" && unread.length === 0;
  }
}
