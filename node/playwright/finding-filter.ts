import { rankOf, severities, type Finding, type Severity } from "../../session/diagnoses/finding.ts";
import { withoutRules } from "../../session/diagnoses/fold.ts";
import { rules } from "../../session/diagnoses/rules.ts";

export interface FindingFilter {
  /** The mildest severity that counts. */
  severity?: Severity;
  /** The ids of rules to leave out. */
  ignore?: string[];
}

/** Throws on a misspelt rule or severity, which would otherwise change nothing in silence. */
export function filterFindings(findings: Finding[], { severity = "info", ignore = [] }: FindingFilter): Finding[] {
  const ids = rules.map(({ id }) => id);
  const unknown = ignore.find((id) => !ids.includes(id));
  if (unknown !== undefined) throw new Error(`There is no rule "${unknown}". Use one of ${ids.join(", ")}.`);
  if (rankOf(severity) < 0) throw new Error(`There is no severity "${severity}". Use one of ${severities.join(", ")}.`);
  return withoutRules(findings, ignore).filter((finding) => rankOf(finding.severity) >= rankOf(severity));
}
