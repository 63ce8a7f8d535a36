import type { JSX } from "preact";
import { currentEntry } from "../../session/model/frames.ts";
import type { DisposedEntry, Entry, Frame } from "../../session/history.ts";
import { appKeysFirst } from "../../session/routers/state.ts";
import { pathOf } from "../../session/urls.ts";
import { previewOf } from "../../session/values/tree.ts";
import { hasContent } from "../../session/values/value.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { Url } from "../controls/Url.tsx";
import { send } from "../store/actions.ts";
import { useStore } from "../store/store.ts";

const previews = new WeakMap<Entry, string>();

/** Kept, because a large state takes a while to walk and the list is drawn with every event. */
function statePreview(entry: Entry): string {
  const preview =
    previews.get(entry) ??
    [entry.state, entry.historyState]
      .filter(hasContent)
      .map((state) => previewOf(appKeysFirst(state), 80))
      .join(" ");
  previews.set(entry, preview);
  return preview;
}

interface Props {
  frame: Frame;
  entry: Entry;
  index?: number;
  disposed?: DisposedEntry["reason"];
}

export function EntryRow({ frame, entry, index, disposed }: Props): JSX.Element {
  const store = useStore();
  const selection = store.selection.value;
  const current = entry === currentEntry(store.shown.frames.get(frame.id));
  const disposedId = disposed && entry.id;
  const selected = selection?.kind === "entry" && selection.key === entry.key && selection.disposedId === disposedId;
  const name = disposed === "replaced" ? undefined : store.model.shown.ofEntry(frame.id, entry.key).name;
  const label = `Go to ${pathOf(entry.url)}`;
  const tabIndex = selected || current ? 0 : -1;
  return (
    <li
      class={`entry ${current ? "current" : ""} ${selected ? "selected" : ""} ${disposed ? "disposed" : ""}`}
      aria-current={current || undefined}
    >
      <button
        type="button"
        class="entry-main"
        tabIndex={tabIndex}
        aria-pressed={selected}
        onClick={() => (store.selection.value = { kind: "entry", frame: frame.id, key: entry.key, disposedId })}
      >
        <span class="entry-index" aria-hidden="true">
          {current ? "▶" : (index ?? "×")}
        </span>
        <Url url={entry.url} />
        {name && <span class="page-name clip muted">{name}</span>}
        {current && <span class="tag spare">current</span>}
        {disposed && (
          <span class="tag">
            <span class="spare">disposed: </span>
            {disposed === "removed" ? "rolled back" : disposed}
          </span>
        )}
        {!disposed && frame.rolledBack.has(entry.key) && <span class="tag">rolled back</span>}
        <span class="entry-state mono muted">
          <span class="clip">{statePreview(entry)}</span>
        </span>
      </button>
      {store.live && !disposed && (
        <IconButton
          icon="goTo"
          label={label}
          disabled={current && store.moment.value === undefined}
          tabIndex={tabIndex}
          onClick={() => send(store, label, frame.id, { kind: "goTo", key: entry.key })}
        />
      )}
    </li>
  );
}
