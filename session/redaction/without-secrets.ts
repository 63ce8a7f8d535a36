import { OMITTED, isPlaceholder } from "./placeholder.ts";
import { findSecretsInText } from "./secrets-in-text.ts";
import { replaceSpans } from "./span.ts";

/** For a text that is no part of a session, and so has no numbered placeholders of its own. */
export const withoutSecrets = (text: string): string =>
  replaceSpans(text, findSecretsInText(text), (value) => (isPlaceholder(value) ? undefined : OMITTED));
