const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uffff";

/** Sixteen hexadecimal digits at most. */
export function hashOf(text: string): string {
  let hash = 0n;
  for (let at = 0; at < text.length; at++) hash = BigInt.asUintN(64, hash * BASE + BigInt(text.charCodeAt(at)));
  return hash.toString(16);
}

/**
 * SARIF's `primaryLocationLineHash` as GitHub's `upload-sarif` works it out, which warns of any other value: a hash of
 * the 100 characters from the line's start, less blanks, and how many lines up to this one have that hash.
 * https://github.com/github/codeql-action/blob/main/src/fingerprints.ts
 */
export function lineHash(lines: readonly string[], line: number): string {
  const bare = lines.map((text) => text.replace(/[ \t]/g, ""));
  const whole = bare.join("\n") + END_OF_FILE;
  let start = 0;
  const windows = bare.slice(0, line).map((text) => {
    const ahead = whole.slice(start, start + WINDOW).padEnd(WINDOW, "\0");
    start += text.length + 1;
    return ahead;
  });
  const own = windows.at(-1) ?? "";
  return `${hashOf(own)}:${windows.filter((other) => other === own).length}`;
}
