import { hashOf } from "../../session/plain-text.ts";

const WINDOW = 100;
const END_OF_FILE = "\uffff";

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
