import type { CommandResult } from "../../session/actions/commands.ts";
import { Comparison, sameEntries, type StepMatch } from "../../session/replay/compare.ts";
import { describeEntries, describeObservation } from "../../session/replay/describe.ts";
import type { Driver } from "../driver.ts";
import { hasHeading } from "../../session/replay/headings.ts";
import type { TabLog } from "../tab-log.ts";
import type { EntryList, Observation, ReplayPlan, Step } from "../../session/replay/step.ts";
import { wait } from "../wait.ts";

/** A page that is still loading gets this many times the timeout: a dev server may be compiling it. */
export const BUSY_FACTOR = 6;

/** What happened in a step, as lines for a person to read. */
export interface Account {
  navigations: string[];
  entries: string[];
}

export interface Divergence {
  /** The step's index in the plan. */
  step: number;
  reason: string;
  expected: Account;
  actual: Account;
}

/** A step's action, from the moment that it was begun. */
export interface Attempt {
  result?: CommandResult;
  /** When the result came. */
  time?: number;
}

/** Waits for what a step should bring about, and says where the replay differs from the recording. */
export class StepChecker {
  readonly #plan: ReplayPlan;
  readonly #driver: Driver;
  readonly #log: TabLog;
  readonly #comparison: Comparison;
  /** How many of the log's navigations have been judged, and how many there were when the step began. */
  #judged = 0;
  #before = 0;
  #submitsBefore = 0;
  #unexpected = false;

  constructor(plan: ReplayPlan, driver: Driver, log: TabLog) {
    this.#plan = plan;
    this.#driver = driver;
    this.#log = log;
    this.#comparison = new Comparison(plan.steps);
  }

  /** Call it just before a step's action. */
  begin(): void {
    this.#before = this.#log.seen.length;
    this.#submitsBefore = this.#log.submits;
  }

  /** Leaves the navigations before this one uncompared. */
  passOver(count: number): void {
    this.#judged = this.#before = count;
  }

