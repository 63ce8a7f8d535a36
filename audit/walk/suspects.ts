import { Diagnoser } from "../../session/findings/diagnoser.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { partsOf } from "../../session/findings/group.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { crossSessionKey } from "../../session/findings/keys.ts";
import { Model } from "../../session/model/model.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import type { AuditStep, Device, TakenStep } from "../../drive/step.ts";

/** A finding as it stood when it first showed, with the steps that led up to that. */
export interface Suspect {
  finding: Finding;
  cause: string;
  steps: TakenStep[];
  /** The indexes of the steps whose navigations prove it. */
  involved: number[];
  /** How many events the log had by the end of the last step. */
  end: number;
  device?: Device;
  /** The same for the suspects that one log shows to be one bug. */
  bug?: string;
  /** Of a warm tab's: short ways that are likely to show it in a fresh one. */
  ways?: AuditStep[][];
}

/** The task in which suspects showed. */
export interface Origin {
  route?: string;
  /** Of its action. */
  sort: string;
  /** What its page's URL shares with those of its siblings. */
  family?: string;
  /** Its page runs no code that others do not. */
  isCopy?: boolean;
}

/** Tells findings apart within one log, however often each has shown. */
export const firstProofOf = ({ rule, navigations }: Finding): string => `${rule} ${navigations[0]}`;

/** The index of the step during which a navigation began. */
export function stepOf(model: Model, steps: readonly TakenStep[], id: string | undefined): number {
  const first = id === undefined ? undefined : model.navigation(id)?.events[0];
  const at = first ? model.events.indexOf(first) : -1;
  return steps.findLastIndex(({ from }) => from <= at);
}

/** Asks the rules after each step. What they withdraw later is left out. Each rule's finding is a suspect of its own. */
export function findSuspects(
  events: readonly SessionEvent[],
  steps: readonly TakenStep[],
  resolveStack: ResolveStack,
): Suspect[] {
  const model = new Model(events.slice(0, steps[0]?.from ?? 0));
  const diagnoser = new Diagnoser(model, { resolveStack, alone: true });
  const first = new Map<string, Suspect>();
  steps.forEach(({ from }, at) => {
    const end = steps[at + 1]?.from ?? events.length;
    for (const event of events.slice(from, end)) model.add(event);
    diagnoser.update();
    for (const finding of diagnoser.findings.flatMap(partsOf)) {
      if (first.has(firstProofOf(finding))) continue;
      const involved = new Set(finding.navigations.map((id) => Math.max(0, stepOf(model, steps, id))));
      const suspect = {
        finding,
        cause: crossSessionKey(finding, model),
        steps: steps.slice(0, at + 1),
        involved: [...involved],
        end,
      };
      first.set(firstProofOf(finding), suspect);
    }
  });
  return diagnoser.findings.flatMap((whole) =>
    partsOf(whole).flatMap((part) => {
      const suspect = first.get(firstProofOf(part));
      return suspect ? { ...suspect, bug: firstProofOf(whole) } : [];
    }),
  );
}
