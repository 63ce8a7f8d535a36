import { logError } from "../drive/debug.ts";
import type { ReportedFinding } from "../output/reports/reported.ts";
import { conclude, withFailure, type Caveats, type Conclusion } from "../output/reports/verdict.ts";
import type { Severity } from "../session/severity.ts";

/** Writes one of a run's files. */
export type Writer<Coverage extends Caveats> = (conclusion: Conclusion<Coverage>) => Promise<unknown>;

/** Writes a run's files, and never rejects. If one cannot be written, the run has no verdict, and the others say so. */
export async function publish<Coverage extends Caveats>(
  findings: readonly ReportedFinding[],
  coverage: Coverage,
  failOn: Severity | undefined,
  writers: Writer<Coverage>[],
): Promise<Conclusion<Coverage>> {
  async function writeAll(conclusion: Conclusion<Coverage>): Promise<Error | undefined> {
    let first: Error | undefined;
    for (const write of writers) await write(conclusion).catch((error: Error) => (logError(error), (first ??= error)));
    return first;
  }
  const conclusion = conclude(findings, coverage, failOn);
  const error = await writeAll(conclusion);
  if (!error) return conclusion;
  const failed = conclude(findings, withFailure(coverage, error.message), failOn);
  await writeAll(failed);
  return failed;
}
