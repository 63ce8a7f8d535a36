import { severities, type Finding } from "../../session/diagnoses/finding.ts";
import { plural } from "../../session/plain-text.ts";

/** A finding as the command hands it over. */
export interface ReportedFinding extends Finding {
  /** The session file that shows it. */
  file?: string;
  /** From an audit: the way to see it, and the paths of its session and its test. */
  steps?: string[];
  session?: string;
  test?: string;
  /** The baseline has it. */
  known?: true;
}

/** Such as "1 error, 2 warnings". */
export function countFindings(findings: readonly ReportedFinding[]): string {
  const counts = severities.toReversed().flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : severity === "info" ? `${length} info` : plural(length, severity);
  });
  const known = findings.filter((finding) => finding.known).length;
  return (counts.join(", ") || "No findings") + (known > 0 ? ` (${known} in the baseline)` : "");
}

/** What a reader has to know before the findings, because it limits what they say. */
export interface Caveats {
  /** What kept an audit from the app. */
  obstacle?: { message: string };
  warnings?: string[];
}

/** As `countFindings`, but an app that was not seen is never said to have none. */
export function headline(findings: readonly ReportedFinding[], { obstacle }: Caveats): string {
  if (!obstacle) return countFindings(findings);
  return `The app was not audited${findings.length > 0 ? ` (on the way to it: ${countFindings(findings)})` : ""}`;
}

export const listCaveats = ({ obstacle, warnings = [] }: Caveats): string[] =>
  obstacle ? [obstacle.message, ...warnings] : warnings;
