import { readFile, realpath } from "node:fs/promises";
import { messageOf } from "../../session/journey/cues.ts";
import * as entry from "../../session/journey/index.ts";
import * as runtime from "../../session/journey/jsx-runtime.ts";
import { isNode, type Child } from "../../session/journey/node.ts";
import { describeFileError } from "../session-files.ts";
import { at, placeOfError } from "./locate.ts";

/** A tree, or a component that takes no props. */
export type Journey = Child | (() => Child);

/** So that a journey runs from any folder, whether or not Navscope is installed there. */
const virtualModules = {
  "navscope/journey": entry,
  "navscope/journey/jsx-runtime": runtime,
  "navscope/journey/jsx-dev-runtime": runtime,
};

function describeLoadError(path: string, error: unknown): string {
  const message = messageOf(error);
  // How jiti words a syntax error.
  const [, problem, file, line] = /^\w+: (.*?)\s*\n (.+):(\d+):\d+$/s.exec(message) ?? [];
  if (problem && file && Number(line) > 0) return at({ path: file, line: Number(line) }, problem.split("\n")[0] ?? "");
  const [first = ""] = message.split("\n");
  const place = placeOfError(error);
  return place ? at(place, first) : `${path}: ${first}`;
}

const isJourney = (value: unknown): value is Journey =>
  isNode(value) ||
  typeof value === "function" ||
  (typeof value === "object" && [Symbol.iterator, Symbol.asyncIterator, "then"].some((key) => key in Object(value)));

/** Runs the file as code, and gives its default export as a tree. Rejects with one line that names the file. */
export async function loadJourney(path: string): Promise<entry.JourneyNode> {
  let filename: string, source: string;
  try {
    filename = await realpath(path);
    source = await readFile(filename, "utf8");
  } catch (error) {
    throw new Error(`${path}: ${describeFileError(error)}`, { cause: error });
  }
  if (!/\.[cm]?[jt]sx?$/.test(filename)) {
    const hint = /\.json(\.gz)?$/.test(filename) ? " To play a session file, use replay." : "";
    throw new Error(`${path}: A journey is a .tsx, .ts, .jsx or .js file.${hint}`);
  }

  const { createJiti } = await import("jiti");
  const jsx = { runtime: "automatic", importSource: "navscope/journey" } as const;
  const jiti = createJiti(filename, { jsx, virtualModules, tsconfigPaths: true, fsCache: false, moduleCache: false });
  let exported: Record<string, unknown>;
  try {
    // Not `import`, which first tries a .js file in Node itself, and runs it again if that throws.
    exported = Object(
      await jiti.evalModule(source, { filename, async: true, forceTranspile: true }),
    ) as typeof exported;
  } catch (error) {
    throw new Error(describeLoadError(path, error), { cause: error });
  }

  // CommonJS may export the journey itself.
  const journey = Object.hasOwn(exported, "default") ? exported["default"] : isJourney(exported) ? exported : undefined;
  if (isJourney(journey)) return toTree(journey);
  const problem = journey === undefined ? "It has no default export" : "Its default export is not a journey";
  throw new Error(`${path}: ${problem}. Write one such as: export default <Visit url="/" />`);
}

export const toTree = (journey: Journey): entry.JourneyNode =>
  entry.h(entry.Fragment, null, typeof journey === "function" ? entry.h(journey) : journey);
