import * as v from "valibot";
import { eventSchemas, type SessionEvent } from "./schema.ts";

export type ParsedEvent = { event: SessionEvent } | { problem: string; field: string };

// A lookup by type is several times faster than `variant`, which tries each option in turn.
const byType = new Map<unknown, (typeof eventSchemas)[number]>(
  eventSchemas.map((schema) => [schema.entries.type.literal, schema]),
);
const config = { abortEarly: true };

/** Checks one untrusted event. Unknown fields are left out of the result. */
export function parseEvent(input: unknown): ParsedEvent {
  if (typeof input !== "object" || input === null) return { problem: "Expected an object", field: "" };
  const schema = byType.get((input as { type?: unknown }).type);
  if (!schema) return { problem: "Unknown event type", field: "type" };
  const result = v.safeParse(schema, input, config);
  if (result.success) return { event: result.output };
  const [issue] = result.issues;
  return { problem: issue.message, field: v.getDotPath(issue) ?? "" };
}
