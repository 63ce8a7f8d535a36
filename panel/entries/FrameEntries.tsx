import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeFrame } from "../../session/model/describe.ts";
import type { Frame } from "../../session/history.ts";
import { useStore } from "../store/store.ts";
import { apiName, describeFilled } from "./api-names.ts";
import { EntryRow } from "./EntryRow.tsx";

/** Firefox's list grows without end, so only this many on each side of the current entry are drawn at first. */
const REACH = 60;
const RECENTLY_DISPOSED = 3;

const notes: Partial<Record<Frame["api"], string>> = {
  disabled:
    "The Navigation API is disabled here: the frame has an opaque origin (it is sandboxed, or a data: URL), or is still on its initial about:blank.",
  missing: "This browser has no Navigation API, and no polyfill is loaded. See the settings.",
};

export function FrameEntries({ frame, titled }: { frame: Frame; titled: boolean }): JSX.Element {
  // The frame is changed in place, so only the store can say when to draw it again.
  void useStore().shown;
  const [reach, setReach] = useState(REACH);
  const [allDisposed, setAllDisposed] = useState(false);
  const first = Math.max(0, frame.index - reach);
  const listed = frame.entries.slice(first, frame.index + reach + 1);
  const lost = frame.disposed.filter(({ reason }) => reason !== "replaced").slice(-RECENTLY_DISPOSED);
  const disposed = allDisposed ? frame.disposed : lost;
  const name = describeFrame(frame);
  const note = notes[frame.api] ?? (frame.filled?.includes("precommitHandler") && describeFilled(frame));

  return (
    <div class="frame" role="group" aria-label={`Entries of ${name}`}>
      {titled && (
        <h3 style={{ paddingLeft: `${6 + 10 * Math.min(6, frame.path.length)}px` }} title={frame.url.slice(0, 2000)}>
          <span class="clip">{name}</span>
          {(frame.api !== "native" || frame.filled) && <span class="tag">{apiName(frame)}</span>}
          {!frame.live && frame.path.length > 0 && <span class="tag">gone</span>}
        </h3>
      )}
      {note && <p class="muted note">{note}</p>}
      {listed.length < frame.entries.length && (
        <button type="button" class="link note" onClick={() => setReach(reach + 200)}>
          Show more of the {frame.entries.length.toLocaleString("en")} entries
        </button>
      )}
      <ol>
        {listed.map((entry, at) => (
          <EntryRow key={entry.key} frame={frame} entry={entry} index={first + at} />
        ))}
        {disposed.map(({ entry, reason }) => (
          <EntryRow key={`${entry.id} gone`} frame={frame} entry={entry} disposed={reason} />
        ))}
      </ol>
      {frame.disposed.length > lost.length && (
        <button type="button" class="link muted note" onClick={() => setAllDisposed(!allDisposed)}>
          {allDisposed ? "Show fewer disposed" : `Show ${frame.disposed.length - lost.length} more disposed`}
        </button>
      )}
    </div>
  );
}
