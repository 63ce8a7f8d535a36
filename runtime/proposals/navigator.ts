import { veto, watchAttempts } from "./base/attempts.ts";
import { entryOf, watchClassicState } from "./base/classic-state.ts";
import { currentKey, onEviction } from "./base/entry-store.ts";
import { addMembers, invalidState, requireNavigation } from "./base/extend.ts";

export interface FrameEvent extends Event {
  readonly frame: HistoryFrame;
}

export interface FrameUpdate {
  url?: URL | string;
  params?: unknown;
  replace?: boolean;
}

/** A listener cancels by `preventDefault()`, or by returning false. */
type Listener = (event: FrameEvent) => unknown;

const RETRIES = 5;
const RETRY_MS = 30;

const listeners = new WeakMap<object, Map<string, Set<Listener>>>();

class Emitter<Type extends string> {
  /** Returns the way to remove it. */
  addListener(type: Type, listener: Listener): () => void {
    const own = listeners.get(this) ?? new Map<string, Set<Listener>>();
    listeners.set(this, own.set(type, (own.get(type) ?? new Set()).add(listener)));
    return () => this.removeListener(type, listener);
  }

  removeListener(type: Type, listener: Listener): void {
    listeners.get(this)?.get(type)?.delete(listener);
  }
}

/** Returns false if it was cancelled. */
function emit<Type extends string>(on: Emitter<Type>, type: Type, frame: HistoryFrame, cancelable = false): boolean {
  const event = Object.assign(new Event(type, { cancelable }), { frame });
  for (const listener of Array.from(listeners.get(on)?.get(type) ?? [])) {
    try {
      if (listener(event) === false) event.preventDefault();
    } catch (error) {
      reportError(error);
    }
  }
  return !event.defaultPrevented;
}

/** A slot in the history. A replace changes its `url` and `params`, and keeps the frame. */
export class HistoryFrame extends Emitter<"focus" | "blur" | "beforeRemove" | "evicted"> {
  readonly key: string;
  #entry: NavigationHistoryEntry | undefined;

  constructor(key: string) {
    super();
    this.key = key;
    this.#entry = entryOf(key);
  }

  get #latest(): NavigationHistoryEntry | undefined {
    return (this.#entry = entryOf(this.key) ?? this.#entry);
  }

  get url(): URL {
    return new URL(this.key ? (this.#latest?.url ?? "about:blank") : location.href);
  }

  get params(): unknown {
    return this.#latest?.getState() ?? watchClassicState()(this.key) ?? undefined;
  }
}

const frames = new Map<string, HistoryFrame>();
/** The `info` of an `update()`, which must stay in the document whether or not a router intercepts it. */
const UPDATE = Object.freeze({ navigator: "update" });

function frameOf(key: string): HistoryFrame {
  if (!frames.has(key)) frames.set(key, new HistoryFrame(key));
  return frames.get(key) as HistoryFrame;
}

async function arrival({ committed, finished }: NavigationResult): Promise<HistoryFrame> {
  const [entry] = await Promise.all([committed, finished]);
  return frameOf(entry?.key ?? currentKey());
}

/** For a moment after a cancelled traversal, Chromium refuses the next with "Invalid key". */
async function traverse(key: string | undefined, tries = RETRIES): Promise<HistoryFrame> {
  if (key === undefined) throw invalidState("There is no such frame.");
  try {
    return await arrival(navigation.traverseTo(key));
  } catch (error) {
    const refused = (error as Partial<Error> | null)?.message === "Invalid key" && entryOf(key);
    if (!refused || tries === 0) throw error;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    return traverse(key, tries - 1);
  }
}

const neighbour = (delta: number): string | undefined =>
  navigation.entries()[(navigation.currentEntry?.index ?? 0) + delta]?.key;

export class HistoryNavigator extends Emitter<"frameChange" | "navigation"> {
  getFrame(): HistoryFrame {
    return frameOf(currentKey());
  }

  getStack(): { frames: HistoryFrame[]; index: number } {
    return { frames: navigation.entries().map(({ key }) => frameOf(key)), index: navigation.currentEntry?.index ?? -1 };
  }

  navigateTo(key: string): Promise<HistoryFrame> {
    return traverse(key);
  }

  back(): Promise<HistoryFrame> {
    return traverse(neighbour(-1));
  }

  forward(): Promise<HistoryFrame> {
    return traverse(neighbour(1));
  }

  async update(change: (now: { url: URL; params: unknown }) => FrameUpdate | void): Promise<HistoryFrame> {
    const frame = this.getFrame();
    const { url = frame.url, params = frame.params, replace } = change({ url: frame.url, params: frame.params }) ?? {};
    const { href, origin } = new URL(url, location.href);
    if (origin !== location.origin) throw new DOMException(`${href} is of another origin.`, "SecurityError");
    return arrival(navigation.navigate(href, { state: params, history: replace ? "replace" : "push", info: UPDATE }));
  }
}

/** Adds `history.navigator`. */
export function installNavigator(): void {
  requireNavigation();
  if ("navigator" in history) return;
  const navigator = new HistoryNavigator();
  watchClassicState();
  addMembers(History.prototype, {
    get navigator() {
      return navigator;
    },
  });
  watchAttempts({
    start({ event, from }) {
      const { navigationType, cancelable, downloadRequest, destination } = event;
      const leaves = (navigationType === "push" || navigationType === "traverse") && downloadRequest === null;
      const frame = frames.get(from.key);
      if (leaves && frame && !emit(frame, "beforeRemove", frame, cancelable)) return veto(event);
      if (event.info !== UPDATE || event.signal.aborted) return;
      const samePage = new URL(destination.url).pathname === location.pathname;
      event.intercept(samePage ? { focusReset: "manual", scroll: "manual" } : {});
    },
    commit({ event: { navigationType }, from }) {
      const [left, frame] = [frames.get(from.key), navigator.getFrame()];
      if (from.key !== frame.key) {
        if (left) emit(left, "blur", left);
        emit(frame, "focus", frame);
      }
      if (navigationType !== "reload")
        emit(navigator, navigationType === "traverse" ? "navigation" : "frameChange", frame);
    },
  });
  onEviction((key) => {
    const frame = frames.get(key);
    if (frame) emit(frame, "evicted", frame);
    frames.delete(key);
  });
}
