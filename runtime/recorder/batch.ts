import type { RecordedEvent } from "../../session/events/schema.ts";
import { createBacklog } from "./backlog.ts";
import { toJson } from "./builtins.ts";
import type { Sink } from "./recorder.ts";

const FULL_SIZE = 500_000;

/** `json` is an array of events. `leaving` is true from the document's `pagehide` on. */
export type SendBatch = (json: string, leaving: boolean) => void;

export interface Batcher {
  add: Sink;
  flush(): void;
}

/** Gathers events into few messages, but holds none back when the document may be about to go. */
export function createBatcher(send: SendBatch): Batcher {
  let leaving = false;
  const backlog = createBacklog<RecordedEvent>((events) => {
    for (let at = 0, json = ""; at < events.length; at++) {
      json += (json && ",") + toJson(events[at]);
      if (json.length <= FULL_SIZE && at < events.length - 1) continue;
      send(`[${json}]`, leaving);
      json = "";
    }
  });

  function add(event: RecordedEvent): void {
    const { type } = event;
    if (type === "pagehide" || type === "pageshow") leaving = type === "pagehide";
    backlog.add(event);
    // A traversal's call has to reach the log before the navigate event that it causes in another frame.
    if (leaving || type === "call" || type === "action") backlog.flush();
  }

  return { add, flush: backlog.flush };
}
