import type { ExportFormat } from "../../session/exports/formats.ts";
import { storeStacks } from "../../session/file/store-stacks.ts";
import { createSessionFile, describeRedactions, sessionName } from "../../session/file/write.ts";
import type { Store } from "../store/store.ts";

/** The browser has begun to read the Blob long before this. */
const DOWNLOAD_MS = 60_000;

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Saves the whole session on show, whatever the log's filters hide. */
export async function exportSession(
  store: Store,
  format: ExportFormat,
  choices: { redact: boolean; pictures: boolean },
): Promise<void> {
  const { saveFile = download, reportScript = () => Promise.reject(new Error("It is not available here.")) } =
    store.shell;
  const { model } = store;
  const { known, live } = store.stacks;
  const header = store.file.value ? store.file.value.header : { userAgent: navigator.userAgent };
  const name = sessionName(model.events) + format.suffix;
  store.notice.value = { tone: "busy", text: `Exporting ${name}…` };
  try {
    if (known === live.known) await live.settled();
    const pictures = choices.pictures ? store.filmstrip.pictures?.store(model.events) : undefined;
    const file = createSessionFile(model.events, { ...header, ...storeStacks(model, known), ...choices, pictures });
    saveFile(name, new Blob(Array.from(await format.write(file, { reportScript })), { type: format.mime }));
    store.notice.value = { tone: "done", text: `Exported ${name}. ${describeRedactions(file)}` };
  } catch (error) {
    store.notice.value = { tone: "failed", text: `The export failed. ${(error as Error).message}` };
  }
}
