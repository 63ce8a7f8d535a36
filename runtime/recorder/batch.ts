import type { RecordedEvent } from "../../session/events/schema.ts";
import { clearTimeout, setTimeout, toJson } from "./builtins.ts";
import type { Sink } from "./recorder.ts";

const DELAY_MS = 25;
const FULL_SIZE = 500_000;

/** `json` is an array of the events from `firstSeq` up to, but not including, `nextSeq`. */
export type SendBatch = (json: string, firstSeq: number, nextSeq: number, leaving: boolean) => void;

export interface Batcher {
  add: Sink;
  flush(): void;
}

/** Gathers events into few messages, but holds none back when the document may be about to go. */
export function createBatcher(send: SendBatch): Batcher {
  let json = "";
  let firstSeq = 0;
  let nextSeq = 0;
  let leaving = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(timer);
    const batch = json;
    timer = undefined;
    json = "";
    if (batch) send(`[${batch}]`, firstSeq, nextSeq, leaving);
  }

  function add(event: RecordedEvent): void {
    const { type } = event;
    if (!json) firstSeq = event.seq;
    json += (json && ",") + toJson(event);
    nextSeq = event.seq + (type === "gap" ? event.count : 1);
    if (type === "pagehide" || type === "pageshow") leaving = type === "pagehide";
    // A traversal's call has to reach the log before the navigate event that it causes in another frame.
    if (leaving || type === "call" || type === "action" || json.length > FULL_SIZE) flush();
    else timer ??= setTimeout(flush, DELAY_MS);
  }

  return { add, flush };
}
