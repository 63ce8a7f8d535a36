import type { SessionEvent } from "../session/events/schema.ts";
import { TOP_FRAME } from "../session/events/top-frame.ts";
import { LONG_REST_MS, REST_MS, STALL_MS } from "../session/limits.ts";
import type { TabLog } from "./tab-log.ts";
import { Halt } from "./halt.ts";
import type { Glance } from "../session/actions/commands.ts";
import type { Driver } from "./driver.ts";
import { awaitsScrollCheck, settleTimeNeeded } from "./settle-time.ts";
import { loads, type AuditAction } from "./step.ts";
import { after, wait } from "./wait.ts";

/** When to give up on a page that does not answer, that does not load, and that never settles. */
const SILENCE_MS = 12_000;
const LOAD_MS = 45_000;
const RESTLESS_MS = 7000;
/** An action always shows in an event, unless the browser ignores it. A busy machine can be this slow to tell. */
const UNHEARD_MS = 6000;
/** How long to wait for what may never come, such as a re-render after scrolling. */
const NO_SIGN_MS = 700;
const SCROLL_CHECK_MS = 1500;
const LOOK_MS = 50;

/** What the recorder says of a page by itself, and so is no sign that an action has been heard. */
const ASIDES = new Set(["view", "rest", "scrollcheck", "request"]);

const isAside = ({ type }: SessionEvent): boolean => ASIDES.has(type);
const isCommit = ({ type }: SessionEvent): boolean => /^(currententrychange|document|pageshow)$/.test(type);

export interface Pace {
  signal: AbortSignal;
  /** Lets every page settle, also one that seems to be done. */
  careful: boolean;
}

/** One action, from the place in the log at which it began. */
export interface Begun {
  action: AuditAction;
  from: number;
  careful: boolean;
  isRefused(): boolean;
  /** Whether the rules would find fault with the page, if it settled as it is. */
  wouldBeReported(): boolean;
  /** Hears, once, that the page has shown itself to be one that takes this long. */
  onLongWait?(ms: number): void;
}

export interface WaitedFor extends Pick<Driver, "settle"> {
  /** As `settle`, and then has the page read at once. */
  glance?(frame: string, glance: Glance): Promise<boolean>;
  /** Resolves if the page crashes or closes. */
  readonly crash?: Promise<unknown>;
}

/** Waits until a tab's log has what came of an action. It throws a `Halt` where that will not be. */
export class StepWaiter {
  readonly #tab: WaitedFor;
  readonly #log: TabLog;
  readonly #signal: AbortSignal;
  #crashed = false;

