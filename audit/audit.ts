import { rankOf } from "../session/diagnoses/finding.ts";
import { rules } from "../session/diagnoses/rules.ts";
import { Skips, withoutSecrets, type Coverage, type Unproved } from "./coverage.ts";
import { Explorer, type Exploration } from "./explore/explore.ts";
import { Prover, type Proving } from "./prove/prover.ts";
import type { Reproduction } from "./prove/reproduce.ts";
import { firstGuess } from "./prove/shrink.ts";
import type { Host } from "./walk/host.ts";
import { Slots } from "./walk/slots.ts";
import { describeSteps } from "./walk/step.ts";
import type { Suspect } from "./walk/suspects.ts";

/** To count what has been covered takes a look at every task. */
const PROGRESS_MS = 250;

export interface AuditPlan extends Exploration, Proving {
  onProgress?(progress: Coverage): void;
}

export interface AuditOutcome {
  /** Worst first. */
  found: (Reproduction & { route: string })[];
  coverage: Coverage;
  /** A small one for each route, as far as there are any. */
  pictures: Map<string, string>;
}

/** As within one log, a line that a more telling rule blames is one bug. */
function isExplained({ finding: { rule, source } }: Reproduction, all: readonly Reproduction[]): boolean {
  const { yieldsTo = [] } = rules.find(({ id }) => id === rule) ?? {};
  return all.some(
    ({ finding: other }) =>
      source && yieldsTo.includes(other.rule) && other.source?.url === source.url && other.source.line === source.line,
  );
}

function describeUnproved(suspect: Suspect, origin: string): Unproved {
  const { finding, device, steps } = suspect;
  const sentences = describeSteps(firstGuess(suspect) ?? steps, origin, device);
  return { rule: finding.rule, message: withoutSecrets(finding.message), steps: sentences.map(withoutSecrets) };
}

/** Explores a site, and shows each finding again in the fewest steps. When the signal aborts, it gives what it has. */
export async function audit(host: Host, plan: AuditPlan): Promise<AuditOutcome> {
  const [slots, skips] = [new Slots(host.tabs), new Skips()];
  const explorer = new Explorer(host, slots, plan, skips);
  const prover = new Prover(host, slots, plan, skips);
  let toldAt = 0;

  await explorer.run((suspects, sort) => {
    if (Date.now() - toldAt > PROGRESS_MS) {
      toldAt = Date.now();
      plan.onProgress?.(explorer.coverage());
    }
    return prover.hear(suspects, sort);
  });
  const { found: shown, unproved } = await prover.finish();
  const found = shown
    .filter((one) => !isExplained(one, shown))
    .map((one) => ({ ...one, route: explorer.routeOf(one) }));
  found.sort((a, b) => rankOf(b.finding.severity) - rankOf(a.finding.severity));
  const coverage = {
    ...explorer.coverage(found.map(({ route }) => route)),
    suspects: unproved.map((one) => describeUnproved(one, plan.bounds.origin)),
  };
  return { found, coverage, pictures: explorer.pictures };
}
