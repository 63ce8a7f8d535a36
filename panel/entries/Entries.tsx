import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { currentEntry } from "../../session/model/frames.ts";
import { formatClock } from "../controls/format-clock.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { moveByKey } from "../controls/list-keys.ts";
import { useStore } from "../store/store.ts";
import { FrameEntries } from "./FrameEntries.tsx";

const FRAMES_LISTED = 30;

function onKeyDown(event: KeyboardEvent): void {
  const rows = Array.from((event.currentTarget as Element).querySelectorAll<HTMLElement>(".entry-main"));
  const from = rows.findIndex((row) => row.parentElement?.contains(event.target as Node));
  const next = rows[moveByKey(event.key, from, rows.length) ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
}

/** Each frame's entry list: as it is, or as it was at the selected moment. */
export function Entries(): JSX.Element {
  const store = useStore();
  const { moment, shown } = store;
  const list = useRef<HTMLDivElement>(null);
  const only = store.frame.value;
  const frames = Array.from(shown.frames.values())
    .filter(({ id, live }) => (only === undefined ? live || id === TOP_FRAME : id === only))
    .sort(
      (a, b) =>
        Number(b.id === TOP_FRAME) - Number(a.id === TOP_FRAME) ||
        a.path.join().localeCompare(b.path.join(), "en", { numeric: true }),
    );

  const currentKey = currentEntry(frames[0])?.key;
  useLayoutEffect(() => {
    const pane = list.current;
    const row = pane?.querySelector<HTMLElement>(".current");
    // Not scrollIntoView, which would scroll the page around the in-page drawer too.
    if (pane && row)
      pane.scrollTop = Math.min(
        row.offsetTop,
        Math.max(pane.scrollTop, row.offsetTop + 2 * row.offsetHeight - pane.clientHeight),
      );
  }, [currentKey]);

  return (
    <section class="entries pane" aria-label="Entries">
      <div class="pane-title">
        <h2 class="grow clip">Entries{moment.value !== undefined && ` at ${formatClock(moment.value)}`}</h2>
        {moment.value !== undefined && (
          <IconButton icon="close" label="Show the latest entries" onClick={() => (moment.value = undefined)} />
        )}
      </div>
      <div class="scroll" ref={list} onKeyDown={onKeyDown}>
        {frames.length === 0 && <p class="muted note">No entries.</p>}
        {frames.slice(0, FRAMES_LISTED).map((frame) => (
          <FrameEntries key={frame.id} frame={frame} titled={frames.length > 1 || frame.id !== TOP_FRAME} />
        ))}
        {frames.length > FRAMES_LISTED && (
          <p class="muted note">{frames.length - FRAMES_LISTED} more frames. Choose one in the frame filter.</p>
        )}
      </div>
    </section>
  );
}
