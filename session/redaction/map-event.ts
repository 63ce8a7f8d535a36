import type * as v from "valibot";
import { formField, value, type FormField } from "../events/parts.ts";
import { eventSchemas, type SessionEvent } from "../events/schema.ts";
import type { Value } from "../values/value.ts";
import { isOAuthCompanion, isOAuthParameter, isSecretName, secretNameOfField } from "./secret-names.ts";
import { mapShared, mapValue, type ValueVisitor } from "./secrets-in-value.ts";

type Mapper = (part: unknown, visitor: ValueVisitor) => unknown;
type Schema = v.GenericSchema & { wrapped?: Schema; item?: Schema; entries?: Record<string, Schema> };

/** Strings that the browser or Navscope made up, and that tie events together. */
const IDENTIFIERS = new Set([
  "frame",
  "doc",
  "key",
  "id",
  "navigation",
  "call",
  "tag",
  "role",
  "method",
  "contentType",
]);

function mapForm(fields: FormField[], visitor: ValueVisitor): FormField[] {
  const inOAuth = fields.some((field) => isOAuthParameter(field.name, field.value ?? ""));
  return mapShared(fields, (field) => {
    const { name, value: given } = field;
    if (given === undefined) return field;
    const companion = inOAuth && isOAuthCompanion(name);
    const text = companion || isSecretName(name) ? visitor.secret(given, name, companion) : visitor.text(given);
    return text === given ? field : { ...field, value: text };
  });
}

/** Led by the schema, so that a new field is covered from the start, and a fixed word is never changed. */
function mapperOf(schema: Schema, name: string, type: string): Mapper | undefined {
  if (schema.wrapped) return mapperOf(schema.wrapped, name, type);
  if (schema.item === formField) return (part, visitor) => mapForm(part as FormField[], visitor);
  if (schema === value) {
    const classic = name === "historyState" || type === "popstate";
    return (part, visitor) => mapValue(part as Value, visitor, classic);
  }
  if (schema.type === "string")
    return IDENTIFIERS.has(name) ? undefined : (part, visitor) => visitor.text(part as string);
  const mapItem = schema.item && mapperOf(schema.item, name, type);
  if (mapItem) return (part, visitor) => mapShared(part as unknown[], (item) => mapItem(item, visitor));
  if (!schema.entries) return undefined;

  const fields = Object.entries(schema.entries).flatMap(([key, field]) => {
    const map = mapperOf(field, key, type);
    return map ? [{ key, map }] : [];
  });
  return (part, visitor) => {
    let result = part as Record<string, unknown>;
    for (const { key, map } of fields) {
      const field = result[key];
      const mapped = field == null ? field : map(field, visitor);
      if (mapped !== field) result = { ...result, [key]: mapped };
    }
    return result;
  };
}

const mappers = new Map(
  eventSchemas.map((schema) => [schema.entries.type.literal, mapperOf(schema, "", schema.entries.type.literal)]),
);

/** Passes all of an event's text from the page to the visitor. Gives the same event back when nothing changed. */
export function mapEvent(event: SessionEvent, visitor: ValueVisitor): SessionEvent {
  const mapped = (mappers.get(event.type)?.(event, visitor) ?? event) as SessionEvent;
  if (event.type !== "input" || mapped.type !== "input" || event.value === undefined) return mapped;
  const name = secretNameOfField(event.element);
  const typed = name === undefined ? mapped.value : visitor.secret(event.value, name, false);
  return typed === mapped.value ? mapped : { ...mapped, value: typed };
}
