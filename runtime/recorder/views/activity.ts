import { append, guard, listen } from "../builtins.ts";
import type { Context } from "../context.ts";
import { OWN_ELEMENT } from "../own-element.ts";
import { LiveNodes } from "./live-nodes.ts";

/** A change that comes this long after the last piece of work is taken for one that the page makes by itself. */
const AFTERMATH_MS = 250;
/** The longest timer that may be a render, and how long after an act a page that has been drawn may set one. */
const TIMER_MS = 5000;
const TIMER_SET_MS = 1000;
/** How long after an act or a change an animation is waited for. */
const ANIMATION_MS = 2000;
/** A request may be a long poll. A page that has not been drawn is waited for longer than one that has. */
const REQUEST_MS = { drawn: 10_000, undrawn: 30_000 };
const CHANGES = { subtree: true, childList: true, characterData: true, attributes: true };

const { MutationObserver } = globalThis;

/** `loading`: its view is not yet the entry's. `waiting`: it has drawn something, and a timer may draw more. */
export type Load = "loading" | "waiting" | "idle";

function isAnimating(): boolean {
  const animations = document.getAnimations?.() ?? [];
  for (let at = 0; at < animations.length && at < 200; at++) {
    const { playState, effect } = animations[at] as Animation;
    if (playState === "running" && Number(effect?.getComputedTiming().endTime) <= TIMER_MS) return true;
  }
  return false;
}

/** What a page has done since the latest input or navigation, and whether it has more under way. */
export class Activity {
  readonly live = new LiveNodes();
  actedAt: number;
  /** When the document last changed in answer to an act, and when the page last had work under way. */
  changedAt = 0;
  workedAt: number;
  /** It has been drawn since the latest input or traversal. */
  drawn = false;

  readonly #context: Context;
  readonly #observer: MutationObserver;
  readonly #observed = new WeakSet<Node>();
  readonly #onChange: (byItself: boolean) => void;
  /** When the work that still counts began. */
  #since: number;
  #idle = false;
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

  /** `fresh`: it is an input or a traversal, and not the commit that one of those has led to. */
  act(fresh: boolean): void {
    this.actedAt = this.workedAt = this.#context.work.now();
    if (this.#idle && this.actedAt - this.changedAt > AFTERMATH_MS) this.#since = this.actedAt - 1;
    if (fresh) this.drawn = false;
    this.#idle = false;
  }

  load(): Load {
    const { work } = this.#context;
    const now = work.now();
    const awaits = now - this.actedAt < REQUEST_MS[this.drawn ? "drawn" : "undrawn"] && this.#isRequesting();
    const { activeViewTransition } = document as { activeViewTransition?: unknown };
    const moving = now - this.actedAt < ANIMATION_MS || now - this.workedAt < AFTERMATH_MS;
    const animates = moving && now - this.actedAt < TIMER_MS && (activeViewTransition || isAnimating());
    let timed = false;
    work.timers.forEach(({ setAt, delay }) => {
      const until = this.actedAt + (this.drawn ? TIMER_SET_MS : TIMER_MS);
      timed ||= setAt >= this.#since && setAt <= until && delay <= TIMER_MS;
    });
    const loading = awaits || animates || window.navigation?.transition;
    this.#idle = !loading && !timed;
    if (!this.#idle) this.workedAt = now;
    return loading || (timed && !this.drawn) ? "loading" : timed ? "waiting" : "idle";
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
    if (records.length === 1 && (first.addedNodes[0] as Partial<Element> | undefined)?.localName === OWN_ELEMENT)
      return;
    const now = this.#context.work.now();
    const quiet = this.#idle && now - this.workedAt > AFTERMATH_MS && now - this.changedAt > AFTERMATH_MS;
    // The first change after an act may be its late effect, unless that part of the page has changed by itself before.
    const polled = this.#context.work.isPolling && this.#context.work.polledAt > this.actedAt;
    const byItself = this.#context.ticking || polled || (quiet && (this.drawn || this.live.isIn(first.target)));
    if (byItself && this.live.add(records, Boolean(this.#context.ticking))) return this.#onChange(true);

    this.changedAt = now;
    for (let at = 0; at < records.length && at < 100; at++) {
      const { type, target, addedNodes } = records[at] as MutationRecord;
      if (target === document.head && addedNodes[0]) this.#awaitScript(addedNodes[0] as Element);
      else this.drawn ||= type !== "attributes" && !document.head?.contains(target);
    }
    this.#onChange(false);
  }
}
