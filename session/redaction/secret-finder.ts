import { PLACEHOLDERS } from "./placeholder.ts";
import type { SecretSpan } from "./span.ts";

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
  /** From a spelling to the secret. */
  readonly #secrets = new Map<string, string>();
  /** By the hash of their start, the lengths of the known strings, longest first. */
  readonly #lengths = new Map<number, number[]>();
  readonly #starts = new Uint8Array(TABLE_SIZE);
  readonly #ends = new Uint8Array(TABLE_SIZE);

  add(spelling: string, secret: string): void {
    const { length } = spelling;
    if (length < FINDABLE_LENGTH || this.#secrets.has(spelling)) return;
    this.#secrets.set(spelling, secret);
    const start = hashAt(spelling, 0);
    this.#starts[start] = this.#ends[hashAt(spelling, length - FINDABLE_LENGTH)] = 1;
    const lengths = this.#lengths.get(start) ?? [];
    if (lengths.includes(length)) return;
    this.#lengths.set(
      start,
      [...lengths, length].sort((a, b) => b - a),
    );
  }

  find(whole: string): SecretSpan[] {
    // No secret is looked for inside the placeholder of an earlier redaction.
    const text = whole.includes("__redacted_")
      ? whole.replace(PLACEHOLDERS, ({ length }) => "\0".repeat(length))
      : whole;
    const spans: SecretSpan[] = [];
    for (let at = 0; at + FINDABLE_LENGTH <= text.length; at++) {
      const start = hashAt(text, at);
      if (!this.#starts[start]) continue;
      for (const length of this.#lengths.get(start) ?? []) {
        const end = at + length;
        if (end > text.length || !this.#ends[hashAt(text, end - FINDABLE_LENGTH)]) continue;
        const value = this.#secrets.get(text.slice(at, end));
        if (!value || (length < UNMISTAKABLE_LENGTH && !standsAlone(text, at, end))) continue;
        spans.push({ start: at, end, value, name: "" });
        at = end - 1;
        break;
      }
    }
    return spans;
  }
}
