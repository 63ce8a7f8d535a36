import { rankOf } from "../session/severity.ts";
import { afterGrace, untilAborted } from "./safety/time-limit.ts";
import { Skips, type Coverage, type Unconfirmed } from "./coverage.ts";
import { pageKind } from "../session/routes.ts";
import type { Progress } from "./explore/schedule/progress.ts";
import type { Exploration } from "./explore/exploration.ts";
import { Explorer } from "./explore/explore.ts";
import { Obstacles, type Entrance, type ObstacleReport } from "./obstacles/obstacles.ts";
import type { Stop } from "./obstacles/stop.ts";
import { Reproducer, type Reproducing } from "./reproduce/reproducer.ts";
import type { Reproduction } from "./reproduce/reproduce.ts";
import { firstGuess } from "./reproduce/shrink.ts";
import { Faults } from "./walk/faults.ts";
import type { Host } from "./walk/host.ts";
import { Slots } from "./walk/slots.ts";
import { bare, describeSteps } from "../drive/step.ts";
import type { Origin, Suspect } from "./walk/suspects.ts";

/** To count what has been covered takes a look at every task. */
const PROGRESS_MS = 250;

export interface AuditPlan
  extends
    Omit<Exploration, "openStart" | "isBlocked" | "awaitTurn" | "faults">,
    Omit<Reproducing, "faults" | "graceSignal">,
    Entrance {
  /** For errors that are caught outside the audit. */
  faults?: Faults;
  /** The findings of earlier runs. Each is confirmed again, so one that has been fixed goes. */
  carried?: Suspect[];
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
  progress: Progress;
  /** What is behind `coverage.obstacle`, or the reason that there is no app to audit. */
  stop?: Stop;
}

function describeUnconfirmed(suspect: Suspect, origin: string): Unconfirmed {
  const { finding, device, steps } = suspect;
  const sentences = describeSteps(firstGuess(suspect) ?? steps, origin, device);
  return { rule: finding.rule, severity: finding.severity, message: finding.message, steps: sentences };
}

function describeVerdict({ stop, warnings }: ObstacleReport, plan: AuditPlan): Pick<Coverage, "obstacle" | "warnings"> {
  const word = (one: ObstacleReport["warnings"][number]): string =>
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
  const reproducer = new Reproducer(host, slots, { ...plan, signal, graceSignal, faults }, skips);
  const exploration: Exploration = {
    ...plan,
    signal,
    faults,
    openStart: (walk, url) => obstacles.open(walk, url),
    isBlocked: () => obstacles.stop !== undefined,
    awaitTurn: () => reproducer.awaitTurn(),
  };
  const explorer = new Explorer(watched, slots, exploration, skips);
  let toldAt = 0;
  const isInScope = ({ finding: { facts } }: Suspect, { route = "" }: Origin): boolean =>
    [route, ...[facts.url, facts.otherUrl].flatMap((url) => (url ? pageKind(url) : []))].some(
      (one) => plan.only?.has(one) ?? true,
    );

  async function work(): Promise<void> {
    let { carried = [] } = plan;
    await explorer.run((suspects, origin) => {
      // Not before the first task, which shows that the app is there.
      for (const suspect of carried)
        reproducer.hear([{ ...suspect, ways: [suspect.steps.map(bare)] }], { sort: suspect.cause });
      carried = [];
      if (Date.now() - toldAt > PROGRESS_MS) {
        toldAt = Date.now();
        plan.onProgress?.(explorer.coverage());
      }
      return reproducer.hear(
        suspects.filter((one) => isInScope(one, origin)),
        origin,
      );
    });
    await reproducer.finish();
  }
  await untilAborted(graceSignal, work().catch(faults.add));
  await host.checkServer?.(signal).catch(faults.add);
  for (const { reason, request } of host.traffic.refused.values()) skips.add(reason, request);
  const { found: shown, unconfirmed } = reproducer.results();
  const found = shown.map((one) => ({ ...one, route: explorer.routeOf(one) }));
  found.sort((a, b) => rankOf(b.finding.severity) - rankOf(a.finding.severity));
  const coverage = {
    ...explorer.coverage(found.map(({ route }) => route)),
    writes: host.traffic.writes.list(),
    actionGets: host.traffic.actionGets.list(),
    suspects: unconfirmed.map((one) => describeUnconfirmed(one, plan.safety.origin)),
  };
  const fault = faults.describe();
  const verdict: ObstacleReport = fault
    ? { stop: { kind: "crashed", cause: fault, advice: "" }, warnings: [] }
    : obstacles.judge(coverage);
  const unmatched = plan.only?.unmatchedBy(coverage.routes.map(({ route }) => route)) ?? [];
  if (unmatched.length > 0)
    verdict.stop ??= {
      kind: "inconclusive",
      cause: `No route that was reached matches ${unmatched.join(" or ")}.`,
      advice: "Pass the URL of such a page as a further start.",
    };
  return {
    found,
    coverage: { ...coverage, ...describeVerdict(verdict, plan) },
    pictures: explorer.pictures,
    progress: explorer.progress(coverage),
    stop: verdict.stop,
  };
}
