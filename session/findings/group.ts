import type { Navigation } from "../history.ts";
import { urlKind } from "../routes.ts";
import type { Blame } from "./blame.ts";
import { CALL_RULES, type Case } from "./case.ts";
import { rankOf, type Finding } from "./finding.ts";

/** A finding of one rule, with some of the cases behind it. */
export interface Part {
  finding: Finding;
  blame: Blame;
  cases: Case[];
}

const foldedFrom = new WeakMap<Finding, Finding[]>();
/** What was last left of a finding. The panel knows a finding by its identity. */
const leftOver = new WeakMap<Finding, { ignored: string; finding: Finding | undefined }>();

const isWrite = ({ type }: Navigation): boolean => type === "push" || type === "replace";

/** The names by which a case's call may be known in another finding: its navigation, its line, and where it led. */
function callsOf({ occurrence: { culprit, caller = culprit } }: Case, { line, shared }: Blame): string[] {
  if (!isWrite(caller)) return [];
  const { id, from, url, cause, parent } = caller;
  // A router's stack is the same for a link as for the app's own call.
  const isByLink = cause.element?.href === url && !parent;
  const hop = `${line ?? cause.stack} ${urlKind(from?.url ?? "")} ${urlKind(url)}`;
  return [id, ...(line && !shared ? [line] : []), ...(cause.stack && !isByLink ? [hop] : [])];
}

const rankOfRule = ({ rule }: Finding): number => CALL_RULES.indexOf(rule);

function explains(lead: Part, { finding, cases, blame }: Part): boolean {
  if (lead.finding.rule === finding.rule) return false;
  const proof = finding.severity === "info" && lead.finding.severity === "error" ? lead.finding.navigations : [];
  const calls = rankOfRule(lead.finding) < 0 ? [] : lead.cases.flatMap((one) => callsOf(one, lead.blame));
  const known = new Set([...proof, ...calls]);
  return cases.every((one) => callsOf(one, blame).some((call) => known.has(call)));
}

function join([lead, ...others]: [Finding, ...Finding[]]): Finding {
  if (others.length === 0) return lead;
  const also = new Set([...(lead.also ?? []), ...others.flatMap(({ rule, also = [] }) => [rule, ...also])]);
  also.delete(lead.rule);
  const finding = { ...lead, also: Array.from(also) };
  foldedFrom.set(finding, [lead, ...others]);
  return finding;
}

/** Gives each part's finding. Parts that have one call behind them share one, under the worst and most telling rule. */
export function foldParts(parts: Part[]): Map<Part, Finding> {
  const ranked = parts.toSorted(
    ({ finding: a }, { finding: b }) => rankOf(b.severity) - rankOf(a.severity) || rankOfRule(a) - rankOfRule(b),
  );
  const bugs: [Part, ...Part[]][] = [];
  for (const part of ranked) {
    const bug = rankOfRule(part.finding) < 0 ? undefined : bugs.find((one) => one.some((lead) => explains(lead, part)));
    if (bug) bug.push(part);
    else bugs.push([part]);
  }
  return new Map(
    bugs.flatMap(([lead, ...others]) => {
      const finding = join([lead.finding, ...others.map((part) => part.finding)]);
      return [lead, ...others].map((part) => [part, finding] as const);
    }),
  );
}

/** The findings of single rules that a diagnosis has made this one of, the leading one first. */
export const partsOf = (finding: Finding): Finding[] => foldedFrom.get(finding) ?? [finding];

function without(finding: Finding, ignored: readonly string[]): Finding | undefined {
  const isWanted = (rule: string): boolean => !ignored.includes(rule);
  if ([finding.rule, ...(finding.also ?? [])].every(isWanted)) return finding;
  const known = leftOver.get(finding);
  if (known?.ignored === ignored.join()) return known.finding;
  const [lead, ...others] = partsOf(finding)
    .filter(({ rule }) => isWanted(rule))
    .map(({ also = [], ...part }) => (also.some(isWanted) ? { ...part, also: also.filter(isWanted) } : part));
  const rest = lead && join([lead, ...others]);
  leftOver.set(finding, { ignored: ignored.join(), finding: rest });
  return rest;
}

/**
 * Leaves out what these rules have found, and no more: a finding that was folded under one of them takes its place.
 * Only a plain `Finding` has parts. Any other is its own one part, and so keeps its fields.
 */
export const withoutRules = <Found extends Finding>(findings: Found[], ignored: readonly string[]): Found[] =>
  findings.flatMap((finding) => (without(finding, ignored) as Found | undefined) ?? []);
