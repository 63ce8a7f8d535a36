import type { Finding } from "./finding.ts";

/** What was last left of a finding. The panel knows a finding by its identity. */
const leftOver = new WeakMap<Finding, { ignored: string; finding: Finding | undefined }>();

const rulesOf = ({ rule, also = [] }: Finding): string[] => [rule, ...also];

/** The finding, with the rules and the routes of these others, which are the same bug. */
export function withRulesOf<Found extends Finding>(lead: Found, others: Finding[]): Found {
  const also = new Set([lead, ...others].flatMap(rulesOf));
  also.delete(lead.rule);
  const routes = new Set(
    [lead, ...others].flatMap((one) => (one.rule === lead.rule ? (one.routes ?? one.route ?? []) : [])),
  );
  return {
    ...lead,
    ...(also.size > 0 && { also: Array.from(also) }),
    ...(routes.size > 1 && { routes: Array.from(routes) }),
  };
}

/** One finding for several of one log. It keeps them, so that any can take the lead. */
export const fold = ([lead, ...others]: [Finding, ...Finding[]]): Finding =>
  others.length > 0 ? { ...withRulesOf(lead, others), folded: others } : lead;

/** The findings of single rules that this one was folded from, the leading one first. */
export function partsOf(finding: Finding): Finding[] {
  const { folded, also = [], ...lead } = finding;
  if (!folded) return [finding];
  const own = also.filter((rule) => !folded.flatMap(rulesOf).includes(rule));
  return [own.length > 0 ? { ...lead, also: own } : lead, ...folded];
}

function without(finding: Finding, ignored: readonly string[]): Finding | undefined {
  const isWanted = (rule: string): boolean => !ignored.includes(rule);
  if (rulesOf(finding).every(isWanted)) return finding;
  const known = leftOver.get(finding);
  if (known?.ignored === ignored.join()) return known.finding;
  const [lead, ...others] = partsOf(finding)
    .filter(({ rule }) => isWanted(rule))
    .map(({ also = [], ...part }) => (also.some(isWanted) ? { ...part, also: also.filter(isWanted) } : part));
  const rest = lead && fold([lead, ...others]);
  leftOver.set(finding, { ignored: ignored.join(), finding: rest });
  return rest;
}

/**
 * Leaves out what these rules have found, and no more: a finding that was folded under one of them takes its place,
 * with none of the fields that were added to the one that it replaces.
 */
export const withoutRules = <Found extends Finding>(findings: Found[], ignored: readonly string[]): Found[] =>
  findings.flatMap((finding) => (without(finding, ignored) as Found | undefined) ?? []);
