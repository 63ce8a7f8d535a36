import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";
import { openSession } from "./open-session.ts";

export function ImportButton(): JSX.Element {
  const store = useStore();
  const input = useRef<HTMLInputElement>(null);

  function onChange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const file = currentTarget.files?.[0];
    if (file) void openSession(store, file.name, file);
    // So that choosing the same file again is a change.
    currentTarget.value = "";
  }

  return (
    <>
      <IconButton icon="upload" label="Import" title="Import a session file" onClick={() => input.current?.click()} />
      <input ref={input} type="file" accept=".json,.gz,application/json" hidden onChange={onChange} />
    </>
  );
}
