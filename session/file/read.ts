import * as v from "valibot";
import { parseEvent } from "../events/parse-event.ts";
import type { SessionEvent } from "../events/schema.ts";
import { Model } from "../model/model.ts";
import { decodeText } from "./decode-text.ts";
import { DocumentIds } from "./document-ids.ts";
import { FILE_VERSION, SessionFileError, checkFileSize, header, type SessionFile } from "../file-format.ts";
import { parseJson } from "./parse-json.ts";

/** How long reading keeps the thread before it lets a frame be rendered. */
const SLICE_MS = 40;

export interface OpenedSession {
  file: SessionFile;
  model: Model;
}

const shorten = (text: string): string => (text.length > 200 ? `${text.slice(0, 200)}…` : text);

function wrongField(path: string, problem: string): SessionFileError {
  const reason = /^Invalid key:.* received undefined$/.test(problem) ? "it is missing" : shorten(problem);
  return new SessionFileError(`The file has a wrong field at ${shorten(path)}: ${reason}.`);
}

function describeOtherJson(json: Record<string, unknown>): string {
  if (Array.isArray(json["steps"])) return "it looks like a Chrome Recorder flow";
  if (typeof json["log"] === "object") return "it looks like a HAR file";
  return 'it has no "format": "navscope" at the top';
}

function parseHeader(input: unknown): { head: Omit<SessionFile, "events">; events: unknown[] } {
  const json = Object(input) as Record<string, unknown>;
  const { format, version, events } = json;
  if (format !== "navscope")
    throw new SessionFileError(`The file is not a Navscope session: ${describeOtherJson(json)}.`);
  if (typeof version === "number" && version > FILE_VERSION) {
    throw new SessionFileError(
      `The file has format version ${version}, and this Navscope reads up to version ${FILE_VERSION}. Use a newer Navscope.`,
    );
  }
  const result = v.safeParse(header, json, { abortEarly: true });
  if (!result.success) throw wrongField(v.getDotPath(result.issues[0]) ?? "", result.issues[0].message);
  if (!Array.isArray(events)) throw wrongField("events", events === undefined ? "it is missing" : "Expected an array");
  return { head: result.output, events };
}

function parseEventAt(input: unknown, index: number, ids: DocumentIds): SessionEvent {
  const parsed = parseEvent(input);
  if ("event" in parsed) {
    const wrong = ids.add(parsed.event, index);
    if (wrong) throw wrongField(`events[${wrong.index}].${wrong.field}`, wrong.problem);
    return parsed.event;
  }
  const { type } = Object(input) as { type?: unknown };
  const which = parsed.field === "type" && typeof type === "string" ? ` ${JSON.stringify(type)}` : "";
  throw wrongField(`events[${index}]${parsed.field && "."}${parsed.field}`, parsed.problem + which);
}

/** Checks a session's text, or its JSON value, in one go. Throws a `SessionFileError`. */
export function parseSession(input: unknown): SessionFile {
  if (typeof input === "string") checkFileSize(input.length);
  const { head, events } = parseHeader(typeof input === "string" ? parseJson(input) : input);
  const ids = new DocumentIds();
  return { ...head, events: events.map((event, at) => parseEventAt(event, at, ids)) };
}

/** Not a timer: those are held back when nested, and in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/**
 * Reads a file however it was saved, and builds its model, in slices that keep a page responsive. `onProgress` gets
 * the share that is done. Rejects with a `SessionFileError`.
 */
export async function readSession(
  input: Blob | Uint8Array | string,
  onProgress?: (share: number) => void,
): Promise<OpenedSession> {
  checkFileSize(input instanceof Blob ? input.size : input.length);
  onProgress?.(0);
  const stored = input instanceof Blob ? new Uint8Array(await input.arrayBuffer()) : input;
  const text = typeof stored === "string" ? stored : await decodeText(stored as Uint8Array<ArrayBuffer>);
  if (onProgress) await nextTask();
  const { head, events } = parseHeader(parseJson(text));

  const model = new Model();
  const ids = new DocumentIds();
  let deadline = 0;
  for (let at = 0; at < events.length; at++) {
    if (onProgress && at % 256 === 0 && Date.now() > deadline) {
      onProgress(at / events.length);
      await nextTask();
      deadline = Date.now() + SLICE_MS;
    }
    model.add(parseEventAt(events[at], at, ids));
  }
  onProgress?.(1);
  return { file: { ...head, events: model.events }, model };
}
