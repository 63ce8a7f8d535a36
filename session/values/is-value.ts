import { VALUE_DEPTH } from "../limits.ts";
import type { Tagged, Value } from "./value.ts";

type Fields = Record<string, unknown>;

const isText = (field: unknown): field is string => typeof field === "string";
const isOptionalText = (field: unknown): boolean => field === undefined || isText(field);
const isList = (field: unknown, test: (item: unknown) => boolean): boolean => Array.isArray(field) && field.every(test);

const isPairs = (field: unknown, isKey: (key: unknown) => boolean, depth: number): boolean =>
  isList(field, (pair) => Array.isArray(pair) && pair.length === 2 && isKey(pair[0]) && isValue(pair[1], depth));

/** For each tag, its fields and the test of them. */
const shapes: Record<Tagged["$"], [fields: string[], test: (part: Fields, depth: number) => boolean]> = {
  undefined: [[], () => true],
  number: [["text"], (part) => isText(part["text"])],
  bigint: [["text"], (part) => isText(part["text"])],
  date: [["text"], (part) => isText(part["text"])],
  regexp: [["source", "flags"], (part) => isText(part["source"]) && isText(part["flags"])],
  boxed: [["value"], (part, depth) => isValue(part["value"], depth)],
  map: [["entries"], (part, depth) => isPairs(part["entries"], (key) => isValue(key, depth), depth)],
  set: [["items"], (part, depth) => isList(part["items"], (item) => isValue(item, depth))],
  object: [["entries"], (part, depth) => isPairs(part["entries"], isText, depth)],
  bytes: [["kind", "base64"], (part) => isText(part["kind"]) && isText(part["base64"])],
  error: [
    ["name", "message", "stack", "cause"],
    (part, depth) =>
      isText(part["name"]) &&
      isText(part["message"]) &&
      isOptionalText(part["stack"]) &&
      (part["cause"] === undefined || isValue(part["cause"], depth)),
  ],
  blob: [
    ["size", "mime", "name"],
    (part) => typeof part["size"] === "number" && isText(part["mime"]) && isOptionalText(part["name"]),
  ],
  ref: [["path"], (part) => isList(part["path"], (key) => isText(key) || typeof key === "number")],
  opaque: [["kind"], (part) => isText(part["kind"])],
  cut: [
    ["limit", "head"],
    (part) => (part["limit"] === "size" || part["limit"] === "depth") && isOptionalText(part["head"]),
  ],
};

/** Checks untrusted JSON in place. A schema would copy it, and would not bound its depth. */
export function isValue(input: unknown, depth = 0): input is Value {
  if (typeof input === "number") return Number.isFinite(input);
  if (typeof input !== "object") return typeof input === "string" || typeof input === "boolean";
  if (input === null) return true;
  if (depth > VALUE_DEPTH + 1) return false;
  if (Array.isArray(input)) return input.every((item) => isValue(item, depth + 1));
  const part = input as Fields;
  if (!("$" in part)) {
    for (const key in part) if (key === "__proto__" || !isValue(part[key], depth + 1)) return false;
    return true;
  }
  const tag = part["$"];
  if (!isText(tag) || !Object.hasOwn(shapes, tag)) return false;
  const [fields, test] = shapes[tag as Tagged["$"]];
  return Object.keys(part).every((key) => key === "$" || fields.includes(key)) && test(part, depth + 1);
}
