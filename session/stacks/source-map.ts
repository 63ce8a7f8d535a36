import { AnyMap, isIgnored, originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import { isLibraryFrame } from "./ownership.ts";
import { type StackFrame } from "./parse.ts";
import { originOf } from "../urls.ts";

const MAX_LENGTH = 100_000_000;

export type FetchSource = (url: string) => Promise<Response | undefined>;

async function textOf(response: Response | undefined): Promise<string | undefined> {
  return response?.ok && Number(response.headers.get("content-length")) < MAX_LENGTH ? response.text() : undefined;
}

/** Undefined if the script has no map, or a broken one. https://tc39.es/ecma426/#sec-linking-generated-code */
export async function loadSourceMap(scriptUrl: string, fetchSource: FetchSource): Promise<TraceMap | undefined> {
  try {
    const response = await fetchSource(scriptUrl);
    // A document is not asked for twice: its inline scripts' maps would not fit its line numbers anyway.
    if (response?.headers.get("content-type")?.includes("html")) return undefined;
    const script = (await textOf(response)) ?? "";
    const comment = /^sourceMappingURL=(\S+)/.exec(script.slice(script.lastIndexOf("sourceMappingURL=")))?.[1];
    const link = response?.headers.get("sourcemap") ?? comment;
    if (!link) return undefined;
    const { href, protocol } = new URL(link, scriptUrl);
    const inline = protocol === "data:";
    if (!inline && originOf(href) !== originOf(scriptUrl)) return undefined;
    const json = await textOf(await (inline ? fetch(href) : fetchSource(href)));
    return json ? AnyMap(json.replace(/^\)\]\}'.*\n/, ""), inline ? scriptUrl : href) : undefined;
  } catch {
    return undefined;
  }
}

export function mapFrame(frame: StackFrame, map: TraceMap | undefined): StackFrame {
  try {
    const position = map && originalPositionFor(map, { line: frame.line, column: Math.max(0, frame.column - 1) });
    if (!map || !position?.source) return frame;
    const mapped = { ...frame, url: position.source, line: position.line, column: position.column + 1 };
    return { ...mapped, library: isIgnored(map, position.source) || isLibraryFrame(mapped) };
  } catch {
    // Mappings are decoded on first use, and may be broken.
    return frame;
  }
}
