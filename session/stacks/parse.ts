/** Lines and columns count from 1. */
export interface StackFrame {
  name?: string;
  url: string;
  line: number;
  column: number;
  /** Whether the source map shows it to be third-party code. Absent on a frame that no map was applied to. */
  library?: boolean;
  /** The position is one in generated code, and not in the file that the developer edits. */
  unmapped?: true;
}

/** A few lines of a source file. `firstLine` is the number of the first. */
export interface Excerpt {
  firstLine: number;
  lines: string[];
  /** Of a line that is too long to show, as a minifier's is, it has only a part, which begins at this column. */
  firstColumn?: number;
}

export interface ResolvedFrame extends StackFrame {
  code?: Excerpt;
  /** Its call hands on a parameter of its own function, as a helper does, or spells out a URL. */
  call?: "forwards" | "spells";
}

/** Turns a recorded stack into frames, through source maps if it has them. A hot reload makes that depend on the time. */
export type ResolveStack = (stack: string, time?: number) => ResolvedFrame[];

const EXTENSION = /^(chrome|moz|safari-web)-extension:|^<anonymous code>$/;
/** Code from the console or a test. */
const UNNAMED = /^(<anonymous>|debugger eval code|)$/;
const POSITION = /:(\d+)(?::(\d+))?$/;
/**
 * With DevTools open, Firefox goes on with whoever added the listener or set the timer, who did not make this call.
 * What follows `async*` did.
 */
const OTHER_TASK = /^(?!async\*)[^@*/]+\*[^@]*@/;

/**
 * Names and URLs can both hold brackets, spaces and `@`, so a line is split where a URL begins. The parsers on npm get
 * URLs such as `/(shop)/` and `/@fs/` wrong.
 */
function splitLine(line: string): [name: string, place: string] | undefined {
  const v8 = /^\s*at (?:async )?(.*)$/.exec(line)?.[1];
  if (v8 === undefined) {
    if (/^[a-z][\w+.-]*:\/\//.test(line)) return ["", line];
    const at = /@[a-z][\w+.-]*:\/\//.exec(line)?.index ?? line.indexOf("@");
    return at < 0 ? undefined : [line.slice(0, at).replace(/^async\*/, ""), line.slice(at + 1)];
  }
  if (!v8.endsWith(")")) return ["", v8];
  const at = / \((?:[a-z][\w+.-]*:\/\/|eval at )/.exec(v8)?.index ?? v8.indexOf(" (");
  return at < 0 ? undefined : [v8.slice(0, at), v8.slice(at + 2, -1)];
}

/** Code that `eval` ran has no file, so its frame stands for the place of the `eval`. */
function outsideEval(place: string): string {
  if (place.startsWith("eval at ")) return /\(([a-z][\w+.-]*:\/\/\S*?:\d+:\d+)\)/.exec(place)?.[1] ?? ":1:1";
  return place.replace(/ line (\d+) > (?:eval|Function|injectedScript).*$/, ":$1:1");
}

/** The frames of a recorded stack, in any engine's format, less those of extensions and of native code. */
export function parseStack(stack: string | undefined): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const line of stack?.split("\n") ?? []) {
    if (OTHER_TASK.test(line) && !/^\s*at /.test(line)) break;
    const [name, written = ""] = splitLine(line) ?? [];
    const place = outsideEval(written);
    const position = POSITION.exec(place);
    const file = place.slice(0, position?.index);
    if (!position || position[1] === "0" || EXTENSION.test(file)) continue;
    const url = UNNAMED.test(file) ? "" : file;
    frames.push({ ...(name ? { name } : {}), url, line: Number(position[1]), column: Number(position[2] ?? 1) });
  }
  return frames;
}
