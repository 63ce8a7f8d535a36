import { TOP_FRAME } from "../events/top-frame.ts";
import type { Frame, Navigation } from "../history.ts";
import { frameKey, type EntryList, type Observation } from "./step.ts";

/**
 * Such a load of a child frame is checked only by its entry list. It may follow from its parent's, and whether it is
 * seen at all depends on the back/forward cache.
 */
export const isFrameLoad = (navigation: Navigation): boolean =>
  navigation.frame !== TOP_FRAME &&
  navigation.crossDocument &&
  (!navigation.navigate || navigation.type === "traverse");

export function observe(navigation: Navigation, frame: string): Observation {
  const { type, url, outcome, crossDocument, redirectedFrom, from } = navigation;
  const inPlace = type === "update" || (type === "replace" && !crossDocument && url === from?.url);
  return { frame, type, url, asked: redirectedFrom[0] ?? url, outcome, crossDocument, inPlace };
}

/** A frame's entries, less those that the tab had before the session began. */
export function listEntries(frame: Frame, earlier: ReadonlySet<string>): EntryList {
  const entries = frame.entries.filter((entry) => !earlier.has(entry.key));
  const current = frame.entries[frame.index];
  return {
    frame: frameKey(frame),
    urls: entries.map(({ url }) => url),
    index: current ? entries.indexOf(current) : -1,
  };
}
