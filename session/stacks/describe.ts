import { isUnmapped } from "./ownership.ts";
import type { Excerpt, StackFrame } from "./parse.ts";

/** Names that file-based routers give to many files, and that say nothing without their folder. */
const COMMON_NAME = /^(\+.*|_?(page|layout|route|index|template|default|loading|error|actions?|\$\w*|\[.*\]))\.[\w.]+$/;

function segmentsOf(url: string): string[] {
  const path = url
    .slice(0, 2000)
    .replace(/[?#].*/, "")
    .replace(/^[\w+.-]+:\/\/[^/]*/, "");
  try {
    return decodeURIComponent(path).split("/");
  } catch {
    return path.split("/");
  }
}

/** The end of a file's path: as much as tells it from files of the same name, among `others` or by custom. */
export function shortPath(url: string, others: Iterable<string> = []): string {
  const own = segmentsOf(url);
  const name = own.at(-1) ?? "";
  if (!name) return url ? "(index)" : "(console)";
  const tail = (segments: string[], length: number): string => segments.slice(-length).filter(Boolean).join("/");
  const rivals = Array.from(others)
    .filter((other) => other.endsWith(name))
    .map(segmentsOf)
    .filter((other) => other.at(-1) === name && other.join() !== own.join());
  let length = COMMON_NAME.test(name) ? 2 : 1;
  // A folder such as `[id]` or `(shop)` says as little.
  while (length > 1 && length < own.length && /^[[(]/.test(own.at(-length) ?? "")) length++;
  while (length < own.length && rivals.some((other) => tail(other, length) === tail(own, length))) length++;
  return tail(own, length);
}

/** Such as `open (https://shop.test/cart.js:4:9)`. */
export function describePosition(frame: StackFrame, url = frame.url): string {
  const position = `${url}:${frame.line}:${frame.column}`;
  return (frame.name ? `${frame.name} (${position})` : position) + (isUnmapped(frame) ? ", unmapped" : "");
}

/** The lines of an excerpt with their numbers, less the indentation that they share. */
export function numberLines({ firstLine, lines }: Excerpt): { number: number; text: string }[] {
  const texts = lines.map((line) => line.replaceAll("\t", "  ").trimEnd());
  const indent = Math.min(...texts.filter(Boolean).map((text) => text.length - text.trimStart().length));
  return texts.map((text, at) => ({ number: firstLine + at, text: text.slice(indent) }));
}

/** Where a column is in the text that `numberLines` gives, if the excerpt is a piece of one long line. */
export function offsetInExcerpt({ firstColumn, lines: [line = ""] }: Excerpt, column?: number): number | undefined {
  if (firstColumn === undefined || column === undefined) return undefined;
  return line
    .slice(0, column - firstColumn)
    .replaceAll("\t", "  ")
    .trimStart().length;
}

/** An excerpt for a terminal, with one line marked. A part of a long line has its column marked too. */
export function describeExcerpt(excerpt: Excerpt, marked: number, column?: number): string[] {
  const { firstLine, lines } = excerpt;
  const width = String(firstLine + lines.length - 1).length;
  const shown = numberLines(excerpt).map(({ number, text }) =>
    `${number === marked ? ">" : " "} ${String(number).padStart(width)} | ${text}`.trimEnd(),
  );
  const at = offsetInExcerpt(excerpt, column);
  return at === undefined ? shown : [...shown, `  ${" ".repeat(width)} | ${" ".repeat(at)}^`];
}