  constructor(tab: WaitedFor, log: TabLog, signal: AbortSignal) {
    this.#tab = tab;
    this.#log = log;
    this.#signal = signal;
    void tab.crash?.then(() => (this.#crashed = true));
  }

  /** Whatever the page is asked, it may be stuck in a loop, or crash. */
  async answer<Result>(work: Promise<Result>, action?: AuditAction): Promise<Result> {
    const deadline = Date.now() + (action && loads(action) ? LOAD_MS : SILENCE_MS);
    let watch: ReturnType<typeof setInterval> | undefined;
    const halted = new Promise<never>((_, reject) => {
      watch = setInterval(() => {
        const halt = this.#halt() ?? (Date.now() > deadline && new Halt("hung", "The page stopped answering."));
        if (halt) reject(halt);
      }, LOOK_MS);
    });
    const result = await Promise.race([work, halted])
      // What a crashed page was asked fails with it.
      .catch((error: unknown) => Promise.reject(this.#crashed ? this.#halt() : error))
      .finally(() => clearInterval(watch));
    this.#check();
    return result;
  }

  /** Gives whether it came to hold within that time. */
  async until(name: string, holds: () => boolean, ms: number): Promise<boolean> {
    const until = { done: holds, halted: () => this.#check(), "timed out": after(ms) };
    return (await wait({ name, until, meanwhile: () => this.#log.change(LOOK_MS) })) === "done";
  }

  commit(from: number): Promise<boolean> {
    return this.until("commit", () => this.#since(from).some(isCommit), NO_SIGN_MS);
  }

  view(from: number): Promise<boolean> {
    return this.until("view", () => this.#since(from).some(({ type }) => type === "view"), NO_SIGN_MS);
  }

  /** Whether the page still has requests or short timers under way. */
  settle(action?: AuditAction): Promise<boolean> {
    return this.answer(this.#tab.settle(Infinity, false), action);
  }

  /** Waits until the log has what came of an action. */
  async finish(begun: Begun): Promise<void> {
    const { action, from, careful, isRefused } = begun;
    const { model } = this.#log;
    const start = Date.now();
    const isHeard = (): boolean => action.kind === "hover" || !model.events.slice(from).every(isAside);
    const moves = loads(action) || action.kind === "traverse";
    const glances = this.#tab.glance !== undefined && (!careful || action.kind === "hover");
    if (moves) await this.until("sign of the action", isHeard, NO_SIGN_MS);

    /** What the page last said: whether it was busy, and how long the log then was. */
    let asked = { busy: false, count: 0, wasHeard: false };
    const ask = async (): Promise<void> => {
      const wasHeard = isHeard() || !moves;
      const busy = await (glances ? this.#glance(begun) : this.settle(action));
      asked = { busy, count: model.events.length, wasHeard };
    };
    const isQuiet = (): boolean => model.events.slice(asked.count).every(isAside);
    const isDone = (): boolean =>
      isHeard() && this.#isDone(begun, glances && asked.wasHeard && !asked.busy && isQuiet());
    const isLoading = (): boolean => !isHeard() || Boolean(this.#log.frame("")?.loading);
    let [hasNews, isLong] = [false, false];
    /** An app has not begun to settle while its document is loading. */
    let loadedAt = start;

    await ask();
    const reason = await wait({
      name: action.kind,
      meanwhile: ask,
      until: {
        "the log has all that the rules need": isDone,
        "a request was refused": isRefused,
        // What is filled in is not recorded until something else is, so there the page has simply not answered.
        "the page did not react": () => !moves && !isHeard() && (glances || (action.kind === "fill" && !asked.busy)),
        // A settled page has nothing under way. Any other may have begun something since it was asked.
        "the page settled": async () => (hasNews = await this.until("settled page", isDone, NO_SIGN_MS)) && isQuiet(),
        "nothing was heard of the action": () => {
          const stalls = asked.busy && Array.from(model.pending).some(({ intercepted }) => intercepted);
          const lingers = model.shown.visitsOf(TOP_FRAME)?.current?.restedFor === REST_MS;
          if (!hasNews && !isLong && (isLong = stalls || lingers)) begun.onLongWait?.(stalls ? STALL_MS : LONG_REST_MS);
          return !hasNews && !isHeard() && !asked.busy && !loads(action) && Date.now() - start > UNHEARD_MS;
        },
        "the page did not load": () => !hasNews && isLoading() && Date.now() - start > LOAD_MS,
        "the page never settled": () => {
          if (isLoading()) loadedAt = Date.now();
          const patience = asked.busy || model.pending.size > 0 ? STALL_MS + RESTLESS_MS : RESTLESS_MS;
          return !hasNews && Date.now() - loadedAt > patience;
        },
      },
    });
    if (reason === "the page did not load") throw new Halt("hung", "The page did not finish loading.");
    const visit = model.shown.visitsOf(TOP_FRAME)?.current;
    const arrived = this.#since(from).some(isCommit);
    if (!arrived || !visit?.view || visit.used || !awaitsScrollCheck(visit, visit.view)) return;
    await this.until(
      "scroll check",
      () => this.#since(from).some(({ type }) => type === "scrollcheck"),
      SCROLL_CHECK_MS,
    );
  }

  #halt(): Halt | undefined {
    if (this.#signal.aborted) return new Halt("stopped", "The audit has ended.");
    return this.#crashed ? new Halt("crashed", "The page crashed.") : undefined;
  }

  #check(): void {
    const halt = this.#halt();
    if (halt) throw halt;
  }

  #since(from: number, frame = TOP_FRAME): SessionEvent[] {
    return this.#log.model.events.slice(from).filter((event) => event.frame === frame);
  }

  /** The frame in which an action took effect. */
  #frameOf(from: number): string {
    const heard = this.#log.model.events.slice(from).filter((event) => !isAside(event));
    return heard.some(({ frame }) => frame === TOP_FRAME) ? TOP_FRAME : (heard[0]?.frame ?? TOP_FRAME);
  }

  #glance({ action, from }: Begun): Promise<boolean> {
    // A field's handler is often debounced, and a hover menu delayed. What opens in a page has to be still to be used.
    const brisk = !/^(type|fill|hover)$/.test(action.kind);
    const animations = !this.#since(from).some(isCommit);
    return this.answer(
      this.#tab.glance?.(this.#frameOf(from), { brisk, animations }) ?? this.#tab.settle(0, false),
      action,
    );
  }

  /** Whether the log says all that the rules need. `fresh`: the page has been read since its work ended. */
  #isDone({ action, from, careful, wouldBeReported }: Begun, fresh: boolean): boolean {
    const { model } = this.#log;
    const frame = this.#frameOf(from);
    const visit = model.shown.visitsOf(frame)?.current;
    const events = this.#since(from, frame);
    if (visit?.loadError && events.includes(visit.loadError)) return true;
    if (events.some(({ type }) => type === "stall")) return true;
    if (frame !== TOP_FRAME && !visit?.view) return fresh || !careful;
    if (!visit?.view || model.frames.get(frame)?.loading) return false;
    const arrived = !visit.used && visit.arrival?.events.some((event) => events.includes(event));
    // Only a link that makes no entry is judged without an arrival.
    const isLink = "element" in action && action.element.href !== undefined;
    if (!arrived && fresh && (!isLink || action.kind === "hover")) return model.pending.size === 0;
    if (visit.view.busy) return false;
    const after = events.slice(events.findLastIndex(({ type }) => !/^(view|rest|scrollcheck)$/.test(type)) + 1);
    const rested = Math.max(0, ...after.map((event) => (event.type === "rest" ? event.ms : 0)));
    const needed = arrived ? settleTimeNeeded(visit, visit.view, wouldBeReported) : REST_MS;
    if (needed > 0 || careful) return rested >= Math.max(needed, REST_MS);
    return model.pending.size === 0 && (fresh || rested > 0 || after.includes(visit.view));
  }
}
