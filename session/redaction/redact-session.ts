import type { Redaction, SessionFile } from "../file-format.ts";
import type { ResolvedFrame } from "../stacks/parse.ts";
import { hidePageText } from "./hide-page-text.ts";
import { mapEvent } from "./map-event.ts";
import { PLACEHOLDERS, isPlaceholder, placeholderFor } from "./placeholder.ts";
import { SecretFinder } from "./secret-finder.ts";
import { mapSecretsInCode } from "./secrets-in-code.ts";
import { findSecretsInText } from "./secrets-in-text.ts";
import type { ValueVisitor } from "./secrets-in-value.ts";
import { byPlace, replaceSpans, type SecretSpan } from "./span.ts";

export const NO_SECRET = /^(|true|false|null|undefined|none)$/i;
/** An ordinary word, path or number. Inside an `auth` object it is hidden, but the same word elsewhere is not it. */
const ORDINARY = /^([a-z ]{1,15}|\/[a-z/-]*|[\d.]{1,7})$/i;

export function spellingsOf(secret: string): string[] {
  const encoded = encodeURIComponent(secret.toWellFormed());
  const asForm = new URLSearchParams({ _: secret }).toString().slice(2);
  const once = [encoded, asForm, encodeURI(secret.toWellFormed())];
  return [secret, ...once, ...once.map(encodeURIComponent), JSON.stringify(secret).slice(1, -1)];
}

/** Stacks and URLs repeat through a session, so each is worked out once. */
function remembered(work: (text: string) => string): (text: string) => string {
  const results = new Map<string, string>();
  return (text) => {
    // V8 hashes a longer string by its length alone, and a map of those is a list.
    if (text.length > 16_000) return work(text);
    let result = results.get(text);
    if (result === undefined) results.set(text, (result = work(text)));
    return result;
  };
}

function mapSession(file: SessionFile, visitor: ValueVisitor): SessionFile {
  const events = file.events.map((event) => mapEvent(event, visitor));
  const mapLine = (line: string): string =>
    visitor.text(mapSecretsInCode(line, (value, name) => visitor.secret(value, name, false)));
  const mapFrames = (frames: ResolvedFrame[]): ResolvedFrame[] =>
    frames.map(({ code, ...frame }) => ({
      ...frame,
      url: visitor.text(frame.url),
      ...(code && { code: { ...code, lines: code.lines.map(mapLine) } }),
    }));
  const stacks = Object.entries(file.stacks ?? {}).map(
    ([stack, frames]) => [visitor.text(stack), mapFrames(frames)] as const,
  );
  const laterStacks = file.laterStacks?.map(({ stack, since, frames }) => ({
    stack: visitor.text(stack),
    since,
    frames: mapFrames(frames),
  }));
  return {
    ...file,
    ...(file.stacks && { stacks: Object.fromEntries(stacks) }),
    ...(laterStacks && { laterStacks }),
    events,
  };
}

/**
 * Replaces each secret by its own placeholder. The first pass learns the secrets, since one can appear in a message
 * before it appears under its name. The second replaces them.
 */
function redactSecrets(file: SessionFile): SessionFile {
  const redactions: Redaction[] = (file.redactions ?? []).slice();
  const taken = new Set(redactions.map(({ placeholder }) => placeholder));
  const placeholders = new Map<string, string>();
  const spread = new Set<string>();
  const finder = new SecretFinder();
  let number = 0;

  function placeholderOf(value: string, name: string): string | undefined {
    if (NO_SECRET.test(value) || isPlaceholder(value)) return undefined;
    let placeholder = placeholders.get(value);
    if (placeholder) return placeholder;
    do placeholder = placeholderFor(++number);
    while (taken.has(placeholder));
    placeholders.set(value, placeholder);
    redactions.push({ placeholder, name: name.slice(0, 100) });
    return placeholder;
  }

  function learn(value: string, name: string, inside: boolean, spelled = value): string {
    const placeholder = placeholderOf(value, name);
    if (!placeholder || spread.has(spelled) || (inside && ORDINARY.test(value))) return value;
    spread.add(spelled);
    // In a URL that was not encoded as a form, a plus sign is itself.
    for (const secret of new Set([value, spelled, value.replaceAll(" ", "+")])) {
      for (const spelling of spellingsOf(secret)) finder.add(spelling, value);
    }
    return value;
  }

  const learnText = remembered((text) => {
    for (const placeholder of text.match(PLACEHOLDERS) ?? []) taken.add(placeholder);
    let last: SecretSpan | undefined;
    for (const span of findSecretsInText(text).sort(byPlace)) {
      const { value, name, inside = false, start, end } = span;
      // A parameter is met again once its URL is decoded, and then ends early if its value has a separator.
      if (start === last?.start) continue;
      learn(value, name, inside, text.slice(start, end));
      last = span;
    }
    return text;
  });
  mapSession(file, { text: learnText, secret: (value, name, inside) => learnText(learn(value, name, inside)) });
  if (placeholders.size === 0) return { ...file, redactions };

  const hide = (value: string): string => placeholders.get(value) ?? value;
  const text = remembered((original) =>
    replaceSpans(
      original,
      findSecretsInText(original, (inner) => finder.find(inner)),
      (value) => placeholders.get(value),
    ),
  );
  const { events, ...head } = mapSession(file, { text, secret: hide });
  return { ...head, redactions: redactions.map((one) => ({ ...one, name: text(one.name) })), events };
}

/** The file less the text of its pages, and less its secrets. */
export const redactSession = (file: SessionFile): SessionFile => redactSecrets(hidePageText(file));
