import type { JSX } from "preact";
import { describeFrame, formatDuration } from "../../session/model/describe.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";

function FrameFilter(): JSX.Element | null {
  const store = useStore();
  const frames = Array.from(store.model.frames.values());
  if (frames.length < 2) return null;
  return (
    <select
      aria-label="Frame"
      value={store.frame.value ?? ""}
      onChange={(event) => (store.frame.value = event.currentTarget.value || undefined)}
    >
      <option value="">All frames</option>
      {frames
        .toSorted((a, b) => Number(b.live) - Number(a.live))
        .map((frame) => (
          <option key={frame.id} value={frame.id}>
            {describeFrame(frame)}
            {frame.live || frame.path.length === 0 ? "" : " (gone)"}
          </option>
        ))}
    </select>
  );
}

export function LogControls(): JSX.Element {
  const store = useStore();
  const { text, range, preserveLog } = store;
  const paused = store.recording.paused.value;
  const recording = store.shell.connection !== undefined && !store.file.value;
  return (
    <div class="bar wraps">
      {recording && (
        <>
          <IconButton
            icon={paused ? "record" : "pause"}
            label={paused ? "Resume recording" : "Pause recording"}
            text={paused ? "Paused" : undefined}
            onClick={() => store.togglePause()}
          />
          <IconButton icon="clear" label="Clear log" onClick={() => store.clear()} />
        </>
      )}
      <input
        class="grow"
        type="search"
        aria-label="Filter"
        placeholder="Filter"
        title="Filter by URL, state or cause"
        spellcheck={false}
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
      {range.value && (
        <IconButton
          icon="close"
          label="Clear the time filter"
          text={formatDuration(range.value[1] - range.value[0])}
          onClick={() => (range.value = undefined)}
        />
      )}
      <FrameFilter />
      {recording && (
        <label class="check" title="Keep the log when a new page loads">
          <input
            type="checkbox"
            checked={preserveLog.value}
            onChange={(event) => (preserveLog.value = event.currentTarget.checked)}
          />
          Preserve log
        </label>
      )}
    </div>
  );
}
