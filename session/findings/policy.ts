import { rankOf, type Severity } from "../severity.ts";
import type { Finding } from "./finding.ts";
import { partsOf, withoutRules } from "./group.ts";

/** What a team has decided about findings, in its config file. */
export interface Policy {
  /** By rule id, another severity, or `off`. */
  rules?: Record<string, Severity | "off" | undefined>;
  /** Findings that fail nothing, by id. */
  accept?: { id: string; reason: string }[];
}

export const rulesTurnedOff = ({ rules = {} }: Policy): string[] =>
  Object.keys(rules).filter((id) => rules[id] === "off");

const isFinding = (finding: Finding, id: string): boolean => partsOf(finding).some((part) => part.id === id);

/** Worst first. A finding that the policy says nothing of stays the same object. */
export function applyPolicy<Found extends Finding>(findings: Found[], policy: Policy): Found[] {
  const judged = withoutRules(findings, rulesTurnedOff(policy)).map((finding) => {
    const severity = policy.rules?.[finding.rule] as Severity | undefined;
    const accepted = policy.accept?.find(({ id }) => isFinding(finding, id))?.reason;
    return severity || accepted
      ? { ...finding, ...(severity && { severity }), ...(accepted && { accepted }) }
      : finding;
  });
  return policy.rules ? judged.sort((a, b) => rankOf(b.severity) - rankOf(a.severity)) : judged;
}

export const describeUnusedAccepts = (findings: readonly Finding[], { accept = [] }: Policy): string[] =>
  accept
    .filter(({ id }) => !findings.some((finding) => isFinding(finding, id)))
    .map(
      ({ id, reason }) =>
        `The accepted finding ${id} (“${reason}”) did not occur. If it is fixed, remove it from the config.`,
    );
