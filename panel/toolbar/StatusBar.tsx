import type { JSX } from "preact";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { plural } from "../../session/plain-text.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { apiName, describeFilled } from "../entries/api-names.ts";
import { useStore } from "../store/store.ts";

const marks = { busy: "…", done: "✓", failed: "✕" };

/** How the last action went, and what the log holds. */
export function StatusBar(): JSX.Element {
  const store = useStore();
  const { notice, model, rows } = store;
  const top = store.shown.frames.get(TOP_FRAME);
  const { tone, text, confirm } = notice.value ?? {};
  const dismiss = (): void => void (notice.value = undefined);
  return (
    <footer>
      <div class={`notice ${tone ?? "none"}`}>
        {tone && <span aria-hidden="true">{marks[tone]}</span>}
        <span class="grow" role="status">
          {text}
        </span>
        {confirm && (
          <button type="button" class="button" onClick={() => (dismiss(), confirm.run())}>
            {confirm.label}
          </button>
        )}
        {tone && <IconButton icon="close" label="Dismiss" onClick={dismiss} />}
      </div>
      <div class="totals muted">
        <span class="grow clip">
          {rows !== model.rows && `${rows.length.toLocaleString("en")} of `}
          {plural(model.navigations.length, "navigation")} · {plural(model.events.length, "event")}
        </span>
        {top && <span title={describeFilled(top)}>{apiName(top)}</span>}
      </div>
    </footer>
  );
}
