import { rankOf } from "../session/diagnoses/finding.ts";
import { blamesOnlyARequest } from "../session/diagnoses/rules/bfcache-miss.ts";
import { rules } from "../session/diagnoses/rules.ts";
import { place } from "../session/diagnoses/wording.ts";
import type { Coverage } from "./coverage.ts";
import { Explorer, type Exploration } from "./explore/explore.ts";
import type { Host } from "./walk/host.ts";
import { reproduce, type Reproduction } from "./prove/reproduce.ts";
import { firstGuess, shrink } from "./prove/shrink.ts";
import type { Suspect } from "./walk/suspects.ts";
import type { AuditStep } from "./walk/step.ts";
import { queueFor } from "./tab-queue.ts";
import type { Verdict } from "./walk/judge.ts";

/** A fault of a whole site shows on each of its pages, and with no line nothing tells that it is one. */
const PER_RULE_WITHOUT_A_LINE = 3;
/** How many suspects of one bug are followed up before it is given up. */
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

interface Inquiry {
  first: Suspect;
  chances: number;
  best?: Reproduction;
  cutShort?: boolean;
  work: Promise<void>;
}

const nameOf = ({ finding, steps }: Suspect): string =>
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
export async function audit(host: Host, plan: AuditPlan): Promise<AuditOutcome> {
  const { signal, ignore } = plan;
  const [urgent, other] = queueFor(host);
  const explorer = new Explorer(other, plan);
  const inquiries = new Map<string, Inquiry>();

  /** By cause, a first attempt to show it again, begun while its walk waited for slower ones before it. */
  const headStarts = new Map<string, { steps: string; shown: Promise<Reproduction | undefined> }>();
  const announced = new Set<string>();

  async function show(from: Host, { cause }: Suspect, steps: AuditStep[]): Promise<Reproduction | undefined> {
    const early = headStarts.get(cause);
    if (early?.steps === JSON.stringify(steps)) return early.shown;
    const shown = signal.aborted ? undefined : await reproduce(from, signal, steps, (one) => one.cause === cause);
    if (shown && announced.size < announced.add(cause).size) plan.onFinding?.(shown);
    return shown;
  }

  async function followUp(inquiry: Inquiry, suspect: Suspect): Promise<void> {
    if (inquiry.best) return;
    let failed = false;
    await shrink(
      suspect,
      // To prove a finding is worth more than to look for others, and that more than to make it shorter.
      (steps) => show(inquiry.best ? other : urgent, suspect, steps),
      (shorter) => (inquiry.best = shorter),
    ).catch(() => (failed = true));
    headStarts.delete(suspect.cause);
    inquiry.cutShort = failed || signal.aborted;
  }

  const worthFollowing = ({ suspects }: Verdict): Suspect[] =>
    suspects.filter(({ finding, end }) => {
      // With no line, it is likely to be more of what the same walk has shown before.
      const echoes = !finding.source && suspects.some((one) => one.finding.rule === finding.rule && one.end < end);
      // An audit leaves pages sooner than a visitor does, and on a dev server before all their modules have come.
      return !ignore.includes(finding.rule) && !echoes && !blamesOnlyARequest(finding);
    });

  function startEarly(verdict: Verdict): void {
    for (const suspect of worthFollowing(verdict)) {
      const steps = firstGuess(suspect);
      const { cause } = suspect;
      if (!steps || inquiries.has(cause) || headStarts.has(cause) || isOneTooMany(suspect)) continue;
      const shown = show(urgent, suspect, steps);
      shown.catch(() => {});
      headStarts.set(cause, { steps: JSON.stringify(steps), shown });
    }
  }

  function isOneTooMany({ finding: { rule, source } }: Suspect): boolean {
    const others = Array.from(inquiries.values(), ({ first }) => first.finding);
    return !source && others.filter((one) => one.rule === rule && !one.source).length >= PER_RULE_WITHOUT_A_LINE;
  }

  function hear(verdict: Verdict): boolean {
    const { size } = inquiries;
    for (const suspect of worthFollowing(verdict)) {
      if (!inquiries.has(suspect.cause) && isOneTooMany(suspect)) {
        explorer.skips.add("alike", nameOf(suspect));
        continue;
      }
      const inquiry = inquiries.get(suspect.cause) ?? { first: suspect, chances: CHANCES, work: Promise.resolve() };
      inquiries.set(suspect.cause, inquiry);
      if (inquiry.chances-- <= 0) continue;
      inquiry.work = inquiry.work.then(() => followUp(inquiry, suspect));
    }
    plan.onProgress?.({ ...explorer.coverage(), waiting: explorer.waiting });
    return inquiries.size > size;
  }

  await explorer.run(hear, startEarly);
  const unclaimed = Array.from(headStarts.values(), ({ shown }) => shown);
  await Promise.all([Promise.allSettled(unclaimed), ...Array.from(inquiries.values(), ({ work }) => work)]);
  for (const { first, best, cutShort } of inquiries.values())
    if (!best) explorer.skips.add(cutShort ? "unchecked" : "unconfirmed", nameOf(first));
  const shown = Array.from(inquiries.values()).flatMap(({ best }) => best ?? []);
  const found = shown.filter((one) => !isExplained(one, shown));
  return {
    found: found.sort((a, b) => rankOf(b.finding.severity) - rankOf(a.finding.severity)),
    coverage: explorer.coverage(),
  };
}
