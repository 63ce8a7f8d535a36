import { Diagnoser } from "../diagnoses/diagnoser.ts";
import { Model } from "../model/model.ts";
import type { Lab, Refusal } from "./lab.ts";
import { findSightings, type Sighting } from "./sightings.ts";
import { Halt, Walker, type Pace } from "./walker.ts";

export interface Trial {
  sightings: Sighting[];
  refusals: readonly Refusal[];
  /** How many steps were taken whole. */
  steps: number;
  halt?: Halt;
}

/** A step that the site's own answers did not carry through tells nothing about the site. */
async function judge(walker: Walker, halt: Halt | undefined): Promise<Trial> {
  const { tab, model, openingRefusals } = walker;
  const steps = halt ? walker.steps.slice(0, -1) : walker.steps;
  const events = model.events.slice(0, halt && walker.steps.at(-1)?.from);
  const trial = { refusals: tab.refusals, steps: steps.length, halt };
  // Most trials show nothing, and a large app's source maps cost more than its trial does.
  const isClean = (): boolean => new Diagnoser(new Model(events)).findings.length === 0;
  if (halt?.reason === "stopped" || isClean()) return { ...trial, sightings: [] };
  const all = findSightings(events, steps, await tab.stacks());
  return { ...trial, sightings: all.filter((one) => openingRefusals.length === 0 || one.steps.length > 1) };
}

/** Makes a walk in a tab of its own, and asks the rules about it. `conclude` still has the tab. */
export async function runTrial<Result>(
  lab: Lab,
  pace: Pace,
  walk: (walker: Walker) => Promise<void>,
  conclude: (trial: Trial, walker: Walker) => Result | Promise<Result>,
): Promise<Result> {
  const tab = await lab.open({ careful: pace.careful });
  const walker = new Walker(tab, pace);
  try {
    const halt = await walk(walker).catch((error: unknown) => (error instanceof Halt ? error : Promise.reject(error)));
    return await conclude(await judge(walker, halt ?? undefined), walker);
  } finally {
    walker.end();
    await tab.close();
  }
}
