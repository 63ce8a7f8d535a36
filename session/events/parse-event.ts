import * as v from "valibot";
import { quickCheck } from "./quick-check.ts";
import { eventSchemas, type SessionEvent } from "./schema.ts";

export type ParsedEvent = { event: SessionEvent } | { problem: string; field: string };

// A lookup by type is several times faster than `variant`, which tries each option in turn.
const byType = new Map<
  unknown,
  { schema: (typeof eventSchemas)[number]; isClean(input: unknown): input is SessionEvent }
>(eventSchemas.map((schema) => [schema.entries.type.literal, { schema, isClean: quickCheck(schema) }]));
const config = { abortEarly: true };

/** Checks one untrusted event. The result is the input itself, or a copy without its unknown fields. */
export function parseEvent(input: unknown): ParsedEvent {
  if (typeof input !== "object" || input === null) return { problem: "Expected an object", field: "" };
  const kind = byType.get((input as { type?: unknown }).type);
  if (!kind) return { problem: "Unknown event type", field: "type" };
  if (kind.isClean(input)) return { event: input };
  const result = v.safeParse(kind.schema, input, config);
  if (result.success) return { event: result.output };
  const [issue] = result.issues;
  return { problem: issue.message, field: v.getDotPath(issue) ?? "" };
}
