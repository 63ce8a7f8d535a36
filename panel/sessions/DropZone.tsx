import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useStore } from "../store/store.ts";
import { openSession } from "./open-session.ts";

/** Opens a file that is dropped anywhere on the panel. */
export function DropZone(): JSX.Element {
  const store = useStore();
  const zone = useRef<HTMLDivElement>(null);
  const [over, setOver] = useState(false);

  useEffect(() => {
    const panel = zone.current?.closest<HTMLElement>(".panel");
    const watch = new AbortController();
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(
        event.type === "dragover" || (event.type === "dragleave" && !!panel?.contains(event.relatedTarget as Node)),
      );
      const file = event.type === "drop" && event.dataTransfer.files[0];
      if (file) void openSession(store, file.name, file);
    }
    for (const type of ["dragover", "dragleave", "drop"] as const) panel?.addEventListener(type, onDrag, watch);
    return () => watch.abort();
  }, [store]);

  return (
    <div ref={zone} class="drop-zone" hidden={!over}>
      Drop a session file to open it
    </div>
  );
}
