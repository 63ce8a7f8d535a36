import type { Obstacle, Unconfirmed } from "../../audit/coverage.ts";
import { rankOf, type Severity } from "../../session/severity.ts";
import { countFindings, type ReportedFinding } from "./reported.ts";

/** What a reader has to know before the findings, because it limits what they say. */
export interface Caveats {
  obstacle?: Obstacle;
  warnings?: string[];
  suspects?: Pick<Unconfirmed, "rule">[];
}

/** `none`: the run did not finish its work, so it can neither pass nor be said to have found all. */
export type Verdict = "passed" | "findings" | "none";

export const EXIT_CODES = { passed: 0, findings: 1, none: 2 } as const satisfies Record<Verdict, number>;

/** The verdict, with the caveats as every output is to state them: they have an obstacle if, and only if, it is `none`. */
export interface Conclusion<Coverage extends Caveats = Caveats> {
  verdict: Verdict;
  coverage: Coverage;
}

/** The one place that decides what a run comes to. */
export function conclude<Coverage extends Caveats>(
  findings: readonly ReportedFinding[],
  coverage: Coverage,
  failOn: Severity = "warning",
): Conclusion<Coverage> {
  const fails = findings.some(
    ({ known, accepted, severity }) => !known && !accepted && rankOf(severity) >= rankOf(failOn),
  );
  const { obstacle, ...rest } = coverage;
  // To see more could not have made this run pass.
  if (fails && obstacle?.kind === "inconclusive")
    return {
      verdict: "findings",
      coverage: { ...rest, warnings: [obstacle.message, ...(rest.warnings ?? [])] } as Coverage,
    };
  return { verdict: obstacle ? "none" : fails ? "findings" : "passed", coverage };
}

/** The caveats of a run in which something failed after all, such as the writing of a file. */
export function withFailure<Coverage extends Caveats>(coverage: Coverage, message: string): Coverage {
  const { obstacle, warnings = [] } = coverage;
  return {
    ...coverage,
    obstacle: { kind: "crashed", message },
    warnings: [...(obstacle ? [obstacle.message] : []), ...warnings],
  };
}

/** The verdict in a line. A run that has none, or that has suspects, is never said to have no findings. */
export function headline(findings: readonly ReportedFinding[], { obstacle, suspects = [] }: Caveats): string {
  const rules = Array.from(new Set(suspects.map(({ rule }) => rule)));
  const suspected = rules.length > 0 ? `. Suspected: ${rules.join(", ")}` : "";
  const found = findings.length > 0 ? countFindings(findings) : undefined;
  if (!obstacle) return (found ?? (suspected ? "Nothing confirmed" : countFindings([]))) + suspected;
  const isUnfinished = obstacle.kind === "crashed" || obstacle.kind === "inconclusive";
  const verdict = isUnfinished ? "No verdict: the run did not finish" : "The app was not audited";
  return `${verdict}${found ? ` (found so far: ${found})` : ""}${suspected}`;
}

export const listCaveats = ({ obstacle, warnings = [] }: Caveats): string[] =>
  obstacle ? [obstacle.message, ...warnings] : warnings;
