import type { EventOf, SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import type { Model } from "../model/model.ts";
import type { Entry } from "../history.ts";
import { isWebUrl } from "../urls.ts";

/** Where a replay begins. */
export interface Opening {
  /** The index of the first event that is replayed, and that event. */
  at: number;
  event: EventOf<"document" | "snapshot" | "pageshow">;
  /** The entries to make first: the current one, and those around it that the session goes back or forward to. */
  entries: Entry[];
  index: number;
  /** The keys of the other entries that the tab already had. */
  earlier: Set<string>;
  /** Events before it are missing. */
  afterGap: boolean;
}

const showsPage = (event: SessionEvent): event is Opening["event"] =>
  event.frame === TOP_FRAME && "entries" in event && isWebUrl(event.url);

/** What came before a gap cannot lead to what came after, so a replay begins after the last one. */
export function findOpening({ events, navigations }: Model): Opening | undefined {
  const lastPage = events.findLastIndex(showsPage);
  const gap = events.findLastIndex((event, at) => at < lastPage && event.type === "gap" && event.frame === TOP_FRAME);
  const at = events.findIndex((event, index) => index > gap && showsPage(event));
  const event = events[at];
  if (!event || !showsPage(event)) return undefined;

  const visited = new Set(
    navigations.filter(({ type, start }) => type === "traverse" && start > event.time).map(({ to }) => to?.key),
  );
  const needed = (entry: Entry, index: number): boolean => index === event.index || visited.has(entry.key);
  const first = Math.max(0, event.entries.findIndex(needed));
  const range = event.entries.slice(first, event.entries.findLastIndex(needed) + 1);
  const usable = range.length > 0 && event.index >= first && range.every((entry) => isWebUrl(entry.url));
  const entries = usable ? range : [{ key: event.entries[event.index]?.key ?? event.url, id: "", url: event.url }];
  const keys = new Set(entries.map(({ key }) => key));
  const earlier = new Set(event.entries.map(({ key }) => key).filter((key) => !keys.has(key)));
  return { at, event, entries, index: usable ? event.index - first : 0, earlier, afterGap: gap >= 0 };
}
