import { positionsIn } from "../../session/stacks/positions.ts";
import { Diagnoser } from "../../session/findings/diagnoser.ts";
import { proofOf } from "../../session/rules/support/expectation.ts";
import type { Finding } from "../../session/findings/finding.ts";
import { partsOf } from "../../session/findings/group.ts";
import { rules } from "../../session/rules/list.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { Model } from "../../session/model/model.ts";
import { causeOf, pageIn } from "../../session/findings/identity.ts";
import { routersOf } from "../../session/routers/state.ts";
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
  /** Of a warm tab's: short ways that are likely to show it in a fresh one. */
  ways?: AuditStep[][];
}

/** The task in which suspects showed. */
export interface Origin {
  /** Of its action. */
  sort: string;
  /** What its page's URL shares with those of its siblings. */
  family?: string;
  /** Its page runs no code that others do not. */
  isCopy?: boolean;
}

/** Tells findings apart within one log, however often each has shown. */
export const firstProofOf = ({ rule, navigations }: Finding): string => `${rule} ${navigations[0]}`;

/** Tells one bug from another across logs, also where it has no line. */
export function crossSessionKey(finding: Finding, model: Model): string {
  const { rule, message, source, unmapped, stack } = finding;
  const write = source || !stack ? undefined : model.navigations.find(({ cause }) => cause.stack === stack);
  // A handler that writes with no router between has a stack of its own, on whichever page of its section it runs.
  if (write?.navigate?.during !== undefined && routersOf(write.to).length === 0)
    return `${rule} ${positionsIn(stack).join()} ${pageIn(message).split("/")[1]}`;
  const owner = source ? undefined : rules.find(({ id }) => id === rule)?.ownerOf?.(proofOf(finding, model));
  if (owner) return `${rule} ${owner}`;
  // A position in a bundle with no map may be the router's, through which every bug passes. So its page counts too.
  return causeOf(finding) + (unmapped ? ` ${pageIn(message)}` : "");
}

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
  return diagnoser.findings.flatMap(partsOf).flatMap((finding) => first.get(firstProofOf(finding)) ?? []);
}
