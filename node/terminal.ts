import { plainLine } from "../session/plain-text.ts";

/** Writes a result to stdout. Each argument is one line, and may hold text from a page or a file. */
export function print(...lines: string[]): void {
  for (const line of lines) process.stdout.write(`${plainLine(line)}\n`);
}

/** Writes progress or an error to stderr, as `print` does. */
export function note(...lines: string[]): void {
  for (const line of lines) process.stderr.write(`${plainLine(line)}\n`);
}
