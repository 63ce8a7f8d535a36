import { SessionFileError } from "../../session/file-format.ts";
import { readSession } from "../../session/file/read.ts";
import { plural } from "../../session/plain-text.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { Pictures } from "../../session/views/pictures.ts";
import type { Notice, Store } from "../store/store.ts";

const latest = new WeakMap<Store, object>();

/** Shows a session in place of the live log. If it cannot be read, what was on show stays. */
export async function openSession(store: Store, name: string, content: Blob | string): Promise<void> {
  const attempt = {};
  latest.set(store, attempt);
  const say = (notice: Notice): void => void (latest.get(store) === attempt && (store.notice.value = notice));
  try {
    const { file, model } = await readSession(content, (share) =>
      say({ tone: "busy", text: `Opening ${name}… ${Math.round(share * 100)}%` }),
    );
    if (latest.get(store) !== attempt) return;
    const { userAgent, redactions } = file;
    const pictures = new Pictures(file.pictures);
    store.show({ name, model, header: { userAgent, redactions }, stacks: new KnownStacks(file), pictures });
    if (store.tab.value === "sessions") store.tab.value = "log";
    say({ tone: "done", text: `Opened ${name}: ${plural(model.navigations.length, "navigation")}.` });
  } catch (error) {
    const reason = error instanceof SessionFileError ? error.message : `It could not be read: ${String(error)}`;
    say({ tone: "failed", text: `${name} was not opened. ${reason}` });
  }
}
