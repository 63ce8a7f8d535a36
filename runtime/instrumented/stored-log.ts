import { parseEvent } from "../../session/events/parse-event.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import { dropOldest } from "../../session/log.ts";
import { guard, toJson } from "../recorder/builtins.ts";

/** Holds `{ "version": 3, "events": [...] }` from one document's pagehide to the next one's first script. */
const KEY = "navscope:session";
/** Characters: about 5% of what browsers give an origin. */
const SHARE = 250_000;
const EVENT_SHARE = SHARE / 10;
const VIEWS_SHARE = SHARE * 0.4;
const VALUE_FIELDS = new Set(["state", "historyState", "info"]);

/** One large state must not push the rest of the session out. */
function toStoredJson(event: SessionEvent): string {
  const json = toJson(event);
  if (json.length <= EVENT_SHARE) return json;
  return JSON.stringify(event, (key, value: unknown) =>
    VALUE_FIELDS.has(key) && (toJson(value) ?? "").length > 200 ? { $: "cut", limit: "size" } : value,
  );
}

/** Nor must views, so only the latest are kept. The rest of a document's events still show what happened. */
function withLatestViews(all: readonly SessionEvent[]): SessionEvent[] {
  let room = VIEWS_SHARE;
  const oldest = all.findLastIndex((event) => event.type === "view" && (room -= toJson(event).length) < 0);
  return all.filter((event, at) => at > oldest || event.type !== "view");
}

/** Returns what it wrote. */
export function storeLog(all: readonly SessionEvent[]): string | undefined {
  try {
    const events = withLatestViews(all);
    // The rest of the share is for the entry lists that stand in for dropped events.
    let room = SHARE * 0.8;
    const dropped = events.findLastIndex((event) => (room -= toStoredJson(event).length + 1) < 0) + 1;
    const parts = dropOldest(events, dropped).map(toStoredJson);
    const text = (): string => `{"version":3,"events":[${parts.join(",")}]}`;
    while (text().length > SHARE) parts.splice(1, 1);
    const written = text();
    sessionStorage.setItem(KEY, written);
    return written;
  } catch {
    // Storage is blocked or full, so the next document starts a new session.
    return undefined;
  }
}

export const storedText: () => string | undefined = guard(() => sessionStorage.getItem(KEY) ?? undefined);

/** Removes what it reads, so that the running app has all of its quota. */
export function loadStoredLog(): SessionEvent[] {
  try {
    const stored = JSON.parse(sessionStorage.getItem(KEY) ?? "{}") as { version?: unknown; events?: unknown[] };
    sessionStorage.removeItem(KEY);
    if (stored.version !== 1 && stored.version !== 2 && stored.version !== 3) return [];
    return (stored.events ?? []).map(parseEvent).flatMap((parsed) => ("event" in parsed ? [parsed.event] : []));
  } catch {
    return [];
  }
}
