import { readFile, stat } from "node:fs/promises";
import { decodeText } from "../session/file/decode-text.ts";
import { parseJson } from "../session/file/parse-json.ts";
import { describeFileError } from "./session-files.ts";

const LARGEST = 100_000_000;

/** Reads a JSON file that the user names, and gives it to `check`. Any failure's message starts with the path. */
export async function readJson<Result>(path: string, check: (json: unknown) => Result): Promise<Result> {
  try {
    if ((await stat(path)).size > LARGEST) throw new Error(`It is larger than the limit of ${LARGEST / 1e6} MB.`);
    // PowerShell's `>` writes UTF-16.
    return check(parseJson(await decodeText(await readFile(path))));
  } catch (error) {
    throw new Error(`${path}: ${describeFileError(error)}`, { cause: error });
  }
}
