import { PLACEHOLDERS } from "./placeholder.ts";

/** A shorter value is replaced only under its secret name: elsewhere it is the same by chance. */
export const FINDABLE_LENGTH = 4;
/** A shorter value is replaced only where it is a whole word. */
const UNMISTAKABLE_LENGTH = 8;
const TABLE_SIZE = 1 << 20;

function hashAt(text: string, at: number): number {
  let hash = 0;
  for (let offset = 0; offset < FINDABLE_LENGTH; offset++) hash = hash * 131 + text.charCodeAt(at + offset);
  return hash % TABLE_SIZE;
}

function standsAlone(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 200), start);
  // A port, or the line or column of a stack frame.
  if (before.endsWith(":") && /^\d+$/.test(text.slice(start, end)) && /:\/\/\S*$/.test(before)) return false;
  return /(^|[^a-z\d]|%(25)?[\da-f]{2})$/i.test(before.slice(-5)) && !/[a-z\d]/i.test(text.charAt(end));
}

/** Finds any number of known strings in one pass over a text, by the way that each starts and ends. */
export class SecretFinder {
  readonly #placeholders = new Map<string, string>();
  /** By the hash of their start, the lengths of the known strings, longest first. */
  readonly #lengths = new Map<number, number[]>();
  readonly #starts = new Uint8Array(TABLE_SIZE);
  readonly #ends = new Uint8Array(TABLE_SIZE);

  add(secret: string, placeholder: string): void {
    if (secret.length < FINDABLE_LENGTH || this.#placeholders.has(secret)) return;
    this.#placeholders.set(secret, placeholder);
    const start = hashAt(secret, 0);
    this.#starts[start] = this.#ends[hashAt(secret, secret.length - FINDABLE_LENGTH)] = 1;
    const lengths = this.#lengths.get(start) ?? [];
    if (lengths.includes(secret.length)) return;
    this.#lengths.set(
      start,
      [...lengths, secret.length].sort((a, b) => b - a),
    );
  }

  replace(text: string): string {
    if (this.#placeholders.size === 0) return text;
    let result = "";
    let copied = 0;
    for (const { 0: placeholder, index } of text.includes("__redacted_") ? text.matchAll(PLACEHOLDERS) : []) {
      result += this.#replaceIn(text.slice(copied, index)) + placeholder;
      copied = index + placeholder.length;
    }
    return result + this.#replaceIn(text.slice(copied));
  }

  #replaceIn(text: string): string {
    let result = "";
    let copied = 0;
    for (let at = 0; at + FINDABLE_LENGTH <= text.length; at++) {
      const start = hashAt(text, at);
      if (!this.#starts[start]) continue;
      for (const length of this.#lengths.get(start) ?? []) {
        const end = at + length;
        if (end > text.length || !this.#ends[hashAt(text, end - FINDABLE_LENGTH)]) continue;
        const placeholder = this.#placeholders.get(text.slice(at, end));
        if (!placeholder || (length < UNMISTAKABLE_LENGTH && !standsAlone(text, at, end))) continue;
        result += text.slice(copied, at) + placeholder;
        copied = end;
        at = end - 1;
        break;
      }
    }
    return result + text.slice(copied);
  }
}
