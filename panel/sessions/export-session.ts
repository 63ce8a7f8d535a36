import type { ExportFormat } from "../../output/formats.ts";
import type { SessionFile } from "../../session/file-format.ts";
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

export const saveFile = ({ shell }: Store, name: string, content: Blob): void =>
  (shell.saveFile ?? download)(name, content);

interface Choices {
  redact: boolean;
  pictures: boolean;
}

/** The whole session on show, whatever the log's filters hide. */
export async function fileOnShow(store: Store, choices: Choices): Promise<SessionFile> {
  const { model } = store;
  const { known, live } = store.stacks;
  const header = store.file.value ? store.file.value.header : { userAgent: navigator.userAgent };
  if (known === live.known) await live.settled();
  const pictures = choices.pictures ? store.filmstrip.pictures?.store(model.events) : undefined;
  return createSessionFile(model.events, { ...header, ...storeStacks(model, known), ...choices, pictures });
}

export async function exportSession(store: Store, format: ExportFormat, choices: Choices): Promise<void> {
  const { reportScript = () => Promise.reject(new Error("It is not available here.")) } = store.shell;
  const name = sessionName(store.model.events) + format.suffix;
  store.notice.value = { tone: "busy", text: `Exporting ${name}…` };
  try {
    const file = await fileOnShow(store, choices);
    saveFile(store, name, new Blob(Array.from(await format.write(file, { reportScript })), { type: format.mime }));
    store.notice.value = { tone: "done", text: `Exported ${name}. ${describeRedactions(file)}` };
  } catch (error) {
    store.notice.value = { tone: "failed", text: `The export failed. ${(error as Error).message}` };
  }
}
