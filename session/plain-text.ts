/** Control characters, line separators and the marks that reverse the direction of text. */
// oxlint-disable-next-line no-control-regex
const UNSAFE = /[\u0000-\u001f\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Text from a page or a file as one line that can do nothing to a terminal, or to the code that it is written into. */
export const plainLine = (text: string): string =>
  text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Sixteen hexadecimal digits at most. It is the hash that GitHub gives lines in SARIF. */
export function hashOf(text: string): string {
  let hash = 0n;
  for (let at = 0; at < text.length; at++) hash = BigInt.asUintN(64, hash * 37n + BigInt(text.charCodeAt(at)));
  return hash.toString(16);
}
