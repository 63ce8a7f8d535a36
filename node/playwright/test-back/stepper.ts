import { Halt } from "../../../drive/halt.ts";
import { wouldReport } from "../../../audit/walk/judge.ts";
import type { TakenStep } from "../../../drive/step.ts";
import { StepWaiter } from "../../../drive/step-waiter.ts";
import type { View } from "../../../session/events/schema.ts";
import { TOP_FRAME } from "../../../session/events/top-frame.ts";
import { LONG_REST_MS } from "../../../session/limits.ts";
import { Model } from "../../../session/model/model.ts";
import { TabLog } from "../../../drive/tab-log.ts";
import type { StepAction } from "../../../session/replay/step.ts";
import type { Visit } from "../../../session/views/visit.ts";
import { drivePage, type PageDriver } from "../../tab/page-driver.ts";
import type { Tab } from "../../tab/tab.ts";
import type { Guard } from "./guard.ts";
import type { Past } from "./past.ts";
import { isUsedUp, type Answer } from "./used-up.ts";

export interface BackStep extends TakenStep {
  /** The URL of the entry that it was for. */
  to: string;
  /** The request that it was refused, if any. */
  missed?: string;
  usedUp?: boolean;
}

/** Presses the browser's buttons in a test's own page, and waits after each as an audit does. */
export class Stepper {
  readonly steps: BackStep[] = [];
  readonly #driver: PageDriver;
  readonly #log: TabLog;
  readonly #waiter: StepWaiter;
  #asked: { view: View; wouldBeReported: boolean } | undefined;

  constructor(tab: Tab, signal: AbortSignal) {
    this.#driver = drivePage(tab);
    // With the whole log, since how long a page is waited for goes by what the test saw there.
    this.#log = new TabLog(
      {
        ...this.#driver,
        model: () => new Model(),
        subscribe: (listener) => (listener(tab.log.model.events), tab.subscribe(listener)),
      },
      [],
    );
    this.#waiter = new StepWaiter(this.#driver, this.#log, signal);
  }

  get model(): Model {
    return this.#log.model;
  }

  get #visit(): Visit | undefined {
    return this.model.shown.visitsOf(TOP_FRAME)?.current;
  }

  end(): void {
    this.#log.close();
  }

  /** Waits for what the page was asked. Throws a `Halt` where no answer will come. */
  answer<Result>(work: Promise<Result>): Promise<Result> {
    return this.#waiter.answer(work);
  }

  /** Lets the test's last action have its effect, and reads the page as the test has left it. */
  async finishTest(): Promise<void> {
    const acted = this.model.events.findLast(({ type }) =>
      /^(click|keydown|input|submit|navigate|document)$/.test(type),
    );
    this.#driver.begin(acted?.time);
    await this.answer(this.#driver.glance(TOP_FRAME, { brisk: true, animations: false }));
  }

  /** `hidesTimers`: the page's clock is a fake, so its rest is no proof that it has finished. */
  async take(
    action: StepAction,
    to: string,
    { guard, answers, past, hidesTimers }: { guard: Guard; answers: Answer[]; past: Past; hidesTimers: boolean },
  ): Promise<void> {
    const [from, refused, answered] = [this.model.events.length, guard.refusals.length, answers.length];
    const step: BackStep = { action, from, url: this.model.frames.get(TOP_FRAME)?.url, to, halted: true };
    this.steps.push(step);
    const isRefused = (): boolean => guard.refusals.length > refused;
    const unloaded = (): Answer | undefined =>
      answers
        .slice(answered)
        .find(({ request, response }) => !response && request.isNavigationRequest() && !request.frame().parentFrame());
    const wouldBeReported = (): boolean => this.#wouldBeReported();

    const begun = this.#driver.perform(TOP_FRAME, action);
    // A page never hears the end of a traversal that the guard has stopped.
    if (action.kind !== "traverse") await this.#waiter.answer(begun, action);
    await this.#waiter.finish({
      action,
      from,
      careful: false,
      wouldBeReported,
      isRefused: () => isRefused() || Boolean(unloaded()),
    });
    if (hidesTimers && !isRefused()) await this.#waiter.until("hidden timers", () => !wouldBeReported(), LONG_REST_MS);
    const failure = unloaded()?.request.failure();
    if (failure && !this.#visit?.loadError) throw new Halt("unreachable", `A page did not load: ${failure.errorText}.`);
    step.missed = guard.refusals[refused]?.request;
    step.usedUp = await this.answer(isUsedUp(this.#visit, answers.slice(answered), past));
    step.halted = false;
  }

  #wouldBeReported(): boolean {
    const { view, arrival } = this.#visit ?? {};
    if (!view || !arrival) return true;
    if (this.#asked?.view !== view)
      this.#asked = {
        view,
        wouldBeReported: wouldReport(this.model.events, arrival, this.model.frames.get(TOP_FRAME)?.lastEvent ?? view),
      };
    return this.#asked.wouldBeReported;
  }
}
