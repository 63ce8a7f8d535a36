import { rankOf } from "../diagnoses/finding.ts";
import { blamesOnlyARequest } from "../diagnoses/rules/bfcache-miss.ts";
import { rules } from "../diagnoses/rules.ts";
import { place } from "../diagnoses/wording.ts";
import type { Coverage } from "./coverage.ts";
import { Explorer, type Exploration } from "./explore.ts";
import type { Lab } from "./lab.ts";
import { reproduce, type Reproduction } from "./reproduce.ts";
import { firstGuess, shrink } from "./shrink.ts";
import type { Sighting } from "./sightings.ts";
import type { AuditStep } from "./step.ts";
import { queueFor } from "./tab-queue.ts";
import type { Trial } from "./trial.ts";

/** A fault of a whole site shows on each of its pages, and with no line nothing tells that it is one. */
const PER_RULE_WITHOUT_A_LINE = 3;
/** How many sightings of one bug are followed up before it is given up. */
const CHANCES = 2;

export interface AuditPlan extends Exploration {
  /** The ids of rules to leave out. */
  ignore: readonly string[];
  onProgress?(progress: Coverage & { waiting: number }): void;
  /** Hears of a finding as soon as it has shown again, before it is shrunk. */
  onFinding?(found: Reproduction): void;
}

export interface AuditOutcome {
  /** Worst first. */
  found: Reproduction[];
  coverage: Coverage;
}

interface Suspect {
  first: Sighting;
  chances: number;
  best?: Reproduction;
  cutShort?: boolean;
  work: Promise<void>;
}

const nameOf = ({ finding, steps }: Sighting): string =>
  `${finding.rule} on ${place(steps.at(-1)?.url ?? (steps[0]?.act.kind === "visit" ? steps[0].act.url : ""))}`;

/** As within one log, a line that a more telling rule blames is one bug. */
function isExplained({ finding: { rule, source } }: Reproduction, all: readonly Reproduction[]): boolean {
  const { yieldsTo = [] } = rules.find(({ id }) => id === rule) ?? {};
  return all.some(
    ({ finding: other }) =>
      source && yieldsTo.includes(other.rule) && other.source?.url === source.url && other.source.line === source.line,
  );
}

/** Explores a site, and shows each finding again in the fewest steps. When the signal aborts, it gives what it has. */
export async function audit(lab: Lab, plan: AuditPlan): Promise<AuditOutcome> {
  const { signal, ignore } = plan;
  const [urgent, other] = queueFor(lab);
  const explorer = new Explorer(other, plan);
  const suspects = new Map<string, Suspect>();

  /** By cause, a first attempt to show it again, begun while its trial waited for slower ones before it. */
  const headStarts = new Map<string, { steps: string; shown: Promise<Reproduction | undefined> }>();
  const announced = new Set<string>();

  async function show(from: Lab, { cause }: Sighting, steps: AuditStep[]): Promise<Reproduction | undefined> {
    const early = headStarts.get(cause);
    if (early?.steps === JSON.stringify(steps)) return early.shown;
    const shown = signal.aborted ? undefined : await reproduce(from, signal, steps, (one) => one.cause === cause);
    if (shown && announced.size < announced.add(cause).size) plan.onFinding?.(shown);
    return shown;
  }

  async function followUp(suspect: Suspect, sighting: Sighting): Promise<void> {
    if (suspect.best) return;
    let failed = false;
    await shrink(
      sighting,
      // To prove a finding is worth more than to look for others, and that more than to make it shorter.
      (steps) => show(suspect.best ? other : urgent, sighting, steps),
      (shorter) => (suspect.best = shorter),
    ).catch(() => (failed = true));
    headStarts.delete(sighting.cause);
    suspect.cutShort = failed || signal.aborted;
  }

  const worthFollowing = ({ sightings }: Trial): Sighting[] =>
    sightings.filter(({ finding, end }) => {
      // With no line, it is likely to be more of what the same trial has shown before.
      const echoes = !finding.source && sightings.some((one) => one.finding.rule === finding.rule && one.end < end);
      // An audit leaves pages sooner than a visitor does, and on a dev server before all their modules have come.
      return !ignore.includes(finding.rule) && !echoes && !blamesOnlyARequest(finding);
    });

  function startEarly(trial: Trial): void {
    for (const sighting of worthFollowing(trial)) {
      const steps = firstGuess(sighting);
      const { cause } = sighting;
      if (!steps || suspects.has(cause) || headStarts.has(cause) || isOneTooMany(sighting)) continue;
      const shown = show(urgent, sighting, steps);
      shown.catch(() => {});
      headStarts.set(cause, { steps: JSON.stringify(steps), shown });
    }
  }

  function isOneTooMany({ finding: { rule, source } }: Sighting): boolean {
    const others = Array.from(suspects.values(), ({ first }) => first.finding);
    return !source && others.filter((one) => one.rule === rule && !one.source).length >= PER_RULE_WITHOUT_A_LINE;
  }

  function hear(trial: Trial): boolean {
    const { size } = suspects;
    for (const sighting of worthFollowing(trial)) {
      if (!suspects.has(sighting.cause) && isOneTooMany(sighting)) {
        explorer.skips.add("alike", nameOf(sighting));
        continue;
      }
      const suspect = suspects.get(sighting.cause) ?? { first: sighting, chances: CHANCES, work: Promise.resolve() };
      suspects.set(sighting.cause, suspect);
      if (suspect.chances-- <= 0) continue;
      suspect.work = suspect.work.then(() => followUp(suspect, sighting));
    }
    plan.onProgress?.({ ...explorer.coverage(), waiting: explorer.waiting });
    return suspects.size > size;
  }

  await explorer.run(hear, startEarly);
  const unclaimed = Array.from(headStarts.values(), ({ shown }) => shown);
  await Promise.all([Promise.allSettled(unclaimed), ...Array.from(suspects.values(), ({ work }) => work)]);
  for (const { first, best, cutShort } of suspects.values())
    if (!best) explorer.skips.add(cutShort ? "unchecked" : "unconfirmed", nameOf(first));
  const shown = Array.from(suspects.values()).flatMap(({ best }) => best ?? []);
  const found = shown.filter((one) => !isExplained(one, shown));
  return {
    found: found.sort((a, b) => rankOf(b.finding.severity) - rankOf(a.finding.severity)),
    coverage: explorer.coverage(),
  };
}
