import type { Finding } from "../../session/findings/finding.ts";
import { severities } from "../../session/severity.ts";
import { plural } from "../../session/plain-text.ts";

/** One of a suite's own tests. */
export interface TestPlace {
  title: string;
  file: string;
  line: number;
  project?: string;
}

const NAMED_TESTS = 5;

/** A finding as the command hands it over. */
export interface ReportedFinding extends Finding {
  /** The session file that shows it. */
  file?: string;
  /** From an audit: the way to see it, and the paths of its session and its test. */
  steps?: string[];
  session?: string;
  test?: string;
  /** From a suite: the tests that led to it, and the lines for the end of the first that keep it fixed. */
  ledBy?: TestPlace[];
  addToTest?: string[];
  /** The baseline has it. */
  known?: true;
}

/** A line for each of the first few tests that led to a finding. */
export function describeTests({ ledBy = [] }: ReportedFinding): string[] {
  const named = ledBy
    .slice(0, NAMED_TESTS)
    .map(({ title, file, line, project }) => `${project ? `[${project}] ` : ""}${file}:${line} › ${title}`);
  return ledBy.length > named.length ? [...named, `and ${ledBy.length - named.length} more`] : named;
}

export const ADD_TO_TEST = "To keep it fixed, end the test with this, and take expect from navscope/playwright:";

/** Such as "1 error, 2 warnings". */
export function countFindings(findings: readonly ReportedFinding[]): string {
  const counts = severities.toReversed().flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length === 0 ? [] : severity === "info" ? `${length} info` : plural(length, severity);
  });
  const known = findings.filter((finding) => finding.known).length;
  const accepted = findings.filter((finding) => finding.accepted).length;
  const excused = [known > 0 && `${known} in the baseline`, accepted > 0 && `${accepted} accepted`].filter(Boolean);
  return (counts.join(", ") || "No findings") + (excused.length > 0 ? ` (${excused.join(", ")})` : "");
}

/** What was tried on a finding, where else it shows, and why it is accepted. Each is a label and a sentence. */
export const trialOf = ({ tried, also = [], routes, accepted }: Finding): [label: string, text: string][] => [
  ...(tried
    ? [[tried.fixed ? "Tried, and it works" : "Tried, and it does not work", tried.change] as [string, string]]
    : []),
  ...(also.length > 0 ? [["Also found as", also.join(", ")] as [string, string]] : []),
  ...(routes ? [["On the routes", routes.join(", ")] as [string, string]] : []),
  ...(accepted ? [["Accepted", accepted] as [string, string]] : []),
];

export const describeTrial = (finding: Finding): string[] => trialOf(finding).map((pair) => pair.join(": "));
