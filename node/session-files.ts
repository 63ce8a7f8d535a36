import { createWriteStream } from "node:fs";
import { access, constants, mkdir, readFile, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { logError } from "../drive/debug.ts";
import { SessionFileError, checkFileSize } from "../session/file-format.ts";
import { readSession, type OpenedSession } from "../session/file/read.ts";

const reasons: Record<string, string> = {
  ENOENT: "There is no such file.",
  EISDIR: "It is a folder.",
  ENOTDIR: "A part of its path is not a folder.",
  EEXIST: "A part of its path is not a folder.",
  EACCES: "Permission is denied.",
  ENOSPC: "The disk is full.",
};

export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return reasons[code] ?? message;
}

/** Rejects with a `SessionFileError` whose message starts with the path. */
export async function readSessionFile(path: string): Promise<OpenedSession> {
  try {
    checkFileSize((await stat(path)).size);
    return await readSession(await readFile(path));
  } catch (error) {
    throw new SessionFileError(`${path}: ${describeFileError(error)}`, { cause: error });
  }
}

/** Writes beside the file and then renames, so that a failure leaves an earlier file whole. */
export async function writeOutput(path: string, parts: Iterable<string>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, must not be replaced.
  const draft = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(parts, createWriteStream(draft));
    if (draft !== path) await rename(draft, path);
  } catch (error) {
    if (draft !== path) await rm(draft, { force: true }).catch(logError);
    throw new Error(`Cannot write ${path}: ${describeFileError(error)}`, { cause: error });
  }
}

/** For a file that states a verdict: if it cannot be written, the earlier one must not stand for it. */
export async function replaceOutput(path: string, write: () => string): Promise<void> {
  try {
    await writeOutput(path, [write()]);
  } catch (error) {
    if ((await stat(path).catch(logError))?.isFile()) await rm(path).catch(logError);
    throw error;
  }
}

/** Rejects as `writeOutput` would, and leaves the file as it is. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new Error(`Cannot write ${path}: ${reasons["EISDIR"]}`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await access(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new Error(`Cannot write ${path}: ${describeFileError(error)}`, { cause: error });
  }
}
