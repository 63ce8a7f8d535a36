import { readFileSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { JourneyNode } from "../../session/journey/node.ts";
import { describeExcerpt } from "../../session/stacks/describe.ts";
import { packageRoot } from "../package-files.ts";

/** There is no column, since the loader keeps only lines in place. */
export interface CodePosition {
  path: string;
  line: number;
}

const FRAME = /^\s+at (?:async )?(?:.*? \()??((?:file:\/\/|\/|\\\\|[A-Za-z]:[\\/]).*):(\d+):\d+\)?$/;
const CONTEXT_LINES = 2;

function placesIn(stack = ""): CodePosition[] {
  return stack.split("\n").flatMap((frame) => {
    const [, file, line] = FRAME.exec(frame) ?? [];
    return file ? [{ path: file.startsWith("file:") ? fileURLToPath(file) : file, line: Number(line) }] : [];
  });
}

const isInside = (folder: string, path: string): boolean =>
  !relative(folder, path).startsWith("..") && !isAbsolute(relative(folder, path));

const isUsers = ({ path }: CodePosition): boolean =>
  !/[\\/]node_modules[\\/]/.test(path) && !isInside(join(packageRoot, "dist"), path);

/** Where a node was written. Undefined for one that Navscope made. */
export const placeOfNode = (node: JourneyNode): CodePosition | undefined =>
  placesIn(node.content.site.stack).slice(0, 1).find(isUsers);

/** The innermost line of the user's that an error came through. */
export const placeOfError = (error: unknown): CodePosition | undefined =>
  error instanceof Error ? placesIn(error.stack).find(isUsers) : undefined;

export const describePlace = ({ path, line }: CodePosition): string =>
  `${isInside(process.cwd(), path) ? relative(process.cwd(), path) : path}:${line}`;

/** The message, after its place if it has one. */
export const at = (place: CodePosition | undefined, message: string): string =>
  place ? `${describePlace(place)}: ${message}` : message;

/** The lines around a place, with that one marked. */
export function excerptAt({ path, line }: CodePosition): string[] {
  try {
    const firstLine = Math.max(1, line - CONTEXT_LINES);
    const all = readFileSync(path, "utf8").split(/\r?\n/);
    const lines = all.slice(firstLine - 1, line + CONTEXT_LINES);
    return describeExcerpt({ firstLine, lines }, line);
  } catch {
    return [];
  }
}
