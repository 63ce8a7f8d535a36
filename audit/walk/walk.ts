import * as v from "valibot";
import { pause } from "../../drive/wait.ts";
import type { CommandResult } from "../../session/actions/commands.ts";
import { survey, type Control, type Survey } from "../../session/actions/survey.ts";
import type { View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Frame } from "../../session/history.ts";
import { REST_MS } from "../../session/limits.ts";
import type { Model } from "../../session/model/model.ts";
import { sendMove } from "../../drive/driver.ts";
import { TabLog } from "../../drive/tab-log.ts";
import { frameKey, type FrameAddress } from "../../session/replay/step.ts";
import { isWebUrl } from "../../session/urls.ts";
import type { Visit } from "../../session/views/visit.ts";
import type { Refusal } from "../safety/refusal.ts";
import { debug } from "../../drive/debug.ts";
import { Halt } from "../../drive/halt.ts";
import type { AuditTab } from "./host.ts";
import { describeSteps, loads, type AuditStep, type TakenStep } from "../../drive/step.ts";
import { StepWaiter, type Pace } from "../../drive/step-waiter.ts";

/** How long a request that is to be held up may take to be made. A warm app may have its data already. */
const REQUEST_MS = { careful: 5000, quick: 1000 };
const USUAL_MS = { load: 800, traverse: 200, other: 350 };
/** The frames of one page whose controls are looked at. */
const FRAMES = 6;

/** A page that is refused something as it loads is still worth a visit. */
const halts = ({ reason, unprompted }: Refusal): boolean => !unprompted || reason === "origin";

export type FramedControl = Control & { frame?: FrameAddress };

/** Of a page with its same-origin frames. */
export interface PageSurvey extends Survey {
  controls: FramedControl[];
}

/** Takes steps in a tab, and waits after each until the log has what came of it. It throws a `Halt` where it cannot. */
export class Walk {
  readonly steps: TakenStep[] = [];
  readonly tab: AuditTab;
  /** Hears about how many ms each step will take, as far as that follows from the step and the page alone. */
  onWork: ((ms: number) => void) | undefined;
  /** Is waited for after each step that has settled. */
  afterStep: (() => Promise<void>) | undefined;
  /** Asks the rules ahead of time. Without it, any page that is in doubt is waited for. */
  wouldBeReported: (() => boolean) | undefined;
  readonly #log: TabLog;
  readonly #waiter: StepWaiter;
  readonly #careful: boolean;
  #hold: ReturnType<NonNullable<AuditTab["hold"]>> | undefined;
  #firstKey: string | undefined;

  constructor(tab: AuditTab, { signal, careful }: Pace) {
    this.tab = tab;
    this.#careful = careful;
    this.#log = new TabLog(tab, []);
    this.#waiter = new StepWaiter(tab, this.#log, signal);
  }

  get model(): Model {
    return this.#log.model;
  }

  get url(): string {
    return this.#log.frame("")?.url ?? "";
  }

  get visit(): Visit | undefined {
    return this.model.shown.visitsOf(TOP_FRAME)?.current;
  }

  get view(): View | undefined {
    return this.#log.view;
  }

