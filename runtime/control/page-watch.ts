import type { PageWork } from "../../session/actions/page-work.ts";

const LOOK_MS = 20;
/** A page that never stops changing is taken as at rest after this long with nothing else under way. */
const RESTLESS_MS = 1000;
/** When to give up on a traversal that the page called for. There may be no such entry. */
const TRAVERSAL_MS = 3000;
/** The tag of the drawer, whose changes are not the page's. */
const DRAWER = "navscope-drawer";
const CHANGES = { subtree: true, childList: true, characterData: true, attributes: true };

export interface Rest {
  /** How long the document has to stand still. */
  quiet: number;
  /** The longest timer to wait for. */
  timers: number;
  /** When to give up. */
  patience: number;
}

/** Follows what a page does from a moment on: whether it changes, and when it has nothing more under way. */
export class PageWatch {
  /** Whether the document has changed in any way. */
  changed = false;
  readonly #work: PageWork;
  readonly #since: number;
  readonly #observer: MutationObserver;
  #changedAt: number;
  #ended = false;

  constructor(work: PageWork, since = work.now()) {
    this.#work = work;
    this.#since = since;
    this.#changedAt = work.now();
    this.#observer = new MutationObserver((records) => {
      this.changed = true;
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

  /** Resolves with true once the page is at rest, or with false if it is still waiting for something. */
  async rest({ quiet, timers, patience }: Rest): Promise<boolean> {
    const start = this.#work.now();
    for (let busyAt = start; !this.#ended;) {
      await this.#idle(Math.min(quiet, LOOK_MS));
      const now = this.#work.now();
      if (this.#isBusy(timers)) {
        if (now - start >= patience) return false;
        busyAt = now;
      } else if (now - Math.max(busyAt, Math.min(this.#changedAt, busyAt + RESTLESS_MS)) >= quiet) break;
    }
    return true;
  }

  /** Resolves when `holds`, or when the page has given no sign of work for `ms`. */
  async until(holds: () => boolean, ms: number): Promise<void> {
    for (let busyAt = this.#work.now(); !this.#ended && !holds(); await this.#idle(LOOK_MS)) {
      const now = this.#work.now();
      if (this.#isBusy(ms)) busyAt = now;
      if (now - Math.max(busyAt, this.#work.loadedAt) >= ms) return;
    }
  }

  #isBusy(timers: number): boolean {
    const work = this.#work;
    const { activeViewTransition } = document as { activeViewTransition?: unknown };
    const traversing = work.now() - (work.traversalAskedAt ?? 0) < TRAVERSAL_MS;
    const navigating = traversing || Boolean(window.navigation?.transition ?? activeViewTransition);
    return navigating || work.isRequesting(this.#since) || work.hasTimer(this.#since, timers);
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
