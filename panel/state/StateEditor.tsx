import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { isValue } from "../../session/values/is-value.ts";
import { isTagged, type Value } from "../../session/values/value.ts";

interface Props {
  title: string;
  value: Value | undefined;
  onSave(value: Value): Promise<boolean>;
  onClose(): void;
}

function read(text: string): Value {
  const value: unknown = text.trim() ? JSON.parse(text) : { $: "undefined" };
  if (!isValue(value))
    throw new Error('An object with a "$" key must be one of the recorded types, such as {"$": "set", "items": [1]}.');
  return value;
}

/** Edits a state as the JSON that it is recorded in, so that a Map or a Date stays one. */
export function StateEditor({ title, value, onSave, onClose }: Props): JSX.Element {
  const none = value === undefined || (isTagged(value) && value.$ === "undefined");
  const [text, setText] = useState(() => (none ? "" : JSON.stringify(value, null, 2)));
  const [problem, setProblem] = useState("");
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.focus(), []);

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    try {
      if (await onSave(read(text))) onClose();
    } catch (error) {
      setProblem(`That is not a valid state. ${(error as Error).message}`);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void save(event);
    if (event.key !== "Escape") return;
    event.stopPropagation();
    onClose();
  }

  return (
    <form class="editor" onSubmit={save} onKeyDown={onKeyDown}>
      <textarea
        ref={field}
        class="mono"
        rows={5}
        aria-label={`${title} as JSON`}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {problem && (
        <p class="bad" role="alert">
          {problem}
        </p>
      )}
      <div>
        <button type="submit" class="button">
          Save
        </button>{" "}
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </form>
  );
}
