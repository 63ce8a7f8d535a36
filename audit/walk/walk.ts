import * as v from "valibot";
import type { CommandResult } from "../../session/actions/commands.ts";
import type { SessionEvent, View } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { REST_MS, STALL_MS } from "../../session/limits.ts";
import type { Model } from "../../session/model/model.ts";
import type { Navigation } from "../../session/history.ts";
import { sendMove } from "../../session/replay/driver.ts";
import { Stage } from "../../session/replay/stage.ts";
import { frameKey } from "../../session/replay/step.ts";
import { isWebUrl } from "../../session/urls.ts";
import type { Visit } from "../../session/views/visit.ts";
import type { Refusal } from "../bounds/refusal.ts";
import type { AuditTab } from "./host.ts";
import { awaitsScrollCheck, restNeeded } from "./pace.ts";
import type { AuditAct, AuditStep, TakenStep } from "./step.ts";
import { survey, type Survey } from "../../session/actions/survey.ts";

/** When to give up on a page that does not answer, that does not load, and that never comes to rest. */
const SILENCE_MS = 12_000;
const LOAD_MS = 45_000;
const RESTLESS_MS = 7000;
/** An act always shows in an event, unless the browser ignores it. A busy machine can be this slow to tell. */
const UNHEARD_MS = 6000;
/** How long to wait for what may never come, such as a redraw after scrolling. */
const NO_SIGN_MS = 700;
const REQUEST_MS = 5000;
const SCROLL_CHECK_MS = 1500;
const LOOK_MS = 50;

/** What the recorder says of a page by itself, and so is no sign that an act has been heard. */
const ASIDES = new Set(["view", "rest", "scrollcheck", "request"]);

/** Ends a walk early. */
export class Halt extends Error {
  readonly reason: "stopped" | "unreachable" | "hung" | "crashed" | "refused";

  constructor(reason: Halt["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}

export interface Pace {
  signal: AbortSignal;
  /** Lets every page come to rest, also one that seems to be done. */
  careful: boolean;
}

const loads = ({ kind }: AuditAct): boolean => kind === "visit" || kind === "fresh-tab" || kind === "reload";

/** Takes steps in a tab, and waits after each until the log has what came of it. It throws a `Halt` where it cannot. */
export class Walk {
  readonly steps: TakenStep[] = [];
  readonly tab: AuditTab;
  /** What the first page was refused as it loaded. The walk goes on, but nothing that the load shows counts. */
  openingRefusals: Refusal[] = [];
  readonly #stage: Stage;
  readonly #pace: Pace;
  #hold: ReturnType<NonNullable<AuditTab["hold"]>> | undefined;
  #firstKey: string | undefined;

  constructor(tab: AuditTab, pace: Pace) {
    this.tab = tab;
    this.#pace = pace;
    this.#stage = new Stage(tab, []);
  }

  get model(): Model {
    return this.#stage.model;
  }

  get url(): string {
    return this.#stage.frame("")?.url ?? "";
  }

  get visit(): Visit | undefined {
    return this.model.shown.visitsOf(TOP_FRAME)?.current;
  }

  get view(): View | undefined {
    return this.#stage.view;
  }

  /** How many of the walk's own entries lie behind the current one, and how many lie ahead. */
  get room(): { behind: number; ahead: number } {
    const { entries = [], index = 0 } = this.#stage.frame("") ?? {};
    const first = entries.findIndex(({ key }) => key === this.#firstKey);
    return { behind: index - Math.max(0, first), ahead: entries.length - 1 - index };
  }

  end(): void {
    this.#stage.close();
    this.#hold?.release();
  }

  /** Gives the navigations that began during the step. */
  async take(step: AuditStep): Promise<Navigation[]> {
    const { act, next } = step;
    const { events, navigations } = this.model;
    const [from, known, refused] = [events.length, navigations.length, this.tab.refusals.length];
    const earlierHold = this.#hold;
    earlierHold?.pass();
    this.#hold = next === "held" ? this.tab.hold?.() : undefined;
    const taken: TakenStep = { ...step, from, url: this.steps.length === 0 ? undefined : this.url };
    const { behind } = this.room;
    this.steps.push(taken);

    await this.#begin(step);
    if (earlierHold) await this.#awaitCommit(from, NO_SIGN_MS).then(() => this.#awaitView(from));
    earlierHold?.release();
    if (next) await this.#awaitStart(from);
    else if (act.kind === "scroll") await this.#awaitView(events.length).then(() => this.#settle());
    else if (act.kind !== "uncache") await this.#awaitRest(from, act, earlierHold !== undefined);

    const refusals = this.tab.refusals.slice(refused);
    if (this.steps.length === 1) {
      this.#firstKey = navigations.slice(known).find(({ frame, to }) => frame === TOP_FRAME && to)?.to?.key;
      this.openingRefusals = refusals.filter(({ reason }) => reason === "method");
    }
    taken.moved = this.room.behind - (this.steps.length === 1 ? 0 : behind);
    const refusal = refusals.find((one) => !this.openingRefusals.includes(one));
    if (refusal) throw new Halt("refused", refusal.request);
    return navigations.slice(known);
  }

  async survey(exclude: string[]): Promise<Survey> {
    const result = await this.#answer(sendMove(this.tab, TOP_FRAME, { kind: "survey", exclude }));
    const parsed = v.safeParse(survey, result.survey);
    return parsed.success && isWebUrl(this.url) ? parsed.output : { controls: [] };
  }

  async #begin({ act, frame }: AuditStep): Promise<void> {
    if (act.kind === "traverse" && this.model.frames.size === 1) {
      const { behind, ahead } = this.room;
      if (act.delta < -behind || act.delta > ahead) throw new Halt("unreachable", "There is no such entry.");
    }
    for (let last = false; ; last = true) {
      const id = frame?.path.length ? this.#stage.frame(frameKey(frame))?.id : TOP_FRAME;
      const attempt = id === undefined ? undefined : this.tab.attempt(id, act);
      const result = attempt && (await this.#answer(attempt, loads(act) ? LOAD_MS : SILENCE_MS));
      const showsError = loads(act) && this.visit?.loadError !== undefined;
      if (result?.ok || showsError) return;
      if (last || !("element" in act)) throw new Halt("unreachable", result?.message ?? "That frame is gone.");
      await this.#settle(REST_MS);
    }
  }

  /** Whatever the page is asked, it may be stuck in a loop, or crash. */
  #answer(work: Promise<CommandResult>, patience = SILENCE_MS): Promise<CommandResult> {
    // A signal of its own, since Node warns of one with many listeners.
    const signal = AbortSignal.any([this.#pace.signal]);
    const waiting = new AbortController();
    const timer = setTimeout(() => waiting.abort("hung"), patience);
    return new Promise<CommandResult>((resolve, reject) => {
      const stop = (): void => reject(new Halt("stopped", "The audit has ended."));
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop, { signal: waiting.signal });
      waiting.signal.onabort = () => reject(new Halt("hung", "The page stopped answering."));
      this.tab.crash?.catch(() => reject(new Halt("crashed", "The page crashed.")));
      work.then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      waiting.abort();
    });
  }

  /** Whether the page still has requests or short timers under way. */
  async #settle(quiet = 0): Promise<boolean> {
    if (quiet > 0) await new Promise((resolve) => setTimeout(resolve, quiet));
    const settling = this.tab.settle(Infinity, false).then((busy) => ({ ok: true, busy }));
    const last = this.steps.at(-1);
    return (await this.#answer(settling, last && loads(last.act) ? LOAD_MS : SILENCE_MS)).busy ?? false;
  }

  async #until(holds: () => boolean, ms: number): Promise<boolean> {
    for (const deadline = Date.now() + ms; !holds(); await this.#stage.change(LOOK_MS)) {
      if (this.#pace.signal.aborted) throw new Halt("stopped", "The audit has ended.");
      if (Date.now() > deadline) return false;
    }
    return true;
  }

  #since(from: number): SessionEvent[] {
    return this.model.events.slice(from).filter(({ frame }) => frame === TOP_FRAME);
  }

  #awaitCommit(from: number, ms: number): Promise<boolean> {
    const commits = ({ type }: SessionEvent): boolean => /^(currententrychange|document|pageshow)$/.test(type);
    return this.#until(() => this.#since(from).some(commits), ms);
  }

  /** Until the step has begun to take effect. Its request may reach the hold later than its entry does the log. */
  async #awaitStart(from: number): Promise<void> {
    const hold = this.#hold;
    if (hold) await this.#until(() => hold.hasCaught(), REQUEST_MS);
    await this.#awaitCommit(from, NO_SIGN_MS);
  }

  #awaitView(from: number): Promise<boolean> {
    return this.#until(() => this.#since(from).some(({ type }) => type === "view"), NO_SIGN_MS);
  }

