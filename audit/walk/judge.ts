import { Diagnoser } from "../../session/diagnoses/diagnoser.ts";
import { Model } from "../../session/model/model.ts";
import type { Refusal } from "../bounds/refusal.ts";
import type { Host } from "./host.ts";
import { findSuspects, type Suspect } from "./suspects.ts";
import { Halt, Walk, type Pace } from "./walk.ts";

export interface Verdict {
  suspects: Suspect[];
  refusals: readonly Refusal[];
  /** How many steps were taken whole. */
  steps: number;
  halt?: Halt;
}

/** A step that the site's own answers did not carry through tells nothing about the site. */
async function judge(walk: Walk, halt: Halt | undefined): Promise<Verdict> {
  const { tab, model, openingRefusals } = walk;
  const steps = halt ? walk.steps.slice(0, -1) : walk.steps;
  const events = model.events.slice(0, halt && walk.steps.at(-1)?.from);
  const verdict = { refusals: tab.refusals, steps: steps.length, halt };
  // Most walks show nothing, and a large app's source maps cost more than its walk does.
  const isClean = (): boolean => new Diagnoser(new Model(events)).findings.length === 0;
  if (halt?.reason === "stopped" || isClean()) return { ...verdict, suspects: [] };
  const all = findSuspects(events, steps, await tab.stacks());
  return { ...verdict, suspects: all.filter((one) => openingRefusals.length === 0 || one.steps.length > 1) };
}

/** Makes a walk in a tab of its own, and asks the rules about it. `conclude` still has the tab. */
export async function runWalk<Result>(
  host: Host,
  pace: Pace,
  steps: (walk: Walk) => Promise<void>,
  conclude: (verdict: Verdict, walk: Walk) => Result | Promise<Result>,
): Promise<Result> {
  const tab = await host.open({ careful: pace.careful });
  const walk = new Walk(tab, pace);
  try {
    const halt = await steps(walk).catch((error: unknown) => (error instanceof Halt ? error : Promise.reject(error)));
    return await conclude(await judge(walk, halt ?? undefined), walk);
  } finally {
    walk.end();
    await tab.close();
  }
}
