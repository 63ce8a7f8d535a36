import { checkDensity } from "./check-density.ts";
import { SessionFileError } from "../file-format.ts";

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** In pieces: one pattern for a whole string overflows the stack on a long one. */
// oxlint-disable-next-line no-control-regex
const STRING_PIECE = /[^"\\\u0000-\u001f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;
/** What is left of a token when the text ends inside it. */
const STUMP = /(?:t|tr|tru|f|fa|fal|fals|n|nu|nul|-|\.|[eE][+-]?|\\|\\u[\da-fA-F]{0,3})?\s*$/y;

/** Where the text stops being JSON. Engines word this differently, and often do not say. */
function findFault(text: string): number {
  const closers: string[] = [];
  let at = 0;
  function take(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    return pattern.test(text) && ((at = pattern.lastIndex), true);
  }
  const takeMark = (mark: string | undefined): boolean => take(SPACE) && text[at] === mark && ++at > 0;
  function takeRestOfString(): boolean {
    while (take(STRING_PIECE));
    return text[at] === '"' && ++at > 0;
  }

  for (;;) {
    if (closers.at(-1) === "}" && !(takeMark('"') && takeRestOfString() && takeMark(":"))) return at;
    const closer = takeMark("{") ? "}" : takeMark("[") ? "]" : undefined;
    if (closer && !takeMark(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(takeMark('"') ? takeRestOfString() : take(SCALAR))) return at;
    while (closers.length > 0 && takeMark(closers.at(-1))) closers.pop();
    take(SPACE);
    if (closers.length === 0 || !takeMark(",")) return at;
  }
}

function placeOf(text: string, at: number): string {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < at; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  return `line ${line}, column ${at - start + 1}`;
}

export function parseJson(marked: string): unknown {
  const text = marked.replace(/^\ufeff+/, "");
  checkDensity(text);
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === "") throw new SessionFileError("The file is empty.");
    const at = findFault(text);
    STUMP.lastIndex = at;
    const found = JSON.stringify(text.slice(at, at + 20).split(/[\r\n]/)[0] || text[at]);
    throw new SessionFileError(
      STUMP.test(text)
        ? `The file is cut off: its JSON ends unfinished at ${placeOf(text, text.length)}.`
        : `The file is not valid JSON: unexpected ${found} at ${placeOf(text, at)}.`,
    );
  }
}
