import { faultyLineOf } from "../../session/findings/identity.ts";
import type { PageChange } from "../../session/actions/page-change.ts";
import { withRulesOf } from "../../session/findings/group.ts";
import { groupByBug, yieldsTo } from "../../session/findings/same-bug.ts";
import { proofOf } from "../../session/rules/support/expectation.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { Model } from "../../session/model/model.ts";
import { rankOf } from "../../session/severity.ts";
import type { Suspect } from "../walk/suspects.ts";
import { isUnchanged } from "./aim-change.ts";
import type { Confirmed } from "./confirm.ts";
import type { Reproduction } from "./reproduce.ts";

function lineOf(finding: Finding): string | undefined {
  const source = faultyLineOf(finding);
  return source && `${source.url}:${source.line}`;
}

/** As within one log, a line that a more telling rule blames is one bug. */
export const isRestatedBy = (finding: Finding, other: Finding): boolean =>
  lineOf(finding) !== undefined && lineOf(finding) === lineOf(other) && yieldsTo(finding, other);

/** One task's suspects, by bug. Of each bug, the worst that the user meets first is first. */
export function groupSuspects(suspects: readonly Suspect[]): [Suspect, ...Suspect[]][] {
  const bugs: [Suspect, ...Suspect[]][] = [];
  const rank = ({ finding }: Suspect): number => rankOf(finding.severity);
  for (const suspect of [...suspects].sort((a, b) => rank(b) - rank(a) || a.end - b.end)) {
    const isOne = (other: Suspect): boolean =>
      (suspect.bug !== undefined && suspect.bug === other.bug) || isRestatedBy(suspect.finding, other.finding);
    const bug = bugs.find((known) => known.some(isOne));
    if (bug) bug.push(suspect);
    else bugs.push([suspect]);
  }
  return bugs;
}

/** Fewer steps can show another bug of the same rule on the same page. With no line, its variant tells it apart. */
export const isSameBug = (one: Suspect, other: Suspect): boolean =>
  one.cause === other.cause &&
  (faultyLineOf(one.finding) !== undefined || one.finding.variant === other.finding.variant);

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
  const cure = one.trial?.cure;
  if (!cure || !other.trial?.cure) return false;
  // With no line, nothing tells one late response that the app lets through from another.
  if ([one, other].every(({ finding, trial }) => trial?.cure?.kind === "withhold" && !faultyLineOf(finding)))
    return true;
  const line = lineOf(one.finding);
  return (line !== undefined && line === lineOf(other.finding)) || bearsOn(cure, other);
}

/**
 * Makes one finding of those that have one cause, and writes into it what has been tried. `clears` says whether the
 * one's fix has been seen to fix the other.
 */
export function foldCauses(all: Confirmed[], clears: (one: Confirmed, other: Confirmed) => boolean): Reproduction[] {
  const sightings = all.map((seen) => {
    const { finding, trial, steps, cause } = seen;
    return { seen, finding: { ...finding, tried: trial?.tried, steps }, keys: [cause], line: lineOf(finding) };
  });
  const bugs = groupByBug(sightings, ({ seen: a }, { seen: b }) => clears(a, b) || takesIn(a, b) || shareCure(a, b));
  return bugs.map((bug) => {
    const { finding, trial, sameBug: _, ...lead } = bug[0].seen;
    const others = bug.map(({ seen }) => ({ ...seen.finding, also: seen.sameBug }));
    return {
      ...lead,
      finding: withRulesOf({ ...finding, ...(trial && { tried: trial.tried, fix: trial.fix }) }, others),
    };
  });
}
