import { decode, jsonEncoding } from "./encodings.ts";
import type { JsonScalar } from "./json-in-text.ts";
import { isSecretName } from "./secret-names.ts";
import { findSecretsInJson } from "./secrets-in-json.ts";
import { findSecretsInUrls } from "./secrets-in-url.ts";
import type { SecretSpan } from "./span.ts";

type Find = (text: string) => SecretSpan[];

const JWT = /(?<![\w-])eyJ[\w-]{5,}\.[\w-]{2,}\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g;
const BEARER = /(?<=\bBearer[ +])[\w.~+/-]{8,}=*/g;
/** A field that a message quotes without the start of its object. */
const JSON_FIELD = /"([\w-]{1,60})" ?: ?"((?:[^"\\]|\\.){1,4000})/g;
/** How many layers of URL or JSON encoding are taken off. */
const NESTING = 8;

/** The text with these parts blanked, since their escapes would be misread at this level. */
function without(text: string, strings: JsonScalar[]): string {
  let result = "";
  for (const { start, text: spelled } of strings)
    result += text.slice(result.length, start) + '"'.repeat(spelled.length);
  return result + text.slice(result.length);
}

function findByShape(text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  const add = (end: number, spelled: string, name: string, value = spelled): void =>
    void spans.push({ start: end - spelled.length, end, value, name });
  for (const { 0: whole, 1: name = "", 2: value = "", index } of text.includes('"') ? text.matchAll(JSON_FIELD) : [])
    if (isSecretName(name)) add(index + whole.length, value, name, decode(value, jsonEncoding));
  for (const { 0: value, index } of text.includes("eyJ") ? text.matchAll(JWT) : [])
    add(index + value.length, value, "JWT");
  for (const { 0: value, index } of text.includes("Bearer") ? text.matchAll(BEARER) : [])
    if (/\d/.test(value)) add(index + value.length, value, "Bearer");
  return spans;
}

/**
 * Finds what a text itself shows to be a secret: by its place in a URL, its name or its shape. It goes down through
 * JSON and URLs that are encoded in one another, and at each level adds what `findKnown` finds there.
 */
export function findSecretsInText(text: string, findKnown?: Find, depth = 0): SecretSpan[] {
  const findWithin: Find = (inner) => (depth < NESTING ? findSecretsInText(inner, findKnown, depth + 1) : []);
  const json = text.includes('"') ? findSecretsInJson(text, findWithin) : undefined;
  const rest = json ? without(text, json.strings) : text;
  return [
    ...(json?.spans ?? []),
    ...findSecretsInUrls(rest, findWithin),
    ...findByShape(text),
    ...(findKnown?.(text) ?? []),
  ];
}
