import type { Glance } from "../../session/actions/commands.ts";
import type { PageWork } from "../../session/actions/page-work.ts";
import { isAnimating } from "../recorder/views/decoration.ts";

const LOOK_MS = 20;
/** A page that never stops changing is taken as settled after this long with nothing else under way. */
const RESTLESS_MS = 1000;
/** A menu or a tooltip opens after a delay of up to this. */
const OPENING_MS = 300;
/** When to give up on a traversal that the page called for. There may be no such entry. */
const TRAVERSAL_MS = 3000;
/** The tag of the drawer, whose changes are not the page's. */
const DRAWER = "navscope-drawer";
const CHANGES = { subtree: true, childList: true, characterData: true, attributes: true };

export interface Rest extends Partial<Glance> {
  /** How long the document has to stand still. */
  quiet: number;
  /** The longest timer to wait for. */
  timers: number;
  /** When to give up. */
  patience: number;
}

/** A component library sets timers for its ripples and transitions on each click. By delay, whether one has mattered. */
const timersMatter = new Map<number, boolean>();

/** Follows what a page does from a moment on: whether it changes, and when it has nothing more under way. */
export class PageWatch {
  /** Whether the document has changed in any way. */
  changed = false;
  readonly #work: PageWork;
  readonly #since: number;
  readonly #observer: MutationObserver;
  #changedAt: number;
  #touchedAt = 0;
  #ended = false;

  constructor(work: PageWork, since = work.now()) {
    this.#work = work;
    this.#since = since;
    this.#changedAt = work.now();
    this.#observer = new MutationObserver((records) => {
      this.changed = true;
      this.#touchedAt = work.now();
      // Animations change attributes for ever.
      if (records.some(({ type }) => type !== "attributes")) this.#changedAt = work.now();
    });
    this.#observe(document);
  }

  /** Whether the page has changed or asked for something. */
  hasReacted(): boolean {
    return this.changed || this.#work.isRequesting(this.#since);
  }

  end(): void {
    this.#ended = true;
    this.#observer.disconnect();
  }

  /** Resolves with true once the page is settled, or with false if it is still waiting for something. */
  async rest({ quiet, timers, patience, brisk, animations }: Rest): Promise<boolean> {
    const work = this.#work;
    const start = work.now();
    const url = location.href;
    /** By delay, since when nothing but such a timer has been waited for. */
    const awaited = new Map<number, number>();
    for (let busyAt = start; !this.#ended;) {
      await this.#idle(Math.min(quiet, LOOK_MS));
      const now = work.now();
      const delays = work
        .timerDelays(this.#since, timers)
        .filter((delay) => !brisk || (animations && delay <= OPENING_MS) || timersMatter.get(delay) !== false);
      // A library moves a transition on by a class in each of its first frames.
      const moving =
        animations && now - start < RESTLESS_MS && (now - this.#touchedAt < quiet || isAnimating(RESTLESS_MS));
      const working = moving || this.pending().length > 0;
      if (!working && now - this.#changedAt >= quiet)
        for (const delay of delays) awaited.set(delay, awaited.get(delay) ?? now);
      if (working || delays.length > 0) {
        if (now - start >= patience) return false;
        busyAt = now;
      } else if (now - Math.max(busyAt, Math.min(this.#changedAt, busyAt + RESTLESS_MS)) >= quiet) break;
    }
    for (const [delay, since] of awaited)
      timersMatter.set(delay, timersMatter.get(delay) || this.#changedAt > since || location.href !== url);
    return true;
  }

  /** Resolves when `holds`, or when the page has given no sign of work for `ms`. */
  async until(holds: () => boolean, ms: number): Promise<void> {
    for (let busyAt = this.#work.now(); !this.#ended && !holds(); await this.#idle(LOOK_MS)) {
      const now = this.#work.now();
      if (this.pending().length > 0 || this.#work.timerDelays(this.#since, ms).length > 0) busyAt = now;
      if (now - Math.max(busyAt, this.#work.loadedAt) >= ms) return;
    }
  }

  /** What the page has under way. */
  pending(): string[] {
    const work = this.#work;
    const { activeViewTransition } = document as { activeViewTransition?: unknown };
    const traversing = work.now() - (work.traversalAskedAt ?? 0) < TRAVERSAL_MS;
    const navigating = traversing || Boolean(window.navigation?.transition ?? activeViewTransition);
    return [...(navigating ? ["navigation"] : []), ...(work.isRequesting(this.#since) ? ["request"] : [])];
  }

  /** On a busy machine a render can wait in the queue for long, which the time alone would take for rest. */
  #idle(ms: number): Promise<unknown> {
    return new Promise((resolve) => {
      const idle = (): unknown =>
        typeof requestIdleCallback === "function" && !document.hidden
          ? requestIdleCallback(resolve, { timeout: RESTLESS_MS / 4 })
          : resolve(undefined);
      this.#work.later(idle, ms);
    });
  }

  #observe(root: Document | ShadowRoot): void {
    this.#observer.observe(root, CHANGES);
    for (const { shadowRoot, localName } of root.querySelectorAll("*")) {
      if (shadowRoot && localName !== DRAWER) this.#observe(shadowRoot);
    }
  }
}
