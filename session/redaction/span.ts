/** Where a text spells a secret. */
export interface SecretSpan {
  start: number;
  end: number;
  /** The secret itself, with every layer of encoding taken off. */
  value: string;
  name: string;
  /** It is a part of what has the secret name, or only stands beside it, and may be an ordinary word. */
  inside?: boolean;
  /** It is a number in JSON, so its placeholder needs this mark on both sides. */
  quote?: string;
}

/** Of two that start together, the longer comes first. */
export const byPlace = (a: SecretSpan, b: SecretSpan): number => a.start - b.start || b.end - a.end;

/** Replaces the spans that have a placeholder. Of two that overlap, nothing is left of either. */
export function replaceSpans(
  text: string,
  spans: SecretSpan[],
  placeholderOf: (value: string) => string | undefined,
): string {
  let result = "";
  let copied = 0;
  for (const { start, end, value, quote = "" } of spans.toSorted(byPlace)) {
    const placeholder = end > copied && placeholderOf(value);
    if (!placeholder) continue;
    result += text.slice(copied, Math.max(copied, start)) + quote + placeholder + quote;
    copied = end;
  }
  return result + text.slice(copied);
}
