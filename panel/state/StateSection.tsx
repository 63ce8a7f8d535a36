import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { VALUE_DEPTH, VALUE_SIZE } from "../../session/limits.ts";
import { appKeysFirst } from "../../session/routers/state.ts";
import { isCut, sameValue, type Value } from "../../session/values/value.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { copy } from "../store/actions.ts";
import { useStore } from "../store/store.ts";
import { StateEditor } from "./StateEditor.tsx";
import { ValueTree } from "./ValueTree.tsx";

interface Props {
  title: string;
  value: Value | undefined;
  /** The state to show a diff against. */
  before?: Value;
  /** Makes it editable. Resolves with whether it was stored. */
  onSave?(value: Value): Promise<boolean>;
}

export function StateSection({ title, value, before, onSave }: Props): JSX.Element {
  const store = useStore();
  const [editing, setEditing] = useState(false);
  const { cut, changed } = useMemo(
    () => ({ cut: isCut(value), changed: before !== undefined && value !== undefined && !sameValue(before, value) }),
    [value, before],
  );
  const section = useRef<HTMLElement>(null);
  function closeEditor(): void {
    setEditing(false);
    section.current?.querySelector("button")?.focus();
  }
  return (
    <section ref={section} class="part" aria-label={title}>
      <div class="part-title">
        <h3 class="mono">{title}</h3>
        <span class="grow muted">
          {before !== undefined && value !== undefined && (changed ? "changes from the state before" : "as before")}
        </span>
        {onSave && (
          <IconButton
            icon="edit"
            label={`Edit ${title}`}
            pressed={editing}
            disabled={cut}
            onClick={() => setEditing(!editing)}
          />
        )}
        {value !== undefined && (
          <IconButton
            icon="copy"
            label={`Copy ${title} as JSON`}
            onClick={() => copy(store, title, JSON.stringify(value, null, 2))}
          />
        )}
      </div>
      {cut && (
        <p class="warn">
          ⚠ This value is cut: only its first {(VALUE_SIZE / 1e6).toFixed(2)} MB and {VALUE_DEPTH} levels are recorded.
        </p>
      )}
      {editing && onSave ? (
        <StateEditor title={title} value={value} onSave={onSave} onClose={closeEditor} />
      ) : value === undefined ? (
        <p class="muted">Not recorded.</p>
      ) : (
        <div class="value mono">
          <ValueTree label="" change={changed ? "changed" : "same"} before={before} after={appKeysFirst(value)} />
        </div>
      )}
    </section>
  );
}
