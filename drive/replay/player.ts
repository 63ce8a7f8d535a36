import type { CommandResult, Gesture } from "../../session/actions/commands.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Redaction } from "../../session/file-format.ts";
import { isWebUrl } from "../../session/urls.ts";
import { describeAction, describeElement, describeNeed } from "../../session/replay/describe.ts";
import { foresee, type Driver } from "../driver.ts";
import { consentsNeeded, fillValues, valuesNeeded, type Need } from "../../session/replay/needs.ts";
import { after, wait } from "../wait.ts";
import { BUSY_FACTOR, StepChecker, type Attempt, type Divergence } from "./step-checker.ts";
import { TabLog } from "../tab-log.ts";
import {
  frameKey,
  isGesture,
  type StepAction,
  type FrameAddress,
  type ReplayPlan,
  type Step,
} from "../../session/replay/step.ts";

export const DEFAULT_TIMEOUT_MS = 5000;
/** Nothing announces that an element has appeared, so it is looked for this often. */
const LOOK_MS = 50;
/** The app has settled by then, so an element gets little longer than the user took to reach it. */
const ELEMENT_GRACE_MS = 2000;

export interface PlayerOptions {
  /** Gives a missing value, or true to allow a POST or another origin. Anything else stops the replay. */
  ask(need: Need, step: number): Promise<string | boolean | undefined>;
  onChange?(): void;
  redactions?: readonly Redaction[];
  /** How much longer than in the recording a step may take. */
  timeout?: number;
}

/** An action that can be made now. `seen` is what the page says of its element. */
interface Choice {
  action: StepAction;
  frame: string;
  seen?: CommandResult;
}

/** What an open plan is played with. */
export interface Controls {
  driver: Driver;
  log: TabLog;
  timeout: number;
  signal: AbortSignal;
  /** Adds a step to the plan, waits for its element, and begins its action. Undefined if the element never came. */
  make(step: Step): Promise<Attempt | undefined>;
}

/** A plan with no recording behind it. It makes its steps as it goes, and judges them itself. It cannot be paused. */
export interface OpenPlan extends ReplayPlan {
  direct(controls: Controls): Promise<void>;
}

const isOpen = (plan: ReplayPlan): plan is OpenPlan => "direct" in plan;

/** `failed`: it could not go on, for a reason that is not a difference in the app's behaviour. */
export type PlayerStatus = "paused" | "playing" | "done" | "diverged" | "failed" | "stopped";

/** Plays a plan in a tab, step by step, and stops at the first difference from the recording. */
export class Player {
  readonly plan: ReplayPlan;
  status: PlayerStatus = "paused";
  /** The index of the step that is being played, or that comes next. */
  position = 0;
  /** By step, what was done otherwise than in the recording. */
  readonly notes = new Map<number, string>();
  divergence: Divergence | undefined;
  /** Why it failed. */
  problem: string | undefined;

  readonly #driver: Driver;
  readonly #options: PlayerOptions;
  readonly #log: TabLog;
  readonly #checker: StepChecker;
  readonly #stopped = new AbortController();
  readonly #values = new Map<string, string>();
  readonly #origins = new Set<string>();
  #until = -1;

  constructor(plan: ReplayPlan, driver: Driver, options: PlayerOptions) {
    this.plan = plan;
    this.#driver = driver;
    this.#options = options;
    this.#log = new TabLog(driver, plan.frames);
    this.#checker = new StepChecker(plan, driver, this.#log);
  }

  /** Plays up to and including the step `until`. Never rejects. */
  async play(until = Infinity): Promise<void> {
    this.#until = until;
    if (this.status !== "paused") return;
    this.#become("playing");
    try {
      if (isOpen(this.plan)) return await this.#playOpen(this.plan);
      while (this.position <= this.#until && this.position < this.plan.steps.length) {
        this.divergence = await this.#playStep(this.position);
        if (this.#stopped.signal.aborted) return;
        if (this.divergence) return this.#become("diverged");
        this.position++;
        this.#options.onChange?.();
      }
      this.#become(this.position < this.plan.steps.length ? "paused" : "done");
    } catch (error) {
      if (this.#stopped.signal.aborted) return;
      this.problem = `Step ${this.position + 1} ${(error as Error).message}`;
      this.#become("failed");
    }
  }

  /** Takes effect when the present step is done. */
  pause(): void {
    this.#until = -1;
  }

  stop(): void {
    if (this.status === "paused" || this.status === "playing") this.#become("stopped");
  }

  #become(status: PlayerStatus): void {
    this.status = status;
    if (status !== "paused" && status !== "playing") {
      this.#stopped.abort();
      this.#log.close();
      this.#log.wake();
    }
    this.#options.onChange?.();
  }

  get #timeout(): number {
    return this.#options.timeout ?? DEFAULT_TIMEOUT_MS;
  }

  async #meet(needs: Need[]): Promise<void> {
    for (const need of needs) {
      if (need.kind === "value" ? this.#values.has(need.id) : need.kind === "origin" && this.#origins.has(need.origin))
        continue;
      const answer = await this.#options.ask(need, this.position);
      if (need.kind === "value" && typeof answer === "string") this.#values.set(need.id, answer);
      else if (need.kind === "value" || answer !== true) throw new Error(`${describeNeed(need, this.plan.origin)}.`);
      else if (need.kind === "origin") this.#origins.add(need.origin);
    }
  }