  /** How many of the walk's own entries lie behind the current one, and how many lie ahead. */
  get room(): { behind: number; ahead: number } {
    const { entries = [], index = 0 } = this.#log.frame("") ?? {};
    const first = entries.findIndex(({ key }) => key === this.#firstKey);
    return { behind: index - Math.max(0, first), ahead: entries.length - 1 - index };
  }

  /** The walk's own entry this far from the current one. */
  entryAt(delta: number): { url: string | null; sameDocument: boolean } | undefined {
    const { entries = [], index = 0 } = this.#log.frame("") ?? {};
    const entry = delta >= -this.room.behind ? entries[index + delta] : undefined;
    const documentOf = (key: string | undefined): object | undefined =>
      this.model.joint.steps.flatMap(({ cells }) => cells).find((cell) => cell.key === key)?.document;
    const own = documentOf(entries[index]?.key);
    return entry && { url: entry.url, sameDocument: own !== undefined && documentOf(entry.key) === own };
  }

  end(): void {
    this.#log.close();
    this.#hold?.release();
  }

  /** Brings a step's element into view, and says whether a pointer would hit it. */
  async aim({ action, frame }: AuditStep): Promise<CommandResult> {
    const id = this.#idOf(frame);
    if (!("element" in action)) return { ok: true };
    if (id === undefined || this.steps.length === 0) return { ok: false };
    return this.#waiter.answer(sendMove(this.tab, id, { kind: "aim", element: action.element }));
  }

  /** Waits for every short timer, as a step that hurries does not. */
  async settle(): Promise<void> {
    await this.#waiter.settle();
  }

  async take(step: AuditStep): Promise<void> {
    await this.#reveal(step);
    debug("step", `${describeSteps([step], "").join()}, at ${this.url}`);
    const { action, next } = step;
    const { events, navigations } = this.model;
    const [from, known, refused] = [events.length, navigations.length, this.tab.refusals.length];
    const earlierHold = this.#hold;
    earlierHold?.pass();
    const hold = (this.#hold = next === "held" ? this.tab.hold?.() : undefined);
    const isFirst = this.steps.length === 0;
    const taken: TakenStep = { ...step, from, url: isFirst ? undefined : this.url, halted: true };
    const { behind } = this.room;
    this.steps.push(taken);
    this.onWork?.(USUAL_MS[loads(action) ? "load" : action.kind === "traverse" ? "traverse" : "other"]);

    const waiter = this.#waiter;
    const opens = action.kind === "visit";
    try {
      await this.#begin(taken);
      if (earlierHold) await waiter.commit(from).then(() => waiter.view(from));
    } catch (error) {
      hold?.release();
      throw error;
    } finally {
      earlierHold?.release();
    }
    // Its request may reach the hold later than its entry does the log.
    if (hold)
      await waiter.until("held request", () => hold.hasCaught(), REQUEST_MS[this.#careful ? "careful" : "quick"]);
    if (next) await waiter.commit(from);
    else if (action.kind === "scroll") await waiter.view(events.length).then(() => waiter.settle());
    else if (action.kind !== "uncache") {
      const careful = this.#careful || earlierHold !== undefined;
      const wouldBeReported = (): boolean => careful || (this.wouldBeReported?.() ?? true);
      await waiter.finish({
        action,
        from,
        careful,
        wouldBeReported,
        onLongWait: this.onWork,
        isRefused: () => this.tab.refusals.slice(refused).some(halts),
      });
    }

    const made = navigations.slice(known).filter(({ to }) => to);
    if (isFirst) this.#firstKey = made.find(({ frame }) => frame === TOP_FRAME)?.to?.key;
    const inFrames = made.some(({ frame, type, from: left }) => frame !== TOP_FRAME && left && type !== "replace");
    taken.moved = inFrames && !opens ? undefined : this.room.behind - (isFirst ? 0 : behind);
    const refusals = this.tab.refusals.slice(refused);
    const refusal = refusals.find(halts);
    if (refusal) throw new Halt("refused", refusal.request);
    taken.halted = false;
    taken.refused = refusals.length > 0;
    if (!next) await this.afterStep?.();
  }

  async survey(exclude: string[]): Promise<PageSurvey> {
    const read = async (frame: string): Promise<Survey | undefined> => {
      const result = await this.#waiter.answer(sendMove(this.tab, frame, { kind: "survey", exclude }));
      const parsed = v.safeParse(survey, result.survey);
      return parsed.success ? parsed.output : undefined;
    };
    const top = isWebUrl(this.url) ? await read(TOP_FRAME) : undefined;
    if (!top) return { controls: [], covered: false };
    const isOwn = ({ id, live, foreign }: Frame): boolean => id !== TOP_FRAME && live && !foreign;
    const controls: FramedControl[] = top.controls;
    for (const { id, path, name } of top.covered ? [] : [...this.model.frames.values()].filter(isOwn).slice(-FRAMES))
      for (const control of (await read(id))?.controls ?? []) controls.push({ ...control, frame: { path, name } });
    return { ...top, controls };
  }

  /** Waits for what the page was asked. Throws a `Halt` where no answer will come. */
  answer<Result>(work: Promise<Result>): Promise<Result> {
    return this.#waiter.answer(work);
  }

  /** See `AuditTab`. */
  async noteStorage(): Promise<(() => Promise<boolean>) | undefined> {
    const putBack = this.tab.noteStorage && (await this.#waiter.answer(this.tab.noteStorage()));
    return putBack && (() => this.#waiter.answer(putBack()));
  }

  /** Gives nothing of a page that has something private on it. */
  async picture(): Promise<string | undefined> {
    const { view, tab } = this;
    return view && !view.sensitive && tab.picture ? this.#waiter.answer(tab.picture()) : undefined;
  }

  #idOf(frame: FrameAddress | undefined): string | undefined {
    return frame?.path.length ? this.#log.frame(frameKey(frame))?.id : TOP_FRAME;
  }

  /** Opens what a step's element is in, from as far back as is needed. */
  async #reveal({ needs = [], ...step }: AuditStep): Promise<void> {
    const last = needs.at(-1);
    if (last && !(await this.aim(step)).ok) await this.take({ ...last, needs: needs.slice(0, -1) });
  }

  async #begin(taken: TakenStep): Promise<void> {
    const { action, frame } = taken;
    if (action.kind === "traverse" && this.model.frames.size === 1) {
      const { behind, ahead } = this.room;
      if (action.delta < -behind || action.delta > ahead) throw new Halt("unreachable", "There is no such entry.");
    }
    for (let last = false; ; last = true) {
      const id = this.#idOf(frame);
      const result = id === undefined ? undefined : await this.#waiter.answer(this.tab.attempt(id, action), action);
      // Its test has to find it where this tab has it.
      if (result?.element && "element" in action) taken.action = { ...action, element: result.element };
      if (result?.ok || (loads(action) && this.visit?.loadError !== undefined)) return;
      if (last || !("element" in action)) throw new Halt("unreachable", result?.message ?? "That frame is gone.");
      await pause(REST_MS);
      await this.#waiter.settle();
    }
  }
}
