import * as v from "valibot";
import { count } from "./events/parts.ts";
import type { SessionEvent } from "./events/schema.ts";

export const FILE_VERSION = 3;
/** Bytes, both as stored and once unzipped. Engines cannot hold a much longer string. */
export const FILE_SIZE = 500_000_000;
export const FILE_EVENTS = 2_000_000;
/** Of its JSON: objects and lists, and values of any kind. */
export const FILE_CONTAINERS = 20_000_000;
export const FILE_VALUES = 60_000_000;

const stackFrame = v.object({
  name: v.optional(v.string()),
  url: v.string(),
  line: count,
  column: count,
  library: v.optional(v.boolean()),
  unmapped: v.optional(v.literal(true)),
  /** The lines around it, where a finding names it. */
  code: v.optional(
    v.object({ firstLine: count, lines: v.pipe(v.array(v.string()), v.maxLength(20)), firstColumn: v.optional(count) }),
  ),
  /** Its call hands on a parameter of its own function, or spells out a URL. */
  call: v.optional(v.picklist(["forwards", "spells"])),
});

/** `name` is the parameter, field or key that the value was first seen under. */
const redaction = v.object({ placeholder: v.string(), name: v.string() });

/** A file less its events, which are checked one at a time. */
export const header = v.object({
  format: v.literal("navscope"),
  /** Each version adds events or fields to the one before, and changes none. */
  version: v.picklist([1, 2, FILE_VERSION]),
  userAgent: v.optional(v.string()),
  /** One for each distinct secret. Absent if the file was never redacted. */
  redactions: v.optional(v.array(redaction)),
  /** From a recorded stack to its source-mapped frames. */
  stacks: v.optional(v.record(v.string(), v.array(stackFrame))),
  /** What a stack means from the time `since` on, where a hot reload has changed that. */
  laterStacks: v.optional(v.array(v.object({ stack: v.string(), since: v.number(), frames: v.array(stackFrame) }))),
  /** By the `doc:seq` of a view. Nothing but an image in the file itself is taken, so that showing it asks for nothing. */
  pictures: v.optional(
    v.record(v.string(), v.pipe(v.string(), v.regex(/^data:image\/(jpeg|png|webp);base64,[\w+/=]*$/))),
  ),
});

export type Redaction = v.InferOutput<typeof redaction>;

/** The JSON value of a `*.navscope.json` file. */
export interface SessionFile extends v.InferOutput<typeof header> {
  events: SessionEvent[];
}

/** A file that cannot be read. The message names the cause and the place, and is meant for the user. */
export class SessionFileError extends Error {
  override name = "SessionFileError";
}

/** Call it with the size of a file before reading any of it. */
export function checkFileSize(bytes: number): void {
  if (bytes <= FILE_SIZE) return;
  throw new SessionFileError(`The file is larger than the limit of ${FILE_SIZE / 1e6} MB for a session.`);
}
