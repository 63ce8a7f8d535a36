/** A JSON value, with the place of each scalar. A string's place is that of what stands between its quotes. */
export type JsonNode = JsonScalar | { kind: "array" | "object"; items: JsonNode[] };

export interface JsonScalar {
  kind: "string" | "number" | "word";
  start: number;
  /** As it is spelled. */
  text: string;
}

const OPENING = /^\s*"|[{[][\s+]*["{[]/g;
/** In a form's encoding a plus sign is a space. Commas and colons say nothing that the order does not. */
const SEPARATORS = /[\s+,:]*/y;
const NUMBER = /-?\d[\d.eE+-]*/y;
const WORD = /true|false|null/y;
const DEPTH = 200;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

function readScalar(text: string, start: number): JsonScalar | undefined {
  if (text[start] === '"') {
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    return { kind: "string", start: start + 1, text: text.slice(start + 1, end) };
  }
  const number = matchAt(NUMBER, text, start);
  const word = number || matchAt(WORD, text, start);
  return word ? { kind: number ? "number" : "word", start, text: word } : undefined;
}

/**
 * The JSON values in a text. An object's items are its keys and values in turn. `JSON.parse` would not do: it gives no
 * places, and a value may stand in a sentence or have been cut off.
 */
export function findJson(text: string): JsonNode[] {
  const roots: JsonNode[] = [];
  const opening = new RegExp(OPENING);
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const open = [roots];
    let at = match.index;
    do {
      at += matchAt(SEPARATORS, text, at).length;
      const mark = text[at];
      if ((mark === "{" || mark === "[") && open.length <= DEPTH) {
        const items: JsonNode[] = [];
        open.at(-1)?.push({ kind: mark === "{" ? "object" : "array", items });
        open.push(items);
        at++;
      } else if (mark === "}" || mark === "]") {
        open.pop();
        at++;
      } else {
        const scalar = readScalar(text, at);
        if (!scalar) break;
        open.at(-1)?.push(scalar);
        at = scalar.start + scalar.text.length + (scalar.kind === "string" ? 1 : 0);
      }
    } while (open.length > 1);
    opening.lastIndex = at;
  }
  return roots;
}

export function pairsOf<Item>(items: Item[]): [key: Item, value: Item][] {
  return Array.from({ length: items.length >> 1 }, (_, at) => [items[2 * at] as Item, items[2 * at + 1] as Item]);
}
