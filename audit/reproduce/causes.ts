import type { PageChange } from "../../session/actions/page-change.ts";
import { proofOf } from "../../session/rules/support/expectation.ts";
import { rankOf, type Finding } from "../../session/findings/finding.ts";
import { rules } from "../../session/rules/list.ts";
import { Model } from "../../session/model/model.ts";
import type { Suspect } from "../walk/suspects.ts";
import { isUnchanged } from "./aim-change.ts";
import type { Confirmed } from "./confirm.ts";
import type { Reproduction } from "./reproduce.ts";

const isOneLine = ({ source }: Finding, { source: other }: Finding): boolean =>
  source !== undefined && other?.url === source.url && other.line === source.line;

const isLessTelling = ({ rule }: Finding, other: Finding): boolean =>
  Boolean(rules.find(({ id }) => id === rule)?.yieldsTo?.includes(other.rule));

/** As within one log, a line that a more telling rule blames is one bug. */
export const yieldsTo = (finding: Finding, other: Finding): boolean =>
  isOneLine(finding, other) && isLessTelling(finding, other);

/** Fewer steps can show another bug of the same rule on the same page. With no line, its fix tells it apart. */
export const isSameBug = (one: Suspect, other: Suspect): boolean =>
  one.cause === other.cause && (one.finding.source !== undefined || one.finding.fix === other.finding.fix);

/** Whether a change is for a write that a finding rests on, or that answers one of its navigations. */
export function bearsOn(change: PageChange, { finding, file }: Confirmed): boolean {
  const model = new Model(file.events);
  const { navigations } = proofOf(finding, model);
  const answers = model.navigations.filter(({ parent }) => parent && navigations.includes(parent));
  return [...navigations, ...answers].some((write) => isUnchanged(change, write));
}

const siteOf = ({ cause, finding }: Suspect): string => cause.slice(finding.rule.length);

/** Whether a finding's own recording has the other one too, as the same bug. */
export const takesIn = (one: Confirmed, other: Suspect): boolean =>
  siteOf(one) === siteOf(other) && one.sameBug.includes(other.finding.rule);

/** Each has been fixed at its own call, and that call is the same one. */
function shareCure(one: Confirmed, other: Confirmed): boolean {
  const [cure, otherCure] = [one.trial?.cure, other.trial?.cure];
  if (!cure || !otherCure) return false;
  // With no line, nothing tells one late response that the app lets through from another.
  if ([one, other].every(({ finding, trial }) => trial?.cure?.kind === "withhold" && !finding.source)) return true;
  return isOneLine(one.finding, other.finding) || bearsOn(cure, other) || bearsOn(otherCure, one);
}

/** The worse first, so that `--fail-on` keeps its meaning. Then the one with a tried fix, the more telling, the shorter. */
const byWeight = (a: Confirmed, b: Confirmed): number =>
  rankOf(b.finding.severity) - rankOf(a.finding.severity) ||
  Number(Boolean(b.trial?.cure)) - Number(Boolean(a.trial?.cure)) ||
  Number(isLessTelling(a.finding, b.finding)) - Number(isLessTelling(b.finding, a.finding)) ||
  a.steps.length - b.steps.length;

/**
 * Makes one finding of those that have one cause, and writes into it what has been tried. `clears` says whether the
 * one's fix has been seen to fix the other.
 */
export function foldCauses(all: Confirmed[], clears: (one: Confirmed, other: Confirmed) => boolean): Reproduction[] {
  const explains = (a: Confirmed, b: Confirmed): boolean =>
    clears(a, b) || takesIn(a, b) || yieldsTo(b.finding, a.finding);
  const isOneBug = (a: Confirmed, b: Confirmed): boolean => shareCure(a, b) || explains(a, b) || explains(b, a);
  let groups: Confirmed[][] = [];
  for (const one of all) {
    const joined = groups.filter((group) => group.some((other) => isOneBug(one, other)));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), one]];
  }
  return groups.map((group) => {
    const [{ finding, trial, sameBug: _, ...lead }] = group.sort(byWeight) as [Confirmed];
    const also = new Set(group.flatMap((one) => [one.finding.rule, ...one.sameBug]));
    also.delete(finding.rule);
    const tried = trial && { tried: trial.tried, fix: trial.fix };
    return { ...lead, finding: { ...finding, ...tried, ...(also.size > 0 && { also: Array.from(also) }) } };
  });
}
