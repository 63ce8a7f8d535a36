import type { SessionEvent } from "../events/schema.ts";
import { TOP_FRAME } from "../events/top-frame.ts";
import { redactSession } from "../redaction/redact-session.ts";
import { parseUrl } from "../urls.ts";
import { FILE_VERSION, type SessionFile } from "../file-format.ts";

const PART_LENGTH = 1_000_000;

export interface ExportOptions extends Pick<
  SessionFile,
  "userAgent" | "stacks" | "laterStacks" | "redactions" | "pictures"
> {
  /** Secrets are replaced by placeholders unless this is false. */
  redact?: boolean;
}

/** The events are left as they are. Those that have no secret are shared with the result. */
export function createSessionFile(events: readonly SessionEvent[], options: ExportOptions = {}): SessionFile {
  const { redact = true, userAgent, redactions, stacks, laterStacks, pictures } = options;
  const file: SessionFile = {
    format: "navscope",
    version: FILE_VERSION,
    ...(userAgent === undefined ? {} : { userAgent }),
    ...(redactions ? { redactions } : {}),
    ...(stacks ? { stacks } : {}),
    ...(laterStacks ? { laterStacks } : {}),
    ...(pictures ? { pictures } : {}),
    events: events.slice(),
  };
  return redact ? redactSession(file) : file;
}

/** The file's text, with one event on each line, in parts for a Blob or a stream. */
export function* serializeSession({ events, ...head }: SessionFile): Generator<string> {
  // Joined, not added up: a sum of strings keeps each of its pieces alive until it is read.
  let lines = [`${JSON.stringify(head).slice(0, -1)},"events":[`];
  let length = 0;
  for (let at = 0; at < events.length; at++) {
    const line = JSON.stringify(events[at]);
    lines.push(at === 0 ? "\n" : ",\n", line);
    if ((length += line.length) < PART_LENGTH) continue;
    yield lines.join("");
    lines = [];
    length = 0;
  }
  yield `${lines.join("")}\n]}\n`;
}

export const sessionBlob = (file: SessionFile): Blob =>
  new Blob(Array.from(serializeSession(file)), { type: "application/json" });

/** The first URL of the top frame, other than a blank page. */
export function startUrlOf(events: readonly SessionEvent[]): string | undefined {
  for (const event of events) {
    if (event.frame === TOP_FRAME && "entries" in event && !event.url.startsWith("about:")) return event.url;
  }
  return undefined;
}

/** Such as `localhost-2025-03-01-14-05`, from the site and the time of the last event in UTC. */
export function sessionName(events: readonly SessionEvent[]): string {
  const site = parseUrl(startUrlOf(events))?.hostname.replace(/[^\w.-]/g, "") || "session";
  return `${site}-${new Date(events.at(-1)?.time ?? 0).toISOString().slice(0, 16).replace(/\D/g, "-")}`;
}

/** What an export tells the user. */
export function describeRedactions({ redactions }: SessionFile): string {
  if (!redactions) return "Secrets were not redacted.";
  return `${redactions.length} ${redactions.length === 1 ? "secret was" : "secrets were"} redacted.`;
}
