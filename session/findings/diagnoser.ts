import { commits, opensDocument } from "../events/opens-document.ts";
import type { SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { LOG_FRAMES } from "../limits.ts";
import { Model } from "../model/model.ts";
import { navigationId } from "../model/navigations.ts";
import type { Navigation } from "../history.ts";
import { parseStack, type ResolveStack } from "../stacks/parse.ts";
import { Visits } from "../views/visits.ts";
import { ExplainedDifferences, type Explained } from "./explained.ts";
import { FindingStore } from "./store.ts";
import type { Finding } from "./finding.ts";
import { Presence } from "../rules/support/presence.ts";
import type { RuleEvent } from "../rules/support/rule.ts";
import { rules } from "../rules/list.ts";

export interface DiagnoseOptions {
  /** Turns a recorded stack into frames, through source maps if it has them. */
  resolveStack?: ResolveStack;
  /** The most events to take in at a time. The rest wait for the next `update`. */
  slice?: number;
  /** A finding's line does not depend on what else the log has, so that a shorter log of one bug gives the same. */
  alone?: boolean;
}

interface WatchedFrame {
  listeners: ((step: RuleEvent) => void)[];
  visits: Visits;
  /** The latest navigation that set out for another document. */
  leaving?: Navigation;
}

/** Runs every rule over a model's log, one event at a time. */
export class Diagnoser {
  readonly #model: Model;
  readonly #slice: number;
  readonly #alone: boolean;
  readonly #store: FindingStore;
  readonly #presence = new Presence();
  readonly #explained = new ExplainedDifferences();
  readonly #frames = new Map<string, WatchedFrame>();
  #next = 0;

  constructor(model: Model, { resolveStack = parseStack, slice = Infinity, alone = false }: DiagnoseOptions = {}) {
    this.#model = model;
    this.#slice = slice;
    this.#alone = alone;
    this.#store = new FindingStore(resolveStack);
    this.update();
  }

  /** Worst first, then oldest first. It is the same array until something about it changes. */
  get findings(): Finding[] {
    return this.#store.findings;
  }

  /** The differences that were explained away. */
  get explained(): Explained[] {
    return this.#explained.all;
  }

  /** The text from views that the findings quote. */
  get quotes(): Set<string> {
    return this.#store.quotes;
  }

  /** The findings that a navigation helps to prove, worst first. */
  findingsOf(navigation: string): Finding[] {
    return this.#store.findingsOf(navigation);
  }

  /** Takes in the events that the model has gained since the last call. */
  update(): void {
    const { events } = this.#model;
    const end = Math.min(events.length, this.#next + this.#slice);
    while (this.#next < end) this.#hear(events[this.#next++] as SessionEvent);
  }

  /** Whether there are events that it has not taken in. */
  get behind(): boolean {
    return this.#next < this.#model.events.length;
  }

  /** Call this when `resolveStack` has learnt more, as when a source map has loaded. */
  resolveAgain(): void {
    this.#store.forgetSources();
  }

  #hear(event: SessionEvent): void {
    this.#presence.note(event);
    const frame = this.#frames.get(event.frame) ?? this.#watch(event.frame);
    const arrives = opensDocument(event) || event.type === "loaderror";
    const navigation = this.#navigationOf(event, frame, arrives);
    if (event.type === "navigate" && !event.destination.sameDocument) frame.leaving = navigation;
    const arriving = commits(event) ? navigation : undefined;
    frame.visits.note(event, arriving);
    const committed = event.type === "loaderror" ? undefined : arriving;
    const step = { event, navigation, committed, visit: frame.visits.current };
    for (const listener of frame.listeners) listener(step);
    if (event.type === "rest" && step.visit) this.#explained.note(step.visit, frame.visits);
    if (event.type === "view" && step.visit?.view === event) this.#store.noteView(step.visit);
    if (!this.#alone && (committed?.type === "push" || committed?.type === "replace")) this.#store.noteWrite(committed);
    if (committed?.type === "push" && committed.from) this.#presence.pushed = committed;
  }

  #navigationOf(event: SessionEvent, { leaving }: WatchedFrame, arrives: boolean): Navigation | undefined {
    if ((arrives || event.type === "pagehide") && leaving?.events.includes(event)) return leaving;
    const model = this.#model;
    const named = "nav" in event && event.nav !== undefined && model.navigation(navigationId(event.doc, event.nav));
    if (named) return named;
    const begins = arrives || event.type === "navigate" || event.type === "callerror";
    return begins || event.type === "currententrychange"
      ? model.navigation(navigationId(event.doc, event.seq))
      : undefined;
  }

  #watch(id: string): WatchedFrame {
    if (this.#frames.size >= LOG_FRAMES * 2) {
      for (const old of Array.from(this.#frames.keys()).slice(0, LOG_FRAMES))
        if (old !== TOP_FRAME) this.#frames.delete(old);
    }
    const visits = new Visits();
    const listeners = rules.map((rule) =>
      rule.watch((found) => this.#store.report(rule, found), this.#presence, visits),
    );
    const frame = { listeners, visits };
    this.#frames.set(id, frame);
    return frame;
  }
}

/** The findings of a whole log. */
export const diagnose = (events: Iterable<SessionEvent>, options?: DiagnoseOptions): Finding[] =>
  new Diagnoser(new Model(events), options).findings;
