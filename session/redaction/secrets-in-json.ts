import { readDevalue, type Member } from "./devalue.ts";
import { decode, findEncoded, jsonEncoding } from "./encodings.ts";
import { findJson, pairsOf, type JsonNode, type JsonScalar } from "./json-in-text.ts";
import { isOAuthCompanion, isOAuthParameter, isSecretName } from "./secret-names.ts";
import type { SecretSpan } from "./span.ts";

type Under = Pick<SecretSpan, "name" | "inside">;

export interface JsonSecrets {
  spans: SecretSpan[];
  /** The strings that were searched as texts of their own, in order. */
  strings: JsonScalar[];
}

const textOf = (node: JsonNode | undefined): string => (node?.kind === "string" ? decode(node.text, jsonEncoding) : "");

function membersOf(node: JsonNode): Member[] {
  if (!("items" in node)) return [];
  return node.kind === "object" ? pairsOf(node.items) : node.items.map((item) => [undefined, item]);
}

/** The scalars that are under a secret name. With devalue, a slot can be reached in several ways, or from itself. */
function markSecrets(root: JsonNode): Map<JsonNode, Under> {
  const slots = readDevalue(root);
  const marked = new Map<JsonNode, Under>();
  const due = slots ? Array.from(slots.keys()) : [root];
  for (let node = due.pop(); node; node = due.pop()) {
    const outer = marked.get(node);
    const members = slots ? (slots.get(node) ?? []) : membersOf(node);
    const inOAuth = members.some(([key, value]) => isOAuthParameter(textOf(key), textOf(value)));
    for (const [key, value] of members) {
      const name = textOf(key);
      const companion = inOAuth && value.kind === "string" && isOAuthCompanion(name);
      const own = isSecretName(name) ? { name, inside: false } : companion ? { name, inside: true } : undefined;
      const under = own ?? (outer && { name: outer.name, inside: true });
      const isNew = under !== undefined && !marked.has(value);
      if (isNew || own) marked.set(value, under as Under);
      if (isNew || !slots) due.push(value);
    }
  }
  return marked;
}

/** Finds the secrets of the JSON in a text by their keys, and has `find` search each of its strings. */
export function findSecretsInJson(text: string, find: (inner: string) => SecretSpan[]): JsonSecrets {
  const spans: SecretSpan[] = [];
  const strings: JsonScalar[] = [];
  function visit(node: JsonNode, marked: Map<JsonNode, Under>): void {
    if ("items" in node) return node.items.forEach((item) => visit(item, marked));
    const { kind, start, text: spelled } = node;
    const place = { start, end: start + spelled.length };
    const under = marked.get(node);
    if (under && kind === "number") spans.push({ ...place, ...under, value: spelled, quote: '"' });
    if (kind !== "string") return;
    if (under) spans.push({ ...place, ...under, value: textOf(node) });
    strings.push(node);
    for (const span of findEncoded(spelled, start, jsonEncoding, find)) spans.push(span);
  }
  for (const root of findJson(text)) visit(root, markSecrets(root));
  return { spans, strings };
}
