import { describeSource, whyNoLine } from "../session/findings/describe-finding.ts";
import { severities } from "../session/severity.ts";
import { withoutRules } from "../session/findings/group.ts";
import { applyPolicy, describeUnusedAccepts, rulesTurnedOff, type Policy } from "../session/findings/policy.ts";
import { rules } from "../session/rules/list.ts";
import { place } from "../session/rules/support/wording.ts";
import type { Model } from "../session/model/model.ts";
import { NO_BASELINE, markKnown, parseBaseline, type Baseline } from "../output/reports/baseline.ts";
import { findingsAsMarkdown } from "../output/reports/markdown.ts";
import { ADD_TO_TEST, describeTests, describeTrial, type ReportedFinding } from "../output/reports/reported.ts";
import { findingsAsSarif } from "../output/reports/sarif.ts";
import { EXIT_CODES, type Caveats, type Conclusion } from "../output/reports/verdict.ts";
import { loadConfig } from "./config/load.ts";
import { rulePage } from "./package-files.ts";
import { packageVersion } from "./package-version.ts";
import { publish, type Writer } from "./publish.ts";
import { readJson } from "./read-json.ts";
import { locateFile } from "./repository/locate-file.ts";
import { placeFinding } from "./repository/place-finding.ts";
import { Repository } from "./repository/repository.ts";
import { checkWritable, replaceOutput } from "./session-files.ts";
import { oneOf } from "./option-values.ts";
import { note, print } from "./terminal.ts";

const SHOWN_NAVIGATIONS = 4;

/** As the command's flags name them. */
export interface ReportOptions {
  json?: boolean;
  ignore?: string[];
  "fail-on"?: string;
  baseline?: string;
  sarif?: string;
  markdown?: string;
}

/** A finding for the terminal. With a model it lists the navigations that prove it. */
export function describeFinding(finding: ReportedFinding, model?: Model): string[] {
  const { severity, rule, count, message, navigations, fix, known, steps = [], test } = finding;
  const shown = navigations.slice(0, SHOWN_NAVIGATIONS).flatMap((id) => model?.navigation(id) ?? []);
  const proof = shown.map(({ type, url }) => `${type} ${place(url)}`);
  if (navigations.length > shown.length) proof.push("…");
  const details = [
    message,
    ...steps.map((step, at) => `${at + 1}. ${step}`),
    ...describeSource(finding, locateFile),
    ...[whyNoLine(finding) ?? []].flat(),
    ...(model ? [`Seen in: ${proof.join(", ")}`] : []),
    `Fix: ${fix}`,
    ...describeTrial(finding),
    ...(test ? [`Test: ${test}`] : []),
    `${finding.id ? `Id: ${finding.id}. ` : ""}More on this rule: ${rulePage(rule)}`,
    ...describeTests(finding).map((line) => `Found by: ${line}`),
    ...(finding.addToTest ? [ADD_TO_TEST, ...finding.addToTest.map((line) => `  ${line}`)] : []),
  ];
  const title = `${severity} ${rule}${count > 1 ? ` (${count} times)` : ""}${known ? " (in the baseline)" : ""}`;
  return [`  ${title}`, ...details.map((line) => `    ${line}`), ""];
}

export interface Reporter {
  /** The ids of the rules that are left out. */
  ignored: string[];
  baseline: Baseline;
  /** Leaves those out, and marks the findings that the baseline has. */
  select<Found extends ReportedFinding>(findings: Found[]): (Found & ReportedFinding)[];
  /** Writes selected findings to the files that were asked for, and with these other writers. */
  publish<Coverage extends Caveats>(
    findings: ReportedFinding[],
    coverage: Coverage,
    notes: string[],
    writers?: Writer<Coverage>[],
  ): Promise<Conclusion<Coverage>>;
  /** Prints them, and gives the exit code. `lines` are for the terminal, and `fields` for the JSON in its place. */
  print(findings: ReportedFinding[], conclusion: Conclusion, lines: string[], fields?: object): 0 | 1 | 2;
}

/** Rejects for a wrong option or an unusable file now, before any work has been done. */
export async function createReporter(options: ReportOptions, policy: Policy = {}): Promise<Reporter> {
  const { json, baseline, sarif, markdown } = options;
  const failOn = oneOf("--fail-on", severities, options["fail-on"] ?? "warning");
  const ids = rules.map(({ id }) => id);
  const named = (options.ignore ?? []).flatMap((list) => list.split(",")).map((id) => oneOf("--ignore", ids, id));
  const ignored = [...named, ...rulesTurnedOff(policy)];
  const known = baseline === undefined ? NO_BASELINE : await readJson(baseline, parseBaseline);
  for (const path of [sarif, markdown]) if (path !== undefined) await checkWritable(path);

  return {
    ignored,
    baseline: known,
    select(findings) {
      const wanted = withoutRules(findings, ignored);
      return markKnown(applyPolicy(wanted, policy), known);
    },
    publish(findings, coverage, notes, writers = []) {
      async function writeMarkdown({ coverage: caveats }: Conclusion): Promise<void> {
        if (markdown !== undefined) await replaceOutput(markdown, () => findingsAsMarkdown(findings, notes, caveats));
      }
      async function writeSarif({ coverage: caveats }: Conclusion): Promise<void> {
        if (sarif === undefined) return;
        const repository = new Repository(".");
        const log = findingsAsSarif(findings, {
          ...caveats,
          version: packageVersion(),
          compared: baseline !== undefined,
          placeOf: (finding) => placeFinding(finding, repository),
        });
        await replaceOutput(sarif, () => log);
      }
      const unused = describeUnusedAccepts(findings, policy);
      const caveats =
        unused.length > 0 ? { ...coverage, warnings: [...(coverage.warnings ?? []), ...unused] } : coverage;
      return publish(findings, caveats, failOn, [...writers, writeMarkdown, writeSarif]);
    },
    print(findings, { verdict, coverage: { obstacle, warnings = [] } }, lines, fields) {
      const printed = json ? JSON.stringify({ findings, ...fields }, undefined, 2).split("\n") : lines;
      for (const line of printed) print(line);
      // The JSON usually goes to a file, which nobody reads in a job that passes.
      if (json) note(...warnings.map((warning) => `Warning: ${warning}`));
      if (obstacle) note(`navscope: ${obstacle.message}`);
      return EXIT_CODES[verdict];
    },
  };
}

/** For a command that takes only the config's rules and severities, and none of an audit's files. */
export async function createConfiguredReporter(options: ReportOptions & { config?: string }): Promise<Reporter> {
  const config = await loadConfig(options.config);
  return createReporter({ ignore: config.ignore, "fail-on": config.failOn, ...options }, config);
}
