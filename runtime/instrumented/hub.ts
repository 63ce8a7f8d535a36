import type { Command, CommandResult, Connection } from "../../session/actions/commands.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { DRAFTS, DRAFTS_SIZE } from "../../session/limits.ts";
import { Log } from "../../session/log.ts";
import { append } from "../recorder/builtins.ts";
import type { Draft } from "../recorder/draft.ts";
import { CarryOver } from "./carry-over.ts";

type Run = (command: Command, answer: (result: CommandResult) => void) => void;
/** Gives an event's JSON, in the frame that recorded it. */
type Write = (draft: Draft) => string;

/** When too many drafts wait, this many are taken into the log, so that no one navigation pays for them all. */
const SLICE = 100;

/** The session of a window and its same-origin frames, each of which runs its own copy of the script. */
export interface Hub extends Connection {
  /** Reading it brings it up to date. Until then, events are kept as drafts. */
  readonly log: Log;
  /** Resolves when the log can have the page that was showing before this one came back. */
  caughtUp(): Promise<void>;
  /** Returns the frame's id, and where it sends each event. The log has them through JSON, so it keeps no frame alive. */
  join(frame: Window, run: Run, write: Write): { id: string; receive: (draft: Draft) => void };
}

export function createHub(): Hub {
  const log = new Log();
  const ids = new WeakMap<Window, string>([[window, TOP_FRAME]]);
  const runners = new Map<string, Run>();
  const listeners = new Set<(events: SessionEvent[]) => void>();
  let unsent: SessionEvent[] = [];
  let waiting: { frame: string; draft: Draft; write: Write }[] = [];
  let waitingSize = 0;

  // Later, so that a listener which navigates does not do so in the middle of the browser's dispatch.
  function notify(): void {
    const events = unsent;
    unsent = [];
    for (const listener of Array.from(listeners)) {
      try {
        listener(events);
      } catch (error) {
        reportError(error);
      }
    }
  }

  function add(events: SessionEvent[], size: number): void {
    log.add(events, size);
    if (listeners.size === 0 || events.length === 0) return;
    if (unsent.length === 0) queueMicrotask(notify);
    for (const event of events) unsent.push(event);
  }

  function takeIn(count = waiting.length): void {
    const due = waiting.slice(0, count);
    waiting = waiting.slice(count);
    for (const { frame, draft, write } of due) {
      waitingSize -= draft.size;
      const json = write(draft);
      add([Object.assign(JSON.parse(json) as SessionEvent, { frame })], json.length);
    }
  }

  function upToDate(): Log {
    carryOver?.stopWaiting();
    takeIn();
    return log;
  }

  function onStored(events: SessionEvent[]): void {
    add(events, 0);
    if (listeners.size > 0) takeIn();
  }

  // Frames of one origin share sessionStorage, and only the tab's own session outlives its document.
  const carryOver = window === top ? new CarryOver(log, onStored) : undefined;

  function receive(frame: string, draft: Draft, write: Write): void {
    const { type } = draft.event;
    carryOver?.noticeReturn(type === "pageshow");
    append(waiting, { frame, draft, write });
    waitingSize += draft.size;
    const leaves = carryOver?.leaving || (type === "pagehide" && frame === TOP_FRAME);
    // A frame's drafts hold its window, and only it can write them.
    if (leaves || type === "pagehide") upToDate();
    if (leaves) carryOver?.store();
    if (carryOver?.isWaiting) return;
    if (listeners.size > 0) takeIn();
    else if (waiting.length > DRAFTS || waitingSize > DRAFTS_SIZE) takeIn(SLICE);
  }

  return {
    get log() {
      return upToDate();
    },
    caughtUp: async () => carryOver?.arrival,
    join(frame, run, write) {
      const id = ids.get(frame) ?? Math.random().toString(36).slice(2, 8);
      ids.set(frame, id);
      runners.set(id, run);
      return {
        id,
        receive(draft) {
          const { event } = draft;
          if (event.type === "pagehide" && !event.persisted && runners.get(id) === run) runners.delete(id);
          if (event.type === "document") runners.set(id, run);
          receive(id, draft, write);
        },
      };
    },
    subscribe(listener) {
      if (!carryOver?.isWaiting) takeIn();
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    send: (frame, command) =>
      new Promise((resolve) => {
        const run = runners.get(frame);
        if (run) run(command, resolve);
        else resolve({ ok: false, message: "That frame is gone." });
      }),
  };
}
