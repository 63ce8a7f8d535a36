import { BATCH_EVENTS, MESSAGE_SIZE } from "../limits.ts";
import { parseEvent } from "./parse-event.ts";
import type { SessionEvent } from "./schema.ts";

export interface Batch {
  events: SessionEvent[];
  /** How many events, or whole batches, were malformed. */
  invalid: number;
}

/** Reads one batch from a page, which is not trusted. `frame` comes from the browser, whatever the batch says. */
export function readBatch(json: unknown, frame: string): Batch {
  let items: unknown;
  try {
    items = typeof json === "string" && json.length <= MESSAGE_SIZE ? JSON.parse(json) : undefined;
  } catch {
    // Counted below.
  }
  if (!Array.isArray(items) || items.length > BATCH_EVENTS) return { events: [], invalid: 1 };
  const events: SessionEvent[] = [];
  for (const item of items as unknown[]) {
    const parsed = parseEvent(Object.assign(Object(item) as object, { frame }));
    if ("event" in parsed) events.push(parsed.event);
  }
  return { events, invalid: items.length - events.length };
}