  /** Waits for the frame and, for a gesture, its element. */
  async #reach(address: FrameAddress, gesture?: Gesture): Promise<{ frame: string; seen?: CommandResult } | undefined> {
    if (!gesture && address.path.length === 0) return { frame: TOP_FRAME };
    const pause = this.plan.steps[this.position - 1]?.pause ?? 0;
    const grace = Math.min(this.#timeout, pause + ELEMENT_GRACE_MS);
    const isOverLimit = after(this.#timeout * BUSY_FACTOR);
    let isOverGrace = after(grace);
    let found: { frame: string; seen?: CommandResult } | undefined;
    await wait({
      name: "element",
      meanwhile: () => this.#log.change(LOOK_MS),
      until: {
        found: async () => {
          const frame = this.#log.frame(frameKey(address))?.id;
          const seen = frame && gesture ? await foresee(this.#driver, frame, gesture) : undefined;
          return (found = frame && (!gesture || seen?.ok) ? { frame, seen } : undefined);
        },
        "timed out": async () => {
          // The grace begins only when the page has stopped loading what the step before led to.
          if (await this.#driver.settle(Infinity, false)) isOverGrace = after(grace);
          return isOverGrace() || isOverLimit();
        },
        stopped: () => this.#stopped.signal.aborted,
      },
    });
    return found;
  }

  /** The step's own action if that can be made, and else the navigation that it led to. */
  async #choose(step: Step): Promise<Choice | undefined> {
    const { action, fallback } = step;
    const found = await this.#reach(step.frame, isGesture(action) ? action : undefined);
    const scripted = /^(data|javascript):(?!\s*(void ?\(?0\)?)?;?$)/i.test(found?.seen?.leadsTo ?? "");
    if (found && !(scripted && fallback)) return { action, ...found };
    const what = isGesture(action) ? describeElement(action.element) : "frame";
    const problem = found ? `The ${what} has a script for its URL, which is never run` : `The ${what} is gone`;
    const other = fallback && (await this.#reach(fallback.frame));
    const instead = other
      ? `, so its navigation was made directly: ${describeAction(fallback.action, this.plan.origin)}`
      : ", so the step was skipped";
    this.notes.set(this.position, `${problem}${instead}.`);
    return other && { action: fallback.action, ...other };
  }

  async #playOpen(plan: OpenPlan): Promise<void> {
    const { signal } = this.#stopped;
    const make = async (step: Step): Promise<Attempt | undefined> => {
      this.position = plan.steps.push(step) - 1;
      const found = await this.#reach(step.frame, isGesture(step.action) ? step.action : undefined);
      if (found) await this.#meetNeedsOf(step, { action: step.action, ...found });
      signal.throwIfAborted();
      return found && this.#begin({ action: step.action, ...found });
    };
    await plan.direct({ driver: this.#driver, log: this.#log, timeout: this.#timeout, signal, make });
    if (!signal.aborted) this.#become("done");
  }

  #meetNeedsOf(step: Step, { action, seen }: Choice): Promise<void> {
    const { redactions = [] } = this.#options;
    return this.#meet([...valuesNeeded(action, redactions), ...consentsNeeded(step, this.plan.origin, seen)]);
  }

  #begin({ action, frame }: Choice): Attempt {
    const attempt: Attempt = {};
    const filled = fillValues(action, this.#options.redactions ?? [], ({ id }) => this.#values.get(id) ?? "");
    void this.#driver.perform(frame, filled).then((result) => {
      Object.assign(attempt, { result, time: Date.now() });
      this.#log.wake();
    });
    return attempt;
  }

  async #playStep(index: number): Promise<Divergence | undefined> {
    const step = this.plan.steps[index] as Step;
    const { signal } = this.#stopped;
    const chosen = await this.#choose(step);
    const late = this.#checker.lateDivergence(index - 1);
    if (late) this.notes.delete(index);
    if (late || signal.aborted) return late;

    if (chosen) await this.#meetNeedsOf(step, chosen);
    if (signal.aborted) return undefined;
    const before = this.#log.seen.length;
    this.#checker.begin();
    const attempt = chosen ? this.#begin(chosen) : { result: { ok: true }, time: Date.now() };
    const action = chosen?.action;

    if (action?.kind === "visit" ? action.fresh : this.plan.steps[index - 1]?.expected === undefined) {
      await this.#setScene(step, before, attempt);
    }
    return step.expected && this.#checker.watch(index, attempt, this.#timeout, signal);
  }

  /** Waits for the page of a step that opens the session. How the tab got there is not compared. */
  async #setScene(step: Step, before: number, attempt: Attempt): Promise<void> {
    const log = this.#log;
    const deadline = Date.now() + Math.max(30_000, this.#timeout);
    const arrival = (): number =>
      log.seen.findIndex(({ navigation }, at) => {
        const loads = navigation.crossDocument || step.action.kind === "traverse";
        return (
          at >= before &&
          navigation.frame === TOP_FRAME &&
          loads &&
          isWebUrl(navigation.url) &&
          navigation.commit !== undefined
        );
      });
    const until = {
      done: () => arrival() >= 0 || this.#stopped.signal.aborted,
      failed: () => attempt.result?.ok === false || Date.now() > deadline,
    };
    if ((await wait({ name: "first page", until, meanwhile: () => log.change(deadline - Date.now()) })) === "failed") {
      const url = step.action.kind === "visit" ? step.action.url : "the page";
      throw new Error(`could not open ${url}: ${attempt.result?.message ?? "nothing was heard from it."}`);
    }
    if (this.position === 0) log.beginAt(log.seen[arrival()]?.navigation.to?.key);
    if (!step.expected) await this.#driver.settle(Infinity, false);
    this.#checker.passOver(step.expected ? arrival() + 1 : log.seen.length);
  }
}
