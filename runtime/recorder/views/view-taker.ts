import type { ViewContent } from "../../../session/events/view.ts";
import { LONG_REST_MS, REQUESTS, REST_MS } from "../../../session/limits.ts";
import { append, guard, toJson } from "../builtins.ts";
import { flag, type Context } from "../context.ts";
import { Activity, type Trigger, type Load } from "./activity.ts";
import { HandlerStacks } from "./handler-stacks.ts";
import { whenIdle } from "./idle.ts";
import { TitleSetter } from "./title-setter.ts";
import { UserMarks } from "./user-marks.ts";
import { ViewReader } from "./view-reader.ts";

const LOOK_MS = 40;
/** A slice ends with the element that it is reading after this, so a costly element makes it longer. */
const SLICE_MS = 4;
/** For a command that waits for the view. On a page whose every frame is slow, small slices would take seconds. */
const AWAITED_SLICE_MS = 100;
/** A page that never stands still is read, and is taken to be settled, this long after its work has ended. */
const RESTLESS_MS = { read: 200, rest: 1000 };
/** The least time between two readings. It grows while nothing but the page itself acts. */
const PAUSE_MS = { first: 60, last: 4000 };
/** What a page changes by itself is followed for this long after an action. */
const FOLLOW_MS = 30_000;
/** How long after an action someone who asks for the page settled is kept waiting. */
const PATIENCE_MS = 2000;
/** A page that is scrolling is read once it has stopped for this long, or once a second. */
const SCROLL_MS = 100;

const { performance } = globalThis;

/** Decides when the page is read, and records each view that differs from the last. */
export class ViewTaker {
  readonly marks = new UserMarks();
  readonly titleSetter = new TitleSetter();
  readonly handlers = new HandlerStacks();
  readonly #context: Context;
  readonly #activity: Activity;
  #reading: { reader: ViewReader; startedAt: number } | undefined;
  #awake = false;
  #ended = false;
  #unpainted = true;
  /** `owed`: an action or its effect has not been read. `stale`: the page has changed by itself. */
  #state: "owed" | "stale" | "read" = "owed";
  #readAt = 0;
  #scrolledAt = 0;
  #pause = PAUSE_MS.first;
  #load: Load = "loading";
  /** Of the latest view. `content` is unset until the current entry has had one. */
  #last: { content?: string; lines?: string; busy?: boolean } = {};
  #linesAtAct: string | undefined;
  #restedFor = 0;
  #waiting: { rest: boolean; resolve: () => void }[] = [];

