import { diagnoserOf } from "../../../session/findings/diagnose-file.ts";
import type { Explained } from "../../../session/findings/explained.ts";
import { plural } from "../../../session/plain-text.ts";
import { countFindings, type ReportedFinding } from "../../../output/reports/reported.ts";
import type { Caveats } from "../../../output/reports/verdict.ts";
import { readSessionFile } from "../../session-files.ts";
import { createConfiguredReporter, describeFinding } from "../../report-findings.ts";
import { findingOptions } from "../finding-options.ts";
import { defineSubcommand } from "../subcommand.ts";

export const check = defineSubcommand({
  name: "check",
  argument: "FILE...",
  summary: "Name the history bugs in recorded sessions",
  options: {
    ...findingOptions,
    explained: { description: "With --json, also list the differences that were explained away" },
  },
  examples: ["check bug.navscope.json", "check *.navscope.json --ignore scroll-lost --fail-on error"],
  async run(first, options, others) {
    const reporter = await createConfiguredReporter(options);
    // Nothing is printed until every file has been read, so that an unreadable one leaves no half report.
    const paths = new Set([first, ...others]);
    const findings: ReportedFinding[] = [];
    const explained: (Explained & { file: string })[] = [];
    const sections: string[][] = [];
    for (const path of paths) {
      const { file, model } = await readSessionFile(path);
      const diagnoser = diagnoserOf(file, model);
      const own = reporter.select(diagnoser.findings);
      explained.push(...diagnoser.explained.map((one) => ({ file: path, ...one })));
      if (own.length > 0) sections.push([path]);
      for (const finding of own) {
        findings.push({ file: path, ...finding });
        sections.push(describeFinding(finding, model));
      }
    }
    const summary = `${countFindings(findings)} in ${plural(paths.size, "file")}.`;
    const conclusion = await reporter.publish<Caveats>(findings, {}, []);
    const warnings = (conclusion.coverage.warnings ?? []).map((warning) => `Warning: ${warning}`);
    return reporter.print(
      findings,
      conclusion,
      [...sections.flat(), ...warnings, summary],
      options.explained ? { explained } : {},
    );
  },
});
