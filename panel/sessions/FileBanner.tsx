import type { JSX } from "preact";
import { plural } from "../../session/plain-text.ts";
import { useStore } from "../store/store.ts";

/** Says that what is on show is not the live tab. */
export function FileBanner(): JSX.Element | null {
  const store = useStore();
  const file = store.file.value;
  if (!file) return null;
  const redacted = file.header?.redactions?.length;
  return (
    <div class="banner file-banner">
      <span class="grow clip" title={file.header?.userAgent}>
        Showing <b>{file.name}</b>
        {redacted ? ` · ${plural(redacted, "secret")} redacted` : ""}
      </span>
      {store.shell.connection && (
        <button type="button" class="button" onClick={() => store.show()}>
          Back to the live log
        </button>
      )}
    </div>
  );
}
