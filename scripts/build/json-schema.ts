import { toJsonSchema, type JsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import * as part from "../../session/events/parts.ts";
import { eventSchema } from "../../session/events/schema.ts";
import { header } from "../../session/file-format.ts";

const { value, entry, element, errorInfo, formField } = part;

/** The format as a JSON Schema, made from the definitions that the reader checks a file with. */
export function createJsonSchema(): JsonSchema {
  const schema = toJsonSchema(v.object({ ...header.entries, events: v.array(eventSchema) }), {
    definitions: { event: eventSchema, entry, element, errorInfo, formField, value },
    overrideSchema: ({ valibotSchema, jsonSchema }) =>
      valibotSchema === value && !jsonSchema.$ref
        ? { description: 'Any JSON. An object with a "$" key stands for a value that JSON cannot hold.' }
        : undefined,
    overrideAction: ({ valibotAction, jsonSchema }) =>
      valibotAction.type === "safe_integer" ? { ...jsonSchema, type: "integer" } : undefined,
  });
  return { title: "Navscope session file", ...schema };
}
