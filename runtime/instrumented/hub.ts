import type { Command, CommandResult, Connection } from "../../session/actions/commands.ts";
import type { RecordedEvent, SessionEvent } from "../../session/events/schema.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { Log } from "../../session/log.ts";
import { createBacklog } from "../recorder/backlog.ts";
import type { Sink } from "../recorder/recorder.ts";
import { loadStoredLog, storeLog } from "./stored-log.ts";

type Run = (command: Command, answer: (result: CommandResult) => void) => void;

/** The session of a window and its same-origin frames, each of which runs its own copy of the script. */
export interface Hub extends Connection {
  readonly log: Log;
  /** Returns the frame's id, and where it sends each event. The log has them through JSON, so it keeps no frame alive. */
  join(frame: Window, run: Run, toJson: (event: RecordedEvent) => string): { id: string; receive: Sink };
}

export function createHub(): Hub {
  const log = new Log();
  const ids = new WeakMap<Window, string>([[window, TOP_FRAME]]);
  const runners = new Map<string, Run>();
  const listeners = new Set<(events: SessionEvent[]) => void>();
  // Frames of one origin share sessionStorage, and only the tab's own session outlives its document.
  const persists = window === top;
  let unsent: SessionEvent[] = [];
  let leaving = false;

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

  /** Takes in what other documents recorded: all of it at the start, and what is new after the back/forward cache. */
  function resume(): void {
    const last = log.model.events.at(-1);
    const stored = persists ? loadStoredLog() : [];
    const overlap = stored.findLastIndex((event) => event.doc === last?.doc && event.seq === last.seq);
    add(stored.slice(overlap + 1), 0);
  }

  const backlog = createBacklog<{ id: string; event: RecordedEvent; toJson(event: RecordedEvent): string }>((items) => {
    for (const { id, event, toJson } of items) {
      const json = toJson(event);
      add([Object.assign(JSON.parse(json) as RecordedEvent, { frame: id })], json.length);
    }
  });

  resume();
  return {
    get log() {
      backlog.flush();
      return log;
    },
    join(frame, run, toJson) {
      const id = ids.get(frame) ?? Math.random().toString(36).slice(2, 8);
      ids.set(frame, id);
      runners.set(id, run);
      return {
        id,
        receive(event) {
          if (event.type === "pagehide" && !event.persisted && runners.get(id) === run) runners.delete(id);
          if (event.type === "document") runners.set(id, run);
          if (id === TOP_FRAME && event.type === "pageshow") resume();
          if (id === TOP_FRAME && (event.type === "pagehide" || event.type === "pageshow"))
            leaving = event.type === "pagehide";
          backlog.add({ id, event, toJson });
          if (leaving || listeners.size > 0) backlog.flush();
          if (leaving && persists) storeLog(log.model.events);
        },
      };
    },
    subscribe(listener) {
      backlog.flush();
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
