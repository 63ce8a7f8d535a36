import type { Redaction, SessionFile } from "../session/file-format.ts";
import { OMITTED, PLACEHOLDERS, isPlaceholder, placeholderFor } from "../session/redaction/placeholder.ts";
import { NO_SECRET, spellingsOf } from "../session/redaction/redact-session.ts";
import { SecretFinder } from "../session/redaction/secret-finder.ts";
import { findSecretsInText } from "../session/redaction/secrets-in-text.ts";
import { replaceSpans, type SecretSpan } from "../session/redaction/span.ts";

/** A word or a number that a site may well have elsewhere. It is hidden only where it stands as a secret. */
const ORDINARY = /^([a-z]{1,9}|[A-Z][a-z]{1,8}|[\d.]{1,5}|\/[a-z/-]*)$/;
/** A sentence cuts a long URL short, and with it the dots by which a whole JWT is known. */
const CUT_JWT = /(?<![\w-])eyJ[\w-]{12,}(?:\.[\w-]*){0,2}/g;
const CUT_LENGTH = 8;

/** `VALUE` is how advice spells one, and `{…}` how code does. */
const isNoSecret = (value: string): boolean =>
  NO_SECRET.test(value) || isPlaceholder(value.replace(/…$/, "")) || /^(VALUE\b|\{[\w.]+\}$)/.test(value);

function mapStrings<Value>(value: Value, change: (text: string) => string): Value {
  if (typeof value === "string") return change(value) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => mapStrings(item, change)) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [change(key), mapStrings(item, change)]),
  ) as Value;
}

/**
 * All that an audit writes or prints passes here, as plain data and before it is made into a test or a report. No field
 * is named, so a new one cannot leak. A secret that has shown itself once is hidden wherever else it stands.
 */
export class Redactor {
  /** From each secret to its name. */
  readonly #names = new Map<string, string>();
  readonly #spellings = new Map<string, string>();
  readonly #finder = new SecretFinder();

  /** For a secret that does not look like one, such as the value of a header. */
  add(name: string, value: string, spelled = value): void {
    if (isNoSecret(value)) return;
    if (!this.#names.has(value)) this.#names.set(value, name);
    if (ORDINARY.test(value)) return;
    for (const spelling of new Set([value, spelled].flatMap(spellingsOf))) {
      this.#finder.add(spelling, value);
      this.#spellings.set(spelling, value);
    }
  }

  /** Takes note of the secrets that any text in this shows. */
  learn(data: unknown): void {
    const seen = new Set<string>();
    mapStrings(data, (text) => {
      for (const { name, value, start, end } of seen.has(text) ? [] : findSecretsInText(text))
        this.add(name, value, text.slice(start, end));
      seen.add(text);
      return text;
    });
  }

  /** A copy with `[omitted]` for each secret. */
  pass<Data>(data: Data): Data {
    this.learn(data);
    return mapStrings(data, (text) => this.#replace(text, () => OMITTED));
  }

  /** Throws an error with its message redacted, and without its cause. */
  rethrow(error: unknown): never {
    throw new Error(this.pass(error instanceof Error ? error.message : String(error)));
  }

  /**
   * As `pass`, for a session and what belongs to it, such as its steps. Their secrets get placeholders, which the file
   * lists, so that a test or a replay can ask for the values.
   */
  passWith<Data>(whole: SessionFile, data: Data): [SessionFile, Data] {
    const { pictures, ...file } = whole;
    this.learn([file, data]);
    const taken = new Set(JSON.stringify([file, data]).match(PLACEHOLDERS));
    const added = new Map<string, Redaction>();
    let number = 0;
    const placeholderOf = (value: string): string => {
      while (!added.has(value))
        if (!taken.has(placeholderFor(++number)))
          added.set(value, { placeholder: placeholderFor(number), name: this.#names.get(value) ?? "JWT" });
      return added.get(value)?.placeholder ?? OMITTED;
    };
    const [passedFile, passed] = mapStrings([file, data] as const, (text) => this.#replace(text, placeholderOf));
    const redactions = [...(passedFile.redactions ?? []), ...this.pass(Array.from(added.values()))];
    return [{ ...passedFile, redactions, ...(pictures && { pictures }) }, passed];
  }

  #replace(text: string, placeholderOf: (value: string) => string): string {
    const spans = [...findSecretsInText(text, (inner) => this.#finder.find(inner)), ...this.#findCut(text)];
    return replaceSpans(text, spans, (value) => (isNoSecret(value) ? undefined : placeholderOf(value)));
  }

  /** The starts of secrets, where a text was cut short. */
  #findCut(text: string): SecretSpan[] {
    const span = (start: number, end: number, value: string): SecretSpan => ({ start, end, value, name: "" });
    const tokens = text.includes("eyJ") ? Array.from(text.matchAll(CUT_JWT)) : [];
    const spans = tokens.map(({ 0: value, index }) => span(index, index + value.length, value));
    for (const { index: end } of text.matchAll(/…/g)) {
      for (const [spelling, value] of this.#spellings) {
        const start = text.lastIndexOf(spelling.slice(0, CUT_LENGTH), end - CUT_LENGTH);
        if (start >= 0 && spelling.startsWith(text.slice(start, end))) spans.push(span(start, end, value));
      }
    }
    return spans;
  }
}
