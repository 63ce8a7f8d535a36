import { findAddresses } from "../../session/journey/addresses.ts";
import { cuesOf, type Cue } from "../../session/journey/cues.ts";
import { describeInstruction } from "../../session/journey/instruction.ts";
import { JourneyPlan } from "../../drive/journey/journey-plan.ts";
import type { JourneyNode } from "../../session/journey/node.ts";
import { describeNeed } from "../../session/replay/describe.ts";
import type { Need } from "../../session/replay/needs.ts";
import { parseWebUrl } from "../../session/replay/rebase.ts";
import { replayInTab, type Permissions } from "../tab/replay-in-tab.ts";
import type { Tab } from "../tab/tab.ts";
import { describeFailure, describeProblem, placeOfTrail } from "./describe-failure.ts";
import { describePlace } from "./locate.ts";

export interface PlayedStep {
  /** Such as `Click link "Products"`. */
  description: string;
  /** Such as `shop.journey.tsx:7`. */
  place: string | undefined;
  passed: boolean;
}

export interface JourneySettings extends Permissions {
  baseUrl?: string;
  /** How long a step waits for its element, or for what it expects. */
  timeout?: number;
  headings?: boolean;
  /** For what the permissions do not cover. `question` names the step and its need. */
  ask?(need: Need, question: string): Promise<string | boolean | undefined>;
  /** Says how to give a permission or the base URL: a flag, or an option. */
  advise(need: Need | { kind: "base" }): string;
  onStep?(step: PlayedStep): void;
}

export interface JourneyOutcome {
  /** How many were played, with the one that failed. */
  steps: number;
  /** The step that failed, with its place in the journey. */
  failure?: { description: string; place: string | undefined; reason: string; lines: string[] };
  /** The page was closed before the journey's end, as Ctrl+C does. */
  stopped?: true;
}

function describeCue({ instruction, trail }: Cue): Omit<PlayedStep, "passed"> {
  const place = placeOfTrail(trail);
  return { description: describeInstruction(instruction), place: place && describePlace(place) };
}

async function* prepend(first: Cue[], rest: AsyncGenerator<Cue>): AsyncGenerator<Cue> {
  try {
    yield* first;
    yield* rest;
  } finally {
    await rest.return(undefined);
  }
}

/** Reads as far as the first step, which may say where the app is. One that opens no page begins at the base URL. */
async function planJourney(tab: Tab, journey: JourneyNode, settings: JourneySettings): Promise<JourneyPlan> {
  const { baseUrl, allowOrigins, headings } = settings;
  const cues = cuesOf(journey);
  const first = await Promise.race([cues.next(), tab.closed]).catch((problem: unknown) => {
    throw new Error(describeProblem(problem, undefined), { cause: problem });
  });
  if (!first || first.done) throw new Error(first ? "The journey has no steps." : "The page was closed.");
  const { instruction } = first.value;
  const opening = instruction.name === "Visit" ? instruction.properties.url : undefined;
  const addresses = findAddresses(opening, baseUrl, allowOrigins);
  if (!addresses) {
    await cues.return(undefined);
    const problem = `The journey does not begin by visiting a whole http or https URL: ${settings.advise({ kind: "base" })}.`;
    throw new Error(describeProblem(problem, first.value));
  }
  const url = parseWebUrl(baseUrl ?? addresses.origin).href;
  const visit: Cue[] = opening ? [] : [{ instruction: { name: "Visit", properties: { url } }, trail: [] }];
  return new JourneyPlan(prepend([...visit, first.value], cues), addresses, {
    headings,
    look: () => tab.look(),
    onStep: (cue, passed) => settings.onStep?.({ ...describeCue(cue), passed }),
  });
}

/**
 * Plays a journey from a blank page. Resolves when it is done or stopped, or the app has failed a step. Rejects, with
 * one line that names the journey's own, if the journey is at fault, lacks a permission or cannot reach the app.
 */
export async function playJourney(tab: Tab, journey: JourneyNode, settings: JourneySettings): Promise<JourneyOutcome> {
  let steps = 0;
  const onStep = (step: PlayedStep): void => {
    if (tab.page.isClosed()) return;
    steps++;
    settings.onStep?.(step);
  };
  const plan = await planJourney(tab, journey, { ...settings, onStep });
  let refusal: string | undefined;

  async function ask(need: Need): Promise<string | boolean | undefined> {
    const step = plan.current ? describeInstruction(plan.current.instruction) : "The page";
    const question = `${step} ${describeNeed(need, plan.origin)}`;
    const answer = await settings.ask?.(need, `${question}.`);
    if (answer === undefined || answer === false) refusal = `${question}: ${settings.advise(need)}.`;
    return answer;
  }

  try {
    await replayInTab(tab, plan, { ...settings, redactions: plan.secrets, ask });
  } catch (error) {
    if (tab.page.isClosed()) return { steps, stopped: true };
    const problem = refusal ?? plan.problem ?? error;
    throw new Error(describeProblem(problem, plan.current), { cause: plan.problem });
  }
  if (!plan.failure) return { steps };
  if (tab.page.isClosed()) return { steps, stopped: true };
  const { cue, reason } = plan.failure;
  return { steps, failure: { ...describeCue(cue), reason, lines: describeFailure(plan.failure) } };
}

/** For a caller to whom anything but a pass is an error. */
export function requirePass({ steps, failure, stopped }: JourneyOutcome): number {
  if (failure) throw new Error(failure.lines.join("\n"));
  if (stopped) throw new Error("The page was closed before the journey's end.");
  return steps;
}
