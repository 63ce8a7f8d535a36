import type { RecordedEvent } from "../../session/events/schema.ts";
import { clearTimeout, setTimeout, toJson } from "./builtins.ts";
import type { Sink } from "./recorder.ts";

const DELAY_MS = 25;
const FULL_SIZE = 500_000;

/** `json` is an array of events. `leaving` is true from the document's `pagehide` on. */
export type SendBatch = (json: string, leaving: boolean) => void;

export interface Batcher {
  add: Sink;
  flush(): void;
}

/** Gathers events into few messages, but holds none back when the document may be about to go. */
export function createBatcher(send: SendBatch): Batcher {
  let json = "";
  let leaving = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = json;
    timer = undefined;
    json = "";
    if (batch) send(`[${batch}]`, leaving);
  }

  function add(event: RecordedEvent): void {
    const { type } = event;
    json += (json && ",") + toJson(event);
    if (type === "pagehide" || type === "pageshow") leaving = type === "pagehide";
    // A traversal's call has to reach the log before the navigate event that it causes in another frame.
    if (leaving || type === "call" || type === "action" || json.length > FULL_SIZE) flush();
    else timer ??= setTimeout(flush, DELAY_MS);
  }

  return { add, flush };
}
