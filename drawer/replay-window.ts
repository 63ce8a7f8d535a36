import type { ReplayWindow } from "../panel/shell.ts";
import { clearDrawerState } from "../runtime/instrumented/drawer-state.ts";
import { hubOf } from "../runtime/instrumented/hub-of.ts";
import type { Hub } from "../runtime/instrumented/hub.ts";
import type { Command, CommandResult } from "../session/actions/commands.ts";
import type { SessionEvent } from "../session/events/schema.ts";
import { TOP_FRAME } from "../session/events/top-frame.ts";
import { Log } from "../session/log.ts";
import { originOf } from "../session/urls.ts";

/** Nothing tells an opener that its window has a new page, so it looks this often. */
const LOOK_MS = 20;
const PATIENCE_MS = 15_000;
const UNREACHABLE = "The replay's window shows a page that is of another origin, or that does not load Navscope.";

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, LOOK_MS));

/** A window of the same origin, driven through the instrumented build of each page that it loads. */
class OpenedWindow implements ReplayWindow {
  readonly log = new Log();
  readonly #window: Window;
  readonly #onClosed: () => void;
  readonly #listeners = new Set<(events: SessionEvent[]) => void>();
  #last: SessionEvent | undefined;
  #blank = true;

  constructor(opened: Window, onClosed: () => void) {
    this.#window = opened;
    this.#onClosed = onClosed;
  }

  subscribe(listener: (events: SessionEvent[]) => void): () => void {
    this.#listeners.add(listener);
    if (this.#listeners.size === 1) void this.#watch();
    return () => void this.#listeners.delete(listener);
  }

  async send(frame: string, command: Command): Promise<CommandResult> {
    const move = command.kind === "move" ? command.move : undefined;
    if (this.#blank && move?.kind === "load" && move.url) return this.#loadFirst(move.url);
    const hub = this.#blank ? undefined : await this.#hubOtherThan(undefined);
    if (!hub) return { ok: false, message: UNREACHABLE };

    let answer: CommandResult | undefined;
    const answered = new Promise<void>((resolve) => {
      void hub.send(frame, command).then((result) => {
        answer = { ...result };
        resolve();
      });
    });
    // A page that unloads never answers.
    const waits = (): boolean => !answer && this.#hub === hub;
    while (waits()) await Promise.race([answered, pause()]);
    const result = answer ?? { ok: !(move && "dry" in move), unloading: true };
    // The hub is the top frame's, and outlasts the pages of the others.
    if (result.unloading && frame === TOP_FRAME && !(await this.#hubOtherThan(hub)))
      return { ...result, silent: true, message: UNREACHABLE };
    this.#takeEvents();
    return result;
  }

  close(): void {
    this.#listeners.clear();
    this.#window.close();
  }

  get #hub(): Hub | undefined {
    try {
      return this.#window.closed ? undefined : hubOf(this.#window);
    } catch {
      return undefined;
    }
  }

  async #loadFirst(url: string): Promise<CommandResult> {
    if (originOf(url) !== location.origin)
      return { ok: false, message: `The drawer can play only on ${location.origin}.` };
    this.#blank = false;
    this.#window.location.replace(url);
    const hub = await this.#hubOtherThan(undefined);
    this.#takeEvents();
    return hub ? { ok: true, unloading: true } : { ok: false, message: UNREACHABLE };
  }

  async #hubOtherThan(old: Hub | undefined): Promise<Hub | undefined> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline && !this.#window.closed; await pause()) {
      const hub = this.#hub;
      if (hub && hub !== old) return hub;
    }
    return undefined;
  }

  async #watch(): Promise<void> {
    for (; this.#listeners.size > 0; await pause()) {
      if (this.#window.closed) return this.#onClosed();
      this.#takeEvents();
    }
  }

  /** Each page's log begins with that of the pages before. */
  #takeEvents(): void {
    const all = this.#hub?.log.model.events ?? [];
    const last = this.#last;
    const known = all.findLastIndex(
      ({ doc, seq, type }) => doc === last?.doc && seq === last.seq && type === last.type,
    );
    // A copy, since an object keeps its page alive.
    const events = structuredClone(all.slice(known + 1));
    if (events.length === 0) return;
    this.#last = events.at(-1);
    this.log.add(events);
    for (const listener of Array.from(this.#listeners)) listener(events);
  }
}

/** A replay loads pages, which would end the drawer that plays it. So it gets a window of its own. */
export function openReplayWindow(onClosed: () => void): ReplayWindow {
  // Not a tab, which would hide this one and so slow its timers.
  const opened = open("about:blank", "_blank", `popup,width=${innerWidth},height=${innerHeight}`);
  if (!opened) throw new Error("The replay needs a window of its own. Allow pop-ups for this site, and play again.");
  clearDrawerState(opened);
  return new OpenedWindow(opened, onClosed);
}
