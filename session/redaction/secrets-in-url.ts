import { decode, findEncoded, percentEncoding } from "./encodings.ts";
import { isOAuthCompanion, isOAuthParameter, isSecretName } from "./secret-names.ts";
import type { SecretSpan } from "./span.ts";

const CREDENTIALS = /:\/\/([^\s/?#:@]*)(?::([^\s/?#@]*))?@/dg;
/** A URL, or whatever else stands between spaces or quotes. */
const WORD = /[^\s"<>]+/g;
const PARAMETER = /(?<![\w.%[\]-])([\w.%[\]-]{1,100})=/g;
const VALUE = /[^&#]*/y;
/** Of a parameter of a path, or a cookie. */
const SHORT_VALUE = /[^&#;?]*/y;
/** What follows a URL in a stack or a sentence. */
const TAIL = /(?::\d{1,9}:\d{1,9})?[)'.,;:]{0,3}$/;

const decodeValue = (spelled: string): string => decode(spelled.replaceAll("+", " "), percentEncoding);

function findParameters(word: string, offset: number, inSentence: boolean, spans: SecretSpan[]): void {
  const parameters = Array.from(word.matchAll(PARAMETER), ({ 0: head, 1: name = "", index }) => ({
    name: decodeValue(name),
    start: index + head.length,
    pattern: word[index - 1] === ";" || (index === 0 && inSentence) ? SHORT_VALUE : VALUE,
  }));
  const inOAuth = parameters.some(({ name, start }) => isOAuthParameter(name, word.slice(start, start + 30)));
  let end = 0;
  for (const { name, start, pattern } of parameters) {
    const inside = inOAuth && isOAuthCompanion(name);
    if (start < end || !(inside || isSecretName(name))) continue;
    pattern.lastIndex = start;
    const spelled = pattern.exec(word)?.[0] ?? "";
    end = start + spelled.length;
    spans.push({ start: offset + start, end: offset + end, value: decodeValue(spelled), name, inside });
  }
}

/** Finds credentials and secret parameters in a text's URLs, and has `find` search what they hold in encoded form. */
export function findSecretsInUrls(text: string, find: (inner: string) => SecretSpan[]): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (const { indices = [] } of text.includes("@") ? text.matchAll(CREDENTIALS) : []) {
    for (const [at, name] of ["username", "password"].entries()) {
      const [start, end] = indices[at + 1] ?? [0, 0];
      if (end > start) spans.push({ start, end, name, value: decodeValue(text.slice(start, end)) });
    }
  }
  if (!/[=%]/.test(text)) return spans;
  const prose = /\s|:\d{1,9}:\d{1,9}$/.test(text);
  for (const { 0: whole, index } of text.matchAll(WORD)) {
    const word = prose ? whole.replace(TAIL, "") : whole;
    if (word.includes("=")) findParameters(word, index, /\s/.test(text.charAt(index - 1)), spans);
    for (const { 0: part, index: within } of word.includes("%") ? word.matchAll(/[^&#]+/g) : []) {
      if (part.search(percentEncoding.escape) < 0) continue;
      for (const span of findEncoded(part, index + within, percentEncoding, find)) spans.push(span);
    }
  }
  return spans;
}
