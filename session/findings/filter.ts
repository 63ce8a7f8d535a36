import type { Finding } from "./finding.ts";
import { rankOf, severities, type Severity } from "../severity.ts";
import { withoutRules } from "./group.ts";
import { rules } from "../rules/list.ts";

export interface FindingFilter {
  /** The mildest severity that counts. */
  severity?: Severity;
  /** The ids of rules to leave out. */
  ignore?: string[];
  /** The ids of the only rules that count. */
  only?: string[];
}

/** Throws on a misspelt rule or severity, which would otherwise change nothing in silence. */
export function filterFindings(
  findings: Finding[],
  { severity = "info", ignore = [], only }: FindingFilter,
): Finding[] {
  const ids = rules.map(({ id }) => id);
  const unknown = [...ignore, ...(only ?? [])].find((id) => !ids.includes(id));
  if (unknown !== undefined) throw new Error(`There is no rule "${unknown}". Use one of ${ids.join(", ")}.`);
  if (rankOf(severity) < 0) throw new Error(`There is no severity "${severity}". Use one of ${severities.join(", ")}.`);
  const isWanted = ({ rule, also = [] }: Finding): boolean => !only || [rule, ...also].some((id) => only.includes(id));
  return withoutRules(findings, ignore).filter((one) => rankOf(one.severity) >= rankOf(severity) && isWanted(one));
}
