import { append, guard, listen } from "../builtins.ts";
import type { Context } from "../context.ts";
import { onlyMovesOwn } from "../own-element.ts";
import { isAnimating, onlyDecorates } from "./decoration.ts";
import { LiveNodes } from "./live-nodes.ts";

/** A change that comes this long after the last piece of work is taken for one that the page makes by itself. */
const AFTERMATH_MS = 250;
/** The longest timer that may be a render, and how long after an action a page that has been drawn may set one. */
const TIMER_MS = 5000;
const TIMER_SET_MS = 1000;
/** Once a page has answered an action, a longer timer only tidies up: after a ripple, a toast or a tooltip. */
const SHORT_TIMER_MS = 1000;
/** How long after an action or a change an animation is waited for. */
const ANIMATION_MS = 2000;
/** A request may be a long poll. A page that has not been drawn is waited for longer than one that has. */
const REQUEST_MS = { drawn: 10_000, undrawn: 30_000 };
/** How many scripts make an app that loads in parts, and how long it may take over one. */
const STARTING = { scripts: 2, ms: 2000 };
const CHANGES = { subtree: true, childList: true, characterData: true, attributes: true };

const { MutationObserver } = globalThis;

/** `loading`: its view is not yet the entry's. `waiting`: it can be used, and a timer or an animation may change it. */
export type Load = "loading" | "waiting" | "idle";

export type Trigger = "input" | "arrival" | "commit";

/** What a page has done since the latest input or navigation, and whether it has more under way. */
export class Activity {
  readonly live = new LiveNodes();
  actedAt: number;
  /** When the document last changed in answer to an action, and when the page last had work under way. */
  changedAt = 0;
  workedAt: number;
  /** It has been drawn since the latest input or traversal. */
  drawn = false;
  /** Since then it has also shown other lines, with no sign of loading. */
  answered = false;
  /** The document has shown nothing yet. */
  starts = window === top;
  /** When the user first did anything in this document. */
  firstInputAt = Infinity;

  readonly #context: Context;
  readonly #observer: MutationObserver;
  readonly #observed = new WeakSet<Node>();
  readonly #onChange: (byItself: boolean) => void;
  /** When the work that still counts began. */
  #since: number;
  #idle = false;
  /** When the latest input or traversal was, what has come of it, and whether the document has changed at all since. */
  #freshAt = 0;
  #cause: "input" | "link" | "arrival" = "arrival";
  #stirred = false;
  #scripts: Element[] = [];

  constructor(context: Context, onChange: (byItself: boolean) => void) {
    this.#context = context;
    this.#onChange = onChange;
    this.actedAt = this.workedAt = this.#since = context.work.now();
    this.#observer = new MutationObserver(guard((records: MutationRecord[]) => this.#hear(records)));
    this.observe(document);
  }

