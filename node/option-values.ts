export function parseWholeNumber(option: string, text: string | undefined, largest: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= largest) return Number(text);
  throw new Error(`--${option} takes a whole number up to ${largest}, not "${text}".`);
}

/** Reads `NAME=VALUE` options. The message leaves the text out, since it may be a secret. */
export function parseAssignments(option: string, texts: string[] = []): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const at = text.indexOf("=");
      if (at < 1) throw new Error(`--${option} takes NAME=VALUE.`);
      return [text.slice(0, at), text.slice(at + 1)];
    }),
  );
}

export function oneOf<Word extends string>(option: string, words: readonly Word[], given: string): Word {
  const word = words.find((other) => other === given);
  if (!word) throw new Error(`${option} does not know "${given}". Use one of ${words.join(", ")}.`);
  return word;
}