  /** Whether the log says all that the rules need about what has happened since. */
  #isDone(from: number, careful: boolean): boolean {
    const { visit, view } = this;
    const events = this.#since(from);
    if (visit?.loadError && events.includes(visit.loadError)) return true;
    if (events.some(({ type }) => type === "stall")) return true;
    if (!visit || !view || view.busy || this.#stage.frame("")?.loading) return false;
    const after = events.slice(events.findLastIndex(({ type }) => !/^(view|rest|scrollcheck)$/.test(type)) + 1);
    const rested = Math.max(0, ...after.map((event) => (event.type === "rest" ? event.ms : 0)));
    const arrived = visit.arrival?.events.some((event) => events.includes(event));
    const needed = arrived && !visit.used ? restNeeded(visit, view) : REST_MS;
    if (needed > 0 || careful) return rested >= Math.max(needed, REST_MS);
    return this.model.pending.size === 0 && (rested > 0 || after.includes(view));
  }

  async #awaitRest(from: number, act: AuditAct, careful: boolean): Promise<void> {
    const { events } = this.model;
    const start = Date.now();
    const refused = this.tab.refusals.length;
    const isHeard = (): boolean => this.#since(from).some(({ type }) => !ASIDES.has(type));
    const isDone = (): boolean => isHeard() && this.#isDone(from, careful || this.#pace.careful);
    const isRefused = (): boolean => this.steps.length > 1 && this.tab.refusals.length > refused;
    for (;;) {
      const busy = await this.#settle();
      if (isDone() || isRefused()) break;
      const count = events.length;
      if (await this.#until(isDone, NO_SIGN_MS)) {
        // A page at rest has nothing under way. Any other may have begun something since it was asked.
        if (events.slice(count).every(({ type }) => ASIDES.has(type))) break;
        continue;
      }
      const waited = Date.now() - start;
      const loading = !isHeard() || this.#stage.frame("")?.loading;
      if (!isHeard() && !busy && !loads(act) && waited > UNHEARD_MS) break;
      if (loading && waited > LOAD_MS) throw new Halt("hung", "The page did not finish loading.");
      const pending = busy || this.model.pending.size > 0;
      if (!loading && waited > (pending ? STALL_MS + RESTLESS_MS : RESTLESS_MS)) break;
    }
    const { visit, view } = this;
    if (!visit || !view || visit.used || !awaitsScrollCheck(visit, view)) return;
    await this.#until(() => this.#since(from).some(({ type }) => type === "scrollcheck"), SCROLL_CHECK_MS);
  }
}
