import { FrameMerger, MERGE_MS } from "../../session/events/frame-merger.ts";
import { loadError } from "../../session/events/load-error.ts";
import { readBatch } from "../../session/events/read-batch.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { Sequencer } from "../../session/events/sequencer.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { EventsMessage, Position } from "../messages.ts";

/** How long a new document's events wait for the previous document's last ones. */
const HOLD_MS = 400;
/** A page that sends nothing but rubbish gets one line in the log this often. */
const INVALID_REPORT_MS = 1000;

export const frameNumber = (frame: string): number => (frame === TOP_FRAME ? 0 : Number(frame));

export interface Inbox {
  add(message: EventsMessage, frameId: number): void;
  addLoadError(frameId: number, url: string, reason: string): void;
  /** Whether a document's events up to that one have been delivered. */
  delivered(frame: string, position: Position): boolean;
}

/** Takes messages from pages. `deliver` gets their events checked, once each and in order. */
export function createInbox(deliver: (events: SessionEvent[], size: number) => void): Inbox {
  const invalid = new Map<string, number>();
  let ready: SessionEvent[] = [];
  let size = 0;
  let overflowed = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let mergeTimer: ReturnType<typeof setTimeout> | undefined;
  const merger = new FrameMerger();

  const sequencer = new Sequencer((event) => {
    if (event.type !== "gap" || event.reason !== "lost") ready.push(event);
    // A document that does not begin at 0 gave its first events to an earlier panel.
    else ready.push({ ...event, reason: overflowed ? "queue" : event.seq === 0 ? "ring" : "lost" });
  });

  function flush(): void {
    const events = merger.take(ready, performance.now());
    ready = [];
    if (events.length > 0) deliver(events, size);
    if (events.length > 0 || !merger.holding) size = 0;
    if (merger.holding) mergeTimer ??= setTimeout(() => ((mergeTimer = undefined), flush()), MERGE_MS + 1);
    if (!sequencer.holding) {
      clearTimeout(timer);
      timer = undefined;
    } else {
      timer ??= setTimeout(() => (sequencer.release(), flush()), HOLD_MS);
    }
  }

  function reportInvalid(): void {
    for (const [frame, count] of invalid)
      ready.push({ type: "gap", reason: "invalid", count, frame, doc: "", seq: 0, time: Date.now() });
    invalid.clear();
    flush();
  }

  function add(message: EventsMessage, frameId: number): void {
    const frame = message.top ? TOP_FRAME : String(frameId);
    overflowed = message.overflowed;
    for (const json of message.batches) {
      const batch = readBatch(json, frame);
      if (batch.events.length > 0) size += json.length;
      sequencer.add(batch.events);
      if (batch.invalid === 0) continue;
      if (invalid.size === 0) setTimeout(reportInvalid, INVALID_REPORT_MS);
      invalid.set(frame, (invalid.get(frame) ?? 0) + batch.invalid);
    }
    flush();
  }

  /** The page that was left has its last word first. */
  function addLoadError(frameId: number, url: string, reason: string): void {
    const event = loadError(frameId === 0 ? TOP_FRAME : String(frameId), url, reason);
    setTimeout(() => (ready.push(event), flush()), HOLD_MS / 2);
  }

  return {
    add,
    addLoadError,
    delivered: (frame, { doc, seq }) => sequencer.passed(frame, doc, seq) && !merger.holds(doc, seq),
  };
}