  constructor(context: Context) {
    this.#context = context;
    this.#activity = new Activity(context, (byItself) => {
      this.#unpainted = true;
      this.#changed(byItself);
    });
    this.act("arrival");
  }

  end(): void {
    this.#ended = true;
    this.#activity.end();
    this.#release(true);
  }

  act(kind: Trigger): void {
    this.#activity.act(kind);
    const { work } = this.#context;
    if (kind !== "commit") {
      this.#linesAtAct = this.#last.lines;
      work.hasRendered = false;
      work.longPolls.noteAction();
    }
    work.requestsLeft = REQUESTS;
    this.#pause = PAUSE_MS.first;
    this.#restedFor = 0;
    this.#reading = undefined;
    this.#unpainted ||= kind !== "commit";
    this.#changed(false);
  }

  arrive(sameEntry: boolean): void {
    this.marks.arrive(this.#context.work.now(), sameEntry);
    this.#last.content = undefined;
    if (!sameEntry) this.handlers.forget();
    this.act("commit");
  }

  answered(): void {
    this.#activity.workedAt = this.#context.work.now();
    this.#restedFor = 0;
    this.#changed(false);
  }

  scrolled(): void {
    this.#activity.drawn ||= this.#restedFor === 0;
    this.#scrolledAt = this.#context.work.now();
    this.#unpainted = true;
    this.#changed(false);
  }

  /** For the moment before the user may leave, which no idle time follows. A page that takes longer is not read. */
  readNow(ms = SLICE_MS): void {
    if (this.#state !== "owed" || document.readyState === "loading") return;
    this.#reading = undefined;
    this.#load = this.#activity.load();
    this.#readSlice(ms);
    this.#reading = undefined;
  }

  look(rest: boolean): Promise<void> {
    return new Promise((resolve) => {
      append(this.#waiting, { rest, resolve });
      // A page that has broken its built-ins cannot be read at all.
      this.#context.work.later(resolve, PATIENCE_MS);
      this.#pause = PAUSE_MS.first;
      if (this.#awake || this.#state !== "read") this.#wake(0);
      else this.#release(true);
    });
  }

  #release(rested: boolean): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (let at = 0; at < waiting.length; at++) {
      const waiter = waiting[at] as (typeof waiting)[number];
      if (rested || !waiter.rest) waiter.resolve();
      else append(this.#waiting, waiter);
    }
  }

  #changed(byItself: boolean): void {
    if (byItself && this.#context.work.now() - this.#activity.actedAt > FOLLOW_MS) return;
    if (!byItself) this.#state = "owed";
    else if (this.#state === "read") this.#state = "stale";
    this.#wake(LOOK_MS);
  }

  #wake(delay: number): void {
    if (this.#awake || this.#ended) return;
    this.#awake = true;
    this.#context.work.later(this.#onTimer, delay);
  }

  readonly #onTimer = guard((): void => {
    const { work } = this.#context;
    const now = work.now();
    const inBurst = now - this.#activity.actedAt < LOOK_MS / 2 && now - this.#readAt < RESTLESS_MS.rest;
    // While a page writes history over and over and draws nothing, it has nothing new to show.
    if (inBurst && !this.#unpainted && this.#waiting.length === 0) return work.later(this.#onTimer, LOOK_MS);
    const tick = (isStarved = false): void => {
      this.#awake = this.#unpainted = false;
      if (isStarved && this.#restedFor === 0) this.#activity.starved();
      if (!this.#ended) this.#tick();
    };
    // On a page that is never idle, a slice for each wait would take seconds. Input and frames still come between them.
    if (this.#reading && now - this.#reading.startedAt > RESTLESS_MS.read) return tick();
    // A page that is only being watched needs neither a frame nor idle time, until it seems to be settled.
    const isWatched = this.#restedFor > 0 || now - this.#activity.workedAt < REST_MS - LOOK_MS;
    if (isWatched && this.#state === "read" && !this.#unpainted && !this.#reading && !this.#last.busy) tick();
    else whenIdle(work, this.#unpainted, tick);
  });

  #tick(): void {
    // To read a document that is half parsed would lay it out for nothing.
    if (document.readyState === "loading") return this.#wake(LOOK_MS);
    const activity = this.#activity;
    const now = this.#context.work.now();
    if (!this.#reading) this.#load = activity.load();
    const calmFor = (cap: number): number =>
      now -
      Math.max(activity.workedAt, Math.min(Math.max(activity.changedAt, this.#scrolledAt), activity.workedAt + cap));
    // A hidden page draws nothing, however long it is given.
    const idleFor = this.#load === "idle" && !document.hidden ? calmFor(RESTLESS_MS.rest) : 0;
    const rest = idleFor >= LONG_REST_MS ? LONG_REST_MS : idleFor >= REST_MS ? REST_MS : 0;
    const standsStill = now - activity.changedAt >= LOOK_MS / 2 || now - activity.actedAt >= RESTLESS_MS.read;
    const scrolls =
      now - this.#scrolledAt < SCROLL_MS && now - Math.max(this.#readAt, activity.actedAt) < RESTLESS_MS.rest;
    // What an action has done is read without a pause for someone who is waiting for it.
    const hasPaused = now - this.#readAt >= this.#pause || (this.#state === "owed" && this.#waiting.length > 0);
    const changed = this.#state !== "read" && standsStill && !scrolls && hasPaused;
    const settles = this.#last.busy && this.#load !== "loading";

    const due = this.#reading !== undefined || changed || settles || rest > this.#restedFor;
    if (due && !this.#readSlice(this.#waiting.length > 0 ? AWAITED_SLICE_MS : SLICE_MS)) return this.#wake(0);
    if (rest > this.#restedFor) {
      this.#restedFor = rest;
      if (this.#last.content !== undefined) this.#context.note({ type: "rest", ms: rest });
    }
    const expectsNothing = this.#restedFor > 0 || now - activity.actedAt > PATIENCE_MS || document.hidden;
    if (due || this.#state !== "owed") this.#release(expectsNothing);
    const givenUp = document.hidden || now - activity.actedAt > FOLLOW_MS * 2;
    if (this.#state !== "read" || (this.#restedFor < LONG_REST_MS && !givenUp))
      this.#wake(this.#restedFor > 0 ? LOOK_MS * 3 : LOOK_MS);
  }

  /** Returns whether the reading is over. */
  #readSlice(ms: number): boolean {
    const deadline = performance.now() + ms;
    const { work } = this.#context;
    this.#reading ??= { reader: new ViewReader(this.#context, this.#activity, this.marks), startedAt: work.now() };
    const { reader, startedAt } = this.#reading;
    const view = reader.readUntil(deadline);
    if (!view) return false;
    const torn = this.#activity.changedAt > startedAt && work.now() - this.#activity.workedAt < RESTLESS_MS.rest;
    this.#reading = undefined;
    this.#state = torn ? "owed" : "read";
    this.#readAt = work.now();
    this.#pause = Math.min(PAUSE_MS.last, Math.max(PAUSE_MS.first, (this.#readAt - this.#activity.workedAt) / 4));
    this.#record(view, torn);
    return true;
  }

  #record(view: ViewContent, torn: boolean): void {
    const activity = this.#activity;
    const last = this.#last;
    const lines = toJson(view.lines);
    const drawn = activity.drawn || (last.lines !== undefined && lines !== last.lines);
    const isNew = lines !== this.#linesAtAct && view.lines.length > 0 && view.waits === undefined;
    const answered = isNew && this.#linesAtAct !== undefined;
    this.#context.work.hasRendered = isNew;
    const isBlank = view.lines.length + view.live.length + view.fields.length + (view.marks?.length ?? 0) === 0;
    const starts = activity.starts && isBlank;
    if (drawn !== activity.drawn || answered !== activity.answered || starts !== activity.starts) {
      activity.starts = starts;
      activity.drawn = drawn;
      activity.answered = answered;
      this.#load = activity.load();
    }
    const busy = torn || this.#load === "loading";
    const content = toJson({ ...view, lines: undefined, live: undefined, stack: undefined });
    const same = content === last.content && lines === last.lines;
    // Most frames of adverts and trackers show nothing.
    const isEmpty = window !== top && lines === "[]" && last.lines === undefined;
    if (isEmpty || (same && (busy || !last.busy))) return;
    this.#last = { content, lines, busy };
    this.#context.note({
      type: "view",
      ...view,
      titleStack: this.titleSetter.stack,
      handlerStacks: this.handlers.stacks,
      busy: flag(busy),
      still: flag(!activity.drawn),
      afterInput: flag(this.marks.hasActed),
      changedAt: activity.changedAt || undefined,
    });
  }
}
