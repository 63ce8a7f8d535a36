import type { EventOf } from "../events/schema.ts";
import { currentEntry } from "./frames.ts";
import type { Model } from "./model.ts";
import { TOP_FRAME } from "../events/top-frame.ts";

/** Events that give a new log this one's frames and entry lists, without its past. */
export function checkpoint(model: Model): EventOf<"snapshot">[] {
  const frames = Array.from(model.frames.values()).filter((frame) => frame.live || frame.id === TOP_FRAME);
  return frames.map((frame) => {
    const { id, doc, url, api, path, name, index, historyLength, lastEvent } = frame;
    const historyState = currentEntry(frame)?.historyState;
    return {
      type: "snapshot",
      seq: lastEvent.seq,
      time: lastEvent.time,
      frame: id,
      doc,
      url,
      api,
      path,
      ...(name === undefined ? {} : { name }),
      entries: frame.entries.map(({ historyState: _, ...entry }) => entry),
      index,
      ...(historyState === undefined ? {} : { historyState }),
      historyLength,
    };
  });
}
