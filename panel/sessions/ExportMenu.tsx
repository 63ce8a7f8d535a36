import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { exportFormats } from "../../output/formats.ts";
import { IconButton } from "../controls/IconButton.tsx";
import { useStore } from "../store/store.ts";
import { exportSession } from "./export-session.ts";

export function ExportMenu(): JSX.Element {
  const store = useStore();
  const root = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  // Not a preference: one export with secrets must not decide the next.
  const [redact, setRedact] = useState(true);
  const [pictures, setPictures] = useState(false);
  const formats = exportFormats.filter(({ name }) => name !== "html" || store.shell.reportScript);

  function close(): void {
    setOpen(false);
    setRedact(true);
    setPictures(false);
  }
  function leave(): void {
    close();
    root.current?.querySelector("button")?.focus();
  }
  useEffect(() => {
    const menu = root.current;
    if (!open || !menu) return undefined;
    menu.querySelector<HTMLElement>(".menu button")?.focus();
    const onPress = (event: Event): void => void (event.composedPath().includes(menu) || close());
    const scope = menu.getRootNode();
    scope.addEventListener("pointerdown", onPress, true);
    return () => scope.removeEventListener("pointerdown", onPress, true);
  }, [open]);

  function onKeyDown(event: KeyboardEvent): void {
    if (!open || event.key !== "Escape") return;
    // DevTools would open its console drawer.
    event.stopPropagation();
    leave();
  }

  return (
    <div class="menu-anchor" ref={root} onKeyDown={onKeyDown}>
      <IconButton
        icon="download"
        label="Export"
        title="Export the session, or a test made from it"
        pressed={open}
        disabled={store.model.events.length === 0}
        onClick={() => (open ? close() : setOpen(true))}
      />
      {open && (
        <div class="menu" role="group" aria-label="Export as">
          {formats.map((format) => (
            <button
              key={format.name}
              type="button"
              onClick={() => (leave(), void exportSession(store, format, { redact, pictures }))}
            >
              <span class="grow">{format.label}</span>
              <span class="mono muted" aria-hidden="true">
                {format.suffix}
              </span>
            </button>
          ))}
          <label class="check">
            <input type="checkbox" checked={redact} onChange={(event) => setRedact(event.currentTarget.checked)} />
            Redact secrets
          </label>
          {store.filmstrip.pictures && (
            <label class="check" title="Pictures are not redacted">
              <input
                type="checkbox"
                checked={pictures}
                onChange={(event) => setPictures(event.currentTarget.checked)}
              />
              Include pictures
            </label>
          )}
        </div>
      )}
    </div>
  );
}
