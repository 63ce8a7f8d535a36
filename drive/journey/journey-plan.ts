import type { Redaction } from "../../session/file-format.ts";
import { describeEntries, describeObservation } from "../../session/replay/describe.ts";
import { foresee } from "../driver.ts";
import type { Controls, OpenPlan } from "../replay/player.ts";
import { BUSY_FACTOR, type Account } from "../replay/step-checker.ts";
import { TOP, frameKey, isGesture, type Step } from "../../session/replay/step.ts";
import type { Addresses } from "../../session/journey/addresses.ts";
import { after, wait } from "../wait.ts";
import { LOOK_MS, settle, countMoves } from "./settle.ts";
import type { Cue } from "../../session/journey/cues.ts";
import { findDifference } from "./expectation.ts";
import type { StepProperties } from "../../session/journey/steps.ts";
import { toStep, type Action } from "../../session/journey/to-step.ts";
import { unlessAborted } from "../../session/journey/unless-aborted.ts";

/** A step that the app did not allow, or an `Expect` that it did not meet. The account is of the latest action. */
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
async function describeObstacle({ action, frame }: Step, { driver, log }: Controls): Promise<string> {
  const id = log.frame(frameKey(frame))?.id;
  if (id === undefined) return frame.path.length > 0 ? `There is no frame ${frameKey(frame)}.` : "There is no page.";
  const seen = isGesture(action) ? await foresee(driver, id, action) : undefined;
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
  /** How many navigations the log had seen when the latest action began. */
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
          : this.#perform(instruction, controls));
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
  async #perform(written: Action, controls: Controls): Promise<string | undefined> {
    const { log, timeout, signal } = controls;
    const step = toStep(written, { resolve: this.#addresses.resolve, secrets: this.secrets });
    const { action } = step;
    const attempt = await controls.make(step);
    if (!attempt) return describeObstacle(step, controls);
    this.#before = log.seen.length;
    const moves = countMoves(controls);
    const { navigations } = log.model;
    const known = navigations.length;

    // The driver does not wait for a traversal, which shows only in the events of whichever frame it moves.
    const traversed = (): boolean => navigations.slice(known).some(({ type }) => type === "traverse");
    const begun = (): boolean =>
      attempt.result !== undefined && (!attempt.result.ok || action.kind !== "traverse" || traversed());
    const start = Date.now();
    const timeLeft = (): number => start + timeout * (attempt.result ? 1 : BUSY_FACTOR) - Date.now();
    const until = { done: () => begun() || signal.aborted, "timed out": () => timeLeft() <= 0 };
    if ((await wait({ name: written.name, until, meanwhile: () => log.change(timeLeft()) })) === "timed out")
      return attempt.result ? `${written.name} went nowhere.` : "The page did not answer.";
    if (attempt.result?.ok === false) {
      const { message = "The step could not be made." } = attempt.result;
      if (this.steps.length === 1 && action.kind === "visit")
        throw new Error(`Could not open ${action.url}: ${message}`);
      if (!traversed()) return message;
    }
    await settle(controls, action.kind === "click" || action.kind === "press" ? moves : undefined);
    return undefined;
  }

  async #expect(given: StepProperties["Expect"], controls: Controls): Promise<string | undefined> {
    const { driver, log, timeout, signal } = controls;
    const url = typeof given.url === "string" ? this.#addresses.resolve(given.url) : given.url;
    const heading = this.#host.headings === false ? undefined : given.heading;
    const difference = async (): Promise<string | undefined> => {
      // The wait lets a signal be heard in a journey that does nothing but expect.
      await (heading === undefined ? log.change(0) : this.#host.look());
      return findDifference({ url, heading, index: given.index }, log, this.origin);
    };
    const isOverLimit = after(timeout * BUSY_FACTOR);
    let isOverdue = after(timeout);
    let found: string | undefined;
    await wait({
      name: "Expect",
      until: {
        done: async () => (found = await difference()) === undefined || signal.aborted,
        "timed out": () => isOverdue() || isOverLimit(),
      },
      async meanwhile() {
        await log.change(LOOK_MS);
        const moves = countMoves(controls);
        if (await driver.settle(Infinity, false)) isOverdue = after(timeout);
        // A URL that the app only passes through does not count.
        if (log.busy || countMoves(controls) > moves) await settle(controls);
      },
    });
    return found;
  }

  #account({ log }: Controls): Account {
    const observations = log.seen.slice(this.#before).flatMap((_, at) => log.observation(this.#before + at) ?? []);
    const entries = log.entries(frameKey(TOP));
    return {
      navigations: observations.filter(({ inPlace }) => !inPlace).map((one) => describeObservation(one, this.origin)),
      entries: entries ? describeEntries(entries, this.origin) : [],
    };
  }
}
