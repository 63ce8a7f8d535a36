import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { describeFrame } from "../../session/model/describe.ts";
import { currentEntry } from "../../session/model/frames.ts";
import type { Entry, Frame } from "../../session/history.ts";
import { pathOf } from "../../session/urls.ts";
import type { Value } from "../../session/values/value.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { StateSection } from "../state/StateSection.tsx";
import { copy, send } from "../store/actions.ts";
import { useStore } from "../store/store.ts";
import { Picture } from "../views/Picture.tsx";
import { DetailsPane } from "./DetailsPane.tsx";
import { Facts } from "./Facts.tsx";

export function EntryDetails({ frame, entry }: { frame: Frame; entry: Entry }): JSX.Element {
  const store = useStore();
  const editable = store.live && entry === currentEntry(store.present.frames.get(frame.id));
  const index = frame.entries.indexOf(entry);
  const saver = (kind: "state" | "historyState"): ((value: Value) => Promise<boolean>) | undefined =>
    editable ? (value) => send(store, "Edit state", frame.id, { kind: "editState", [kind]: value }) : undefined;
  const { url } = entry;
  const { view } = index < 0 ? {} : store.model.shown.ofEntry(frame.id, entry.key);

  return (
    <DetailsPane
      title={`Entry ${pathOf(url)}`}
      actions={
        url && <IconButton icon="copy" label="Copy URL" text="Copy URL" onClick={() => copy(store, "the URL", url)} />
      }
    >
      <Facts
        facts={[
          ["URL", url ?? "Hidden by its referrer policy"],
          ["Title", view?.title],
          ["Heading", view?.headings[0]],
          ["Index", index < 0 ? "Disposed" : `${index}${index === frame.index ? " (current)" : ""}`],
          ["Key", <span class="mono">{entry.key}</span>],
          ["Id", <span class="mono">{entry.id}</span>],
          ["Frame", frame.id !== TOP_FRAME && describeFrame(frame)],
          [
            "Note",
            index >= 0 &&
              frame.rolledBack.has(entry.key) &&
              "Its push was rolled back. A browser cannot remove an entry, so it stays until the next push.",
          ],
        ]}
      />
      <StateSection title="history.state" value={entry.historyState} onSave={saver("historyState")} />
      <StateSection title="getState()" value={entry.state} onSave={saver("state")} />
      {entry.stateStorage !== undefined && <StateSection title="stateStorage" value={entry.stateStorage} />}
      <Picture view={view} />
    </DetailsPane>
  );
}
