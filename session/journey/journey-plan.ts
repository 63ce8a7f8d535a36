import type { Redaction } from "../file-format.ts";
import { describeEntries, describeObservation } from "../replay/describe.ts";
import { foresee } from "../replay/driver.ts";
import type { Controls, OpenPlan } from "../replay/player.ts";
import { BUSY_FACTOR, type Account } from "../replay/referee.ts";
import { TOP, frameKey, isGesture, type Step } from "../replay/step.ts";
import type { Addresses } from "./addresses.ts";
import { LOOK_MS, comeToRest, countMoves } from "./come-to-rest.ts";
import type { Cue } from "./cues.ts";
import { findDifference } from "./expectation.ts";
import type { StepProperties } from "./steps.ts";
import { toStep, type Action } from "./to-step.ts";
import { unlessAborted } from "./unless-aborted.ts";

/** A step that the app did not allow, or an `Expect` that it did not meet. The account is of the latest act. */
export interface Failure extends Account {
  cue: Cue;
  reason: string;
}

export interface JourneyHost {
  /** Resolves when the log has the page as it is now. */
  look(): Promise<void>;
  /** False leaves out the headings that steps expect. */
  headings?: boolean;
  onStep?(cue: Cue, passed: boolean): void;
}

/** Why the player found nothing to act on, in the page's own words. */
async function describeObstacle({ act, frame }: Step, { driver, stage }: Controls): Promise<string> {
  const id = stage.frame(frameKey(frame))?.id;
  if (id === undefined) return frame.path.length > 0 ? `There is no frame ${frameKey(frame)}.` : "There is no page.";
  const seen = isGesture(act) ? await foresee(driver, id, act) : undefined;
  return seen?.message ?? "The element came too late.";
}

/** A journey as the player takes it. It ends at the first step that fails. */
export class JourneyPlan implements OpenPlan {
  readonly origin: string;
  readonly steps: Step[] = [];
  readonly frames = [frameKey(TOP)];
  readonly notes: string[] = [];
  readonly secrets: Redaction[] = [];
  /** The step that is being played, or was played last. */
  current: Cue | undefined;
  failure: Failure | undefined;
  /** What kept it from going on, other than the app. */
  problem: unknown;

  readonly #cues: AsyncIterator<Cue>;
  readonly #addresses: Addresses;
  readonly #host: JourneyHost;
  /** How many navigations the stage had seen when the latest act began. */
  #before = 0;

  constructor(cues: AsyncIterator<Cue>, addresses: Addresses, host: JourneyHost) {
    this.origin = addresses.origin;
    this.#cues = cues;
    this.#addresses = addresses;
    this.#host = host;
  }

  async direct(controls: Controls): Promise<void> {
    try {
      for await (const cue of unlessAborted(this.#cues, controls.signal)) {
        this.current = cue;
        const { instruction } = cue;
        const reason = await (instruction.name === "Expect"
          ? this.#expect(instruction.properties, controls)
          : this.#act(instruction, controls));
        controls.signal.throwIfAborted();
        this.#host.onStep?.(cue, reason === undefined);
        if (reason === undefined) continue;
        this.failure = { cue, reason, ...this.#account(controls) };
        return;
      }
    } catch (error) {
      if (!controls.signal.aborted) this.problem = error;
      throw error;
    }
  }

  /** Gives the reason, if it could not be done. */
  async #act(action: Action, controls: Controls): Promise<string | undefined> {
    const { stage, timeout, signal } = controls;
    const step = toStep(action, { resolve: this.#addresses.resolve, secrets: this.secrets });
    const { act } = step;
    const attempt = await controls.make(step);
    if (!attempt) return describeObstacle(step, controls);
    this.#before = stage.seen.length;
    const moves = countMoves(controls);
    const { navigations } = stage.model;
    const known = navigations.length;

    // The driver does not wait for a traversal, which shows only in the events of whichever frame it moves.
    const traversed = (): boolean => navigations.slice(known).some(({ type }) => type === "traverse");
    const begun = (): boolean =>
      attempt.result !== undefined && (!attempt.result.ok || act.kind !== "traverse" || traversed());
    const start = Date.now();
    while (!begun() && !signal.aborted) {
      const left = start + timeout * (attempt.result ? 1 : BUSY_FACTOR) - Date.now();
      if (left <= 0) return attempt.result ? `${action.name} went nowhere.` : "The page did not answer.";
      await stage.change(left);
    }
    if (attempt.result?.ok === false) {
      const { message = "The step could not be made." } = attempt.result;
      if (this.steps.length === 1 && act.kind === "visit") throw new Error(`Could not open ${act.url}: ${message}`);
      if (!traversed()) return message;
    }
    await comeToRest(controls, act.kind === "click" || act.kind === "press" ? moves : undefined);
    return undefined;
  }

  async #expect(given: StepProperties["Expect"], controls: Controls): Promise<string | undefined> {
    const { driver, stage, timeout, signal } = controls;
    const url = typeof given.url === "string" ? this.#addresses.resolve(given.url) : given.url;
    const heading = this.#host.headings === false ? undefined : given.heading;
    const difference = async (): Promise<string | undefined> => {
      // The wait lets a signal be heard in a journey that does nothing but expect.
      await (heading === undefined ? stage.change(0) : this.#host.look());
      return findDifference({ url, heading, index: given.index }, stage, this.origin);
    };
    const start = Date.now();
    let workingAt = start;
    let found = await difference();
    while (found !== undefined && !signal.aborted) {
      if (Date.now() >= Math.min(workingAt + timeout, start + timeout * BUSY_FACTOR)) break;
      await stage.change(LOOK_MS);
      const moves = countMoves(controls);
      if (await driver.settle(Infinity, false)) workingAt = Date.now();
      // A URL that the app only passes through does not count.
      if (stage.busy || countMoves(controls) > moves) await comeToRest(controls);
      found = await difference();
    }
    return found;
  }

  #account({ stage }: Controls): Account {
    const observations = stage.seen.slice(this.#before).flatMap((_, at) => stage.observation(this.#before + at) ?? []);
    const entries = stage.entries(frameKey(TOP));
    return {
      navigations: observations.filter(({ inPlace }) => !inPlace).map((one) => describeObservation(one, this.origin)),
      entries: entries ? describeEntries(entries, this.origin) : [],
    };
  }
}