  #judge(index: number): StepMatch {
    for (let actual; !this.#unexpected && (actual = this.#log.observation(this.#judged)); this.#judged++) {
      const verdict = this.#comparison.offer(actual, index);
      if (verdict === "behind") return verdict;
      this.#unexpected = verdict === "different";
    }
    return this.#unexpected ? "different" : this.#comparison.isComplete(index) ? "same" : "behind";
  }

  #hasEntries(step: Step, index: number): boolean {
    const lists = this.#comparison.reached > index ? [] : (step.expected?.entries ?? []);
    return lists.every((list) => sameEntries(list, this.#log.entries(list.frame)));
  }

  /** What the app did after a step had been taken as done, such as a slow redirect. */
  lateDivergence(index: number): Divergence | undefined {
    const late = this.#plan.steps[index]?.expected && this.#judge(index) === "different";
    return late ? this.#divergence(index, "The app made a navigation that is not in the recording.") : undefined;
  }

  async watch(index: number, attempt: Attempt, timeout: number, signal: AbortSignal): Promise<Divergence | undefined> {
    const step = this.#plan.steps[index] as Step;
    const last = index === this.#plan.steps.length - 1;
    const hurried = step.expected?.navigations.some(({ interrupted }) => interrupted);
    // A pause after typing could let a debounce fire that the user never waited for.
    const patience = step.action.kind === "fill" && !last ? step.pause : Infinity;
    const start = Date.now();
    const log = this.#log;
    let settledAt = -1;
    /** When the page was last seen to wait for a request. A router that loads before it writes shows in no event. */
    let workingAt = 0;
    let [verdict, matches, hasNews]: [StepMatch, boolean, boolean] = ["behind", false, false];

    const compare = (): void => {
      verdict = this.#judge(index);
      const acted = attempt.result !== undefined || log.seen.length > this.#before;
      [matches, hasNews] = [verdict === "same" && acted && this.#hasEntries(step, index), false];
    };
    const staysSo = async (): Promise<boolean> => {
      const count = log.seen.length;
      if (settledAt !== count) await this.#driver.settle(patience, last);
      hasNews = settledAt !== count && !this.#onlyInPlaceSince(count);
      settledAt = count;
      return !hasNews;
    };
    const timeLeft = (): number =>
      Math.max(attempt.time ?? start, workingAt) +
      step.took +
      timeout * (log.busy || !attempt.result ? BUSY_FACTOR : 1) -
      Date.now();
    const isStillWorking = async (): Promise<boolean> => {
      if (verdict !== "behind" || Date.now() - start >= step.took + timeout * BUSY_FACTOR) return false;
      const count = log.seen.length;
      if ((await this.#driver.settle(Infinity, false)) || log.seen.length > count) workingAt = Date.now();
      return (hasNews = timeLeft() > 0 || this.#judge(index) !== verdict);
    };

    compare();
    const reason = await wait({
      name: `replayed step ${index + 1}`,
      meanwhile: async () => (hasNews || (await log.change(timeLeft())), compare()),
      until: {
        stopped: () => signal.aborted,
        "it matches, and the user did not wait": () => matches && hurried,
        "it differs": async () => verdict === "different" && (await staysSo(), true),
        "it matches, and the page settled": async () => matches && !log.frame("")?.loading && (await staysSo()),
        "it failed": () => !hasNews && attempt.result?.ok === false && log.seen.length === this.#before,
        // A page can be usable although an image or a tracker holds its load event back.
        "it matches, and the page never loaded": () => !hasNews && matches && timeLeft() <= 0,
        "timed out": async () => !hasNews && timeLeft() <= 0 && !(await isStillWorking()),
      },
    });
    switch (reason) {
      case "it differs":
        return this.#divergence(index, "The app navigated differently.");
      case "it matches, and the page settled":
        return this.lateDivergence(index) ?? this.#missedSubmit(index) ?? this.#wrongPage(index, timeout, signal);
      case "it failed":
        return this.#divergence(index, attempt.result?.message ?? "The step could not be made.");
      case "timed out": {
        const missing = log.busy ? "A navigation did not finish." : "A recorded navigation did not happen.";
        return this.#divergence(index, this.#judge(index) === "same" ? "The entry list differs." : missing);
      }
      default:
        return undefined;
    }
  }

  /** Waits for the heading that the step led to in the recording. */
  async #wrongPage(index: number, timeout: number, signal: AbortSignal): Promise<Divergence | undefined> {
    const { expected, took } = this.#plan.steps[index] as Step;
    const heading = expected?.heading;
    if (heading === undefined || this.#comparison.reached > index) return undefined;
    const start = Date.now();
    const log = this.#log;
    const timeLeft = (): number => start + took + timeout * (!log.view || log.view.busy ? BUSY_FACTOR : 1) - Date.now();
    const reason = await wait({
      name: "heading",
      meanwhile: () => log.change(timeLeft()),
      until: {
        done: () => hasHeading(log.view, heading) || signal.aborted,
        "the app navigated": () => this.#judge(index) === "different",
        "timed out": () => timeLeft() <= 0,
      },
    });
    if (reason === "the app navigated") return this.lateDivergence(index);
    if (reason === "done" || !log.view) return undefined;
    const shown = log.view.headings[0] === undefined ? "no heading" : `"${log.view.headings[0]}"`;
    return this.#divergence(index, `The URL is right, but the page shows ${shown} and not "${heading}".`);
  }

  /** What a form's handler sends is not compared, so the same navigations do not show that it ran. */
  #missedSubmit(index: number): Divergence | undefined {
    const missed = this.#plan.steps[index]?.submits && this.#log.submits === this.#submitsBefore;
    return missed ? this.#divergence(index, "The form was not submitted.") : undefined;
  }

  #onlyInPlaceSince(count: number): boolean {
    for (let at = count; at < this.#log.seen.length; at++) if (!this.#log.observation(at)?.inPlace) return false;
    return true;
  }

  #divergence(index: number, reason: string): Divergence {
    const { origin, steps } = this.#plan;
    const { navigations = [], entries = [] } = steps[index]?.expected ?? {};
    const account = (observations: Observation[], lists: (EntryList | undefined)[]): Account => ({
      navigations: observations.map((observation) => describeObservation(observation, origin)),
      entries: lists.flatMap((list) => (list ? describeEntries(list, origin) : [])),
    });
    const showsState = navigations.some(({ inPlace }) => inPlace);
    const actual = this.#log.seen
      .slice(this.#before)
      .flatMap((_, at) => this.#log.observation(this.#before + at) ?? [])
      .filter(({ inPlace, outcome }) => showsState || !inPlace || outcome !== "success");
    const lists = entries.map(({ frame }) => this.#log.entries(frame));
    return { step: index, reason, expected: account(navigations, entries), actual: account(actual, lists) };
  }
}
