import { parseStack as parseFrames } from "error-stack-parser-es/lite";

/** Lines and columns count from 1. */
export interface StackFrame {
  name?: string;
  url: string;
  line: number;
  column: number;
  /** Whether the source map lists it as third-party code. Absent on a raw frame. */
  library?: boolean;
}

const EXTENSION = /^(chrome|moz|safari-web)-extension:|^<anonymous code>$/;
/** Code from the console or a test: `eval` in a script with no name, as the parser leaves it, and Firefox's console. */
const UNNAMED = /^(:\d+|debugger eval code)$/;

/** The frames of a recorded stack, in any engine's format, less those of extensions and of native code. */
export function parseStack(stack: string | undefined): StackFrame[] {
  if (!stack) return [];
  const frames: StackFrame[] = [];
  for (const { function: name, file, line, col } of parseFrames(stack, { allowEmpty: true })) {
    if (!line || EXTENSION.test(file ?? "")) continue;
    const url = UNNAMED.test(file ?? "") ? "" : (file ?? "");
    frames.push({ ...(name ? { name } : {}), url, line, column: col ?? 1 });
  }
  return frames;
}