  observe(root: Document | ShadowRoot): void {
    if (!this.#observed.has(root)) this.#observer.observe(root, CHANGES);
    this.#observed.add(root);
  }

  end(): void {
    this.#observer.disconnect();
  }

  /** A `commit` is what an input or a traversal has led to. */
  act(kind: Trigger): void {
    this.actedAt = this.workedAt = this.#context.work.now();
    if (this.#idle && this.actedAt - this.changedAt > AFTERMATH_MS) this.#since = this.actedAt - 1;
    this.#idle = false;
    if (kind === "commit") return void (this.#cause = this.#cause === "arrival" ? "arrival" : "link");
    if (kind === "input") this.firstInputAt = Math.min(this.firstInputAt, this.actedAt);
    this.#cause = kind;
    this.#freshAt = this.actedAt;
    this.drawn = this.answered = this.#stirred = false;
  }

  /** The page has left no idle time. A render that is cut into many tasks shows in no other way. */
  starved(): void {
    const now = this.#context.work.now();
    if (!this.answered && now - this.actedAt < TIMER_MS) this.workedAt = now;
  }

  load(): Load {
    const now = this.#context.work.now();
    const awaits = now - this.actedAt < REQUEST_MS[this.drawn ? "drawn" : "undrawn"] && this.#isRequesting();
    const { activeViewTransition } = document as { activeViewTransition?: unknown };
    const moving = now - this.actedAt < ANIMATION_MS || now - this.workedAt < AFTERMATH_MS;
    const animates = moving && now - this.actedAt < TIMER_MS && (activeViewTransition || isAnimating(TIMER_MS));
    const timed = this.#hasTimer();
    const loading = awaits || this.#isImporting(now) || window.navigation?.transition;
    this.#idle = !loading && !timed && !animates;
    if (this.#idle) return "idle";
    this.workedAt = now;
    const owesPage = this.#cause !== "input" && ((timed && !this.drawn) || (animates && !this.answered));
    return loading || owesPage ? "loading" : "waiting";
  }

  /** Whether what has just changed is the work of a timer from before the user did anything. */
  get followsNoInput(): boolean {
    const { fired } = this.#context.work;
    if (this.firstInputAt === Infinity) return true;
    if (!fired || fired.setAt >= this.firstInputAt || fired.firedAt < this.#freshAt) return false;
    return Math.abs(this.changedAt - fired.firedAt) < AFTERMATH_MS;
  }

  /** Nothing tells of an `import()` until it is over, so a blank page that has just had some code is waiting for more. */
  #isImporting(now: number): boolean {
    const { scripts, work } = this.#context;
    if (!this.starts || scripts.urls.length < STARTING.scripts) return false;
    return now - work.loadedAt < STARTING.ms && now - this.actedAt < REQUEST_MS.undrawn;
  }

  #hasTimer(): boolean {
    const until = this.actedAt + (this.drawn ? TIMER_SET_MS : TIMER_MS);
    const hasAnswered = this.answered || (this.#cause !== "arrival" && this.#stirred);
    let found = false;
    this.#context.work.timers.forEach(({ setAt, delay }) => {
      const longest = hasAnswered || setAt < this.#freshAt - 1 ? SHORT_TIMER_MS : TIMER_MS;
      found ||= setAt >= this.#since && setAt <= until && delay <= longest;
    });
    return found;
  }

  #isRequesting(): boolean {
    const loadsCode = this.#scripts.length > 0 || document.readyState === "interactive";
    return loadsCode || this.#context.work.isRequesting(this.#since, false);
  }

  /** Bundlers load a lazy route's code by adding these to the head. */
  #awaitScript(element: Element): void {
    if (
      !element.matches?.("script[src]:not([nomodule]), link[rel=modulepreload]") ||
      document.readyState !== "complete"
    )
      return;
    const done = (): void => {
      const others: Element[] = [];
      for (let at = 0; at < this.#scripts.length; at++)
        if (this.#scripts[at] !== element) append(others, this.#scripts[at] as Element);
      this.#scripts = others;
    };
    append(this.#scripts, element);
    listen(element, "load", done);
    listen(element, "error", done);
    // One that is never fetched fires neither.
    this.#context.work.later(done, TIMER_MS);
  }

  #hear(records: MutationRecord[]): void {
    const first = records[0] as MutationRecord;
    if (onlyMovesOwn(records)) return;
    const now = this.#context.work.now();
    const { fired } = this.#context.work;
    const isLate = fired && fired.setAt >= this.#since && fired.setAt <= this.actedAt + TIMER_SET_MS;
    const workedAt = Math.max(this.workedAt, this.changedAt, this.#context.pressedAt ?? 0, isLate ? fired.firedAt : 0);
    const quiet = this.#idle && now - workedAt > AFTERMATH_MS;
    // The first change after an action may be its late effect, unless that part of the page has changed by itself before.
    const polled = this.#context.work.isPolling && this.#context.work.polledAt > this.actedAt;
    const byItself = this.#context.ticking || polled || (quiet && (this.drawn || this.live.isIn(first.target)));
    if (byItself && this.live.add(records, Boolean(this.#context.ticking))) return this.#onChange(true);

    this.#stirred = true;
    if (onlyDecorates(records)) return this.#onChange(false);
    this.changedAt = now;
    for (let at = 0; at < records.length && at < 100; at++) {
      const { type, target, addedNodes } = records[at] as MutationRecord;
      if (target === document.head && addedNodes[0]) this.#awaitScript(addedNodes[0] as Element);
      else this.drawn ||= type !== "attributes" && !document.head?.contains(target);
    }
    this.#onChange(false);
  }
}
