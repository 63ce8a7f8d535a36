import { AnyMap, isIgnored, originalPositionFor, sourceContentFor, type TraceMap } from "@jridgewell/trace-mapping";
import { MINIFIED_LINE, isLibraryUrl, ownerOf } from "./ownership.ts";
import type { Excerpt, ResolvedFrame, StackFrame } from "./parse.ts";
import { readCall } from "./read-call.ts";

/** Lines on each side of the one that an excerpt is about. */
const CONTEXT_LINES = 2;
/** Characters on each side of a position in a line that is too long to show. */
const CONTEXT_COLUMNS = 60;

/** Code that a browser ran. */
export interface Script {
  /** Absent where only its map could be had. */
  lines?: string[];
  map?: TraceMap;
  /** How many of those lines come before the part that ran as a script of its own. */
  lineOffset?: number;
  /** It names a map, which could not be read. */
  mapFailed?: boolean;
  /** The lines are those of a page's inline scripts. Its event handler attributes have positions in it too. */
  inline?: boolean;
}

export const splitLines = (text: string): string[] => text.split(/\r\n?|[\n\u2028\u2029]/);

/** Undefined if it is broken. https://tc39.es/ecma426/#sec-fetching-source-maps */
export function parseSourceMap(json: string | undefined, url: string): TraceMap | undefined {
  try {
    return json ? AnyMap(json.replace(/^\)\]\}'.*\n/, ""), url) : undefined;
  } catch {
    return undefined;
  }
}

function excerptOf(all: string[] | undefined, line: number): Excerpt | undefined {
  const firstLine = Math.max(1, line - CONTEXT_LINES);
  const lines = all?.slice(firstLine - 1, line + CONTEXT_LINES) ?? [];
  const readable = lines.length > line - firstLine && lines.every(({ length }) => length <= MINIFIED_LINE);
  while (lines.length > line - firstLine + 1 && /^\s*(\/\/# source.*)?$/.test(lines.at(-1) ?? "")) lines.pop();
  // A copy, since a part of a string keeps the whole file in memory.
  return readable ? { firstLine, lines: structuredClone(lines) } : undefined;
}

function clipOf(lines: string[] | undefined, { line, column }: StackFrame): Excerpt | undefined {
  const firstColumn = Math.max(1, column - CONTEXT_COLUMNS);
  const text = lines?.[line - 1]?.slice(firstColumn - 1, column + CONTEXT_COLUMNS);
  return text ? { firstLine: line, firstColumn, lines: structuredClone([text]) } : undefined;
}

function withCode(frame: StackFrame, lines: string[] | undefined): ResolvedFrame {
  const code = excerptOf(lines, frame.line);
  const call = lines && readCall(lines, frame.line, frame.column);
  return { ...frame, ...(code && { code }), ...(call && { call }) };
}

/** A frame points at the start of a token. If it does not, the server has changed the script since the page loaded it. */
function fitsScript({ line, column }: StackFrame, lines: string[]): boolean {
  const text = lines[line - 1];
  if (text === undefined) return false;
  const around = text.slice(column - 2, column);
  return column <= 1 || (/^.\S$/.test(around) && !/^\w\w$/.test(around));
}

const isLibrarySource = (map: TraceMap, source: string): boolean => isLibraryUrl(source) || isIgnored(map, source);

function throughMap(frame: StackFrame, map: TraceMap): ResolvedFrame {
  const { source, line, column } = originalPositionFor(map, {
    line: frame.line,
    column: Math.max(0, frame.column - 1),
  });
  // Code with no source is the bundler's own.
  if (source === null) return { ...frame, library: true };
  const library = isLibraryUrl(frame.url) || isLibrarySource(map, source);
  const content = library ? undefined : sourceContentFor(map, source);
  const mapped = { ...frame, url: source, line, column: column + 1, library };
  return content ? withCode(mapped, splitLines(content)) : mapped;
}

/** A frame's place in the developer's own files, with the lines around it, as far as its script tells. */
export function mapFrame(frame: StackFrame, script: Script | undefined): ResolvedFrame {
  if (!script) return frame;
  const { lines, map, mapFailed, inline, lineOffset = 0 } = script;
  const shifted = { ...frame, line: frame.line + lineOffset };
  const unmapped: StackFrame = { ...frame, unmapped: true };
  if (mapFailed || (lines && !fitsScript(shifted, lines))) return inline ? frame : unmapped;
  try {
    if (map) return throughMap(shifted, map);
  } catch {
    // Mappings are decoded on first use, and may be broken.
    return unmapped;
  }
  const owner = ownerOf(frame);
  if (owner !== "app" && owner !== "unknown") return frame;
  const read: ResolvedFrame = owner === "app" ? withCode(frame, lines) : frame;
  const code = read.code ?? excerptOf(lines, frame.line) ?? clipOf(lines, frame);
  return code ? { ...read, code } : read;
}

/** Gives a test of whether the code at an offset of a bundle is a library's. Without a source map, none is. */
export function findLibraryCode(script: Script | undefined): (offset: number) => boolean {
  const { lines = [], map } = script ?? {};
  let length = 0;
  const starts = lines.map((line) => (length += line.length + 1) - line.length - 1);
  return (offset) => {
    const at = starts.findLastIndex((start) => start <= offset);
    const source = map && originalPositionFor(map, { line: at + 1, column: offset - (starts[at] ?? 0) }).source;
    return map !== undefined && (!source || isLibrarySource(map, source));
  };
}
