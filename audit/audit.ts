import { rankOf } from "../session/diagnoses/finding.ts";
import { afterGrace, untilAborted } from "./bounds/time-limit.ts";
import { Skips, type Coverage, type Unproved } from "./coverage.ts";
import { Explorer, type Exploration } from "./explore/explore.ts";
import { Obstacles, type Entrance, type Verdict } from "./obstacles/obstacles.ts";
import type { Stop } from "./obstacles/stop.ts";
import { Prover, type Proving } from "./prove/prover.ts";
import type { Reproduction } from "./prove/reproduce.ts";
import { firstGuess } from "./prove/shrink.ts";
import { Faults } from "./walk/faults.ts";
import type { Host } from "./walk/host.ts";
import { Slots } from "./walk/slots.ts";
import { describeSteps } from "./walk/step.ts";
import type { Suspect } from "./walk/suspects.ts";

/** To count what has been covered takes a look at every task. */
const PROGRESS_MS = 250;

export interface AuditPlan
  extends
    Omit<Exploration, "openStart" | "isBlocked" | "awaitTurn" | "faults">,
    Omit<Proving, "faults" | "graceSignal">,
    Entrance {
  /** For errors that are caught outside the audit. */
  faults?: Faults;
  /** Words the way past an obstacle, for a user who has no flags. */
  advise?(stop: Stop): string;
  onProgress?(progress: Coverage): void;
}

export interface AuditOutcome {
  /** Worst first. */
  found: (Reproduction & { route: string })[];
  coverage: Coverage;
  /** A small one for each route, as far as there are any. */
  pictures: Map<string, string>;
  /** What is behind `coverage.obstacle`, or the reason that there is no app to audit. */
  stop?: Stop;
}

function describeUnproved(suspect: Suspect, origin: string): Unproved {
  const { finding, device, steps } = suspect;
  const sentences = describeSteps(firstGuess(suspect) ?? steps, origin, device);
  return { rule: finding.rule, severity: finding.severity, message: finding.message, steps: sentences };
}

function describeVerdict({ stop, warnings }: Verdict, plan: AuditPlan): Pick<Coverage, "obstacle" | "warnings"> {
  const word = (one: Verdict["warnings"][number]): string =>
    `${one.cause} ${"kind" in one ? (plan.advise?.(one) ?? one.advice) : ""}`.trim();
  const obstacle = stop && { kind: stop.kind === "unreachable" ? "not-started" : stop.kind, message: word(stop) };
  return { ...(obstacle && { obstacle }), warnings: warnings.map(word) };
}

/**
 * Explores a site, and confirms each finding. When the signal aborts, or anything fails, it gives what it has.
 * Its secrets are not yet redacted, but for those in its sessions.
 */
export async function audit(host: Host, plan: AuditPlan): Promise<AuditOutcome> {
  const [slots, skips] = [new Slots(host.tabs), new Skips()];
  const obstacles = new Obstacles(host.traffic, plan);
  const watched: Host = { ...host, open: async (choices) => obstacles.logins.follow(await host.open(choices)) };
  const { faults = new Faults() } = plan;
  const signal = AbortSignal.any([plan.signal, faults.signal]);
  const graceSignal = afterGrace(signal);
  const prover = new Prover(host, slots, { ...plan, signal, graceSignal, faults }, skips);
  const exploration: Exploration = {
    ...plan,
    signal,
    faults,
    openStart: (walk, url) => obstacles.open(walk, url),
    isBlocked: () => obstacles.stop !== undefined,
    awaitTurn: () => prover.awaitTurn(),
  };
  const explorer = new Explorer(watched, slots, exploration, skips);
  let toldAt = 0;

  async function work(): Promise<void> {
    await explorer.run((suspects, origin) => {
      if (Date.now() - toldAt > PROGRESS_MS) {
        toldAt = Date.now();
        plan.onProgress?.(explorer.coverage());
      }
      return prover.hear(suspects, origin);
    });
    await prover.finish();
  }
  await untilAborted(graceSignal, work().catch(faults.add));
  await host.checkServer?.(signal).catch(faults.add);
  for (const { reason, request } of host.traffic.refused.values()) skips.add(reason, request);
  const { found: shown, unproved } = prover.results();
  const found = shown.map((one) => ({ ...one, route: explorer.routeOf(one) }));
  found.sort((a, b) => rankOf(b.finding.severity) - rankOf(a.finding.severity));
  const coverage = {
    ...explorer.coverage(found.map(({ route }) => route)),
    writes: host.traffic.writes.list(),
    actionGets: host.traffic.actionGets.list(),
    suspects: unproved.map((one) => describeUnproved(one, plan.bounds.origin)),
  };
  const fault = faults.describe();
  const verdict: Verdict = fault
    ? { stop: { kind: "crashed", cause: fault, advice: "" }, warnings: [] }
    : obstacles.judge(coverage);
  return {
    found,
    coverage: { ...coverage, ...describeVerdict(verdict, plan) },
    pictures: explorer.pictures,
    stop: verdict.stop,
  };
}
