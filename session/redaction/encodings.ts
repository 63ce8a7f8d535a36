import type { SecretSpan } from "./span.ts";

/** A way in which one text is written inside another. */
export interface Encoding {
  /** Matches the escapes of one character. */
  escape: RegExp;
  decode(escape: string): string;
  encode(text: string): string;
}

export const percentEncoding: Encoding = {
  escape: /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi,
  decode(escape) {
    try {
      return decodeURIComponent(escape);
    } catch {
      return escape;
    }
  },
  encode: encodeURIComponent,
};

export const jsonEncoding: Encoding = {
  escape: /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/g,
  decode: (escape) => JSON.parse(`"${escape}"`) as string,
  encode: (text) => JSON.stringify(text).slice(1, -1),
};

/** What is malformed stays as it is, and does not keep the rest from being decoded. */
export const decode = (spelled: string, encoding: Encoding): string =>
  spelled.replace(encoding.escape, (escape) => encoding.decode(escape));

/**
 * Searches what an encoded part of a text says, and gives the spans at their places in that text. So a secret is cut
 * out where it stands, and the rest keeps its spelling, which a replay compares.
 */
export function findEncoded(
  spelled: string,
  offset: number,
  encoding: Encoding,
  find: (decoded: string) => SecretSpan[],
): SecretSpan[] {
  const spans = find(decode(spelled, encoding));
  if (spans.length === 0) return spans;
  /** For each index of the decoded text, its index in the outer one. */
  const places: number[] = [];
  let at = 0;
  for (const { 0: escape, index } of spelled.matchAll(encoding.escape)) {
    while (at < index) places.push(offset + at++);
    for (let unit = encoding.decode(escape).length; unit > 0; unit--) places.push(offset + index);
    at += escape.length;
  }
  while (at <= spelled.length) places.push(offset + at++);
  return spans.map(({ start, end, quote, ...secret }) => ({
    ...secret,
    start: places[start] ?? offset,
    end: places[end] ?? offset + spelled.length,
    quote: quote && encoding.encode(quote),
  }));
}
