import { MINIFIED_LINE } from "./ownership.ts";
import type { ResolvedFrame } from "./parse.ts";

/** A helper is short, so its head is within this many lines above its call. */
const LINES_ABOVE = 8;
/** A call's arguments end within this many. */
const LINES_BELOW = 4;
const STRING = /"[^"\n]*"|'[^'\n]*'|`[^`]*`/g;
const URL_STRING = /^.([/?#]|\.\.?\/|https?:)/;
/** The parameters of `function name(…)`, of `(…) =>`, of `name =>` and of a method. */
const HEAD = /(?:\b(if|for|while|switch|catch)\s*)?\(([^()]*)\)\s*(?::[^=;{()]*)?(?:=>|\{)|\b([\w$]+)\s*=>/g;

/** The text between the brackets of the first call in this code. */
function argumentsIn(code: string): string | undefined {
  const start = /^[^(;]*\(/.exec(code)?.[0].length;
  if (start === undefined) return undefined;
  const bare = code.replace(STRING, (text) => " ".repeat(text.length));
  for (let at = start, depth = 1; at < bare.length; at++) {
    depth += Number(bare[at] === "(") - Number(bare[at] === ")");
    if (depth === 0) return code.slice(start, at);
  }
  return undefined;
}

/** Those of the function that this code ends in. */
function parametersBefore(code: string): string[] {
  const bare = code.replace(STRING, '""');
  const heads = Array.from(bare.matchAll(HEAD)).filter(({ 0: head, 1: keyword, index }) => {
    const body = bare.slice(index + head.length - Number(head.endsWith("{")));
    const isOpen = /^\s*\{/.test(body) ? body.split("{").length > body.split("}").length : !body.includes(";");
    return !keyword && isOpen;
  });
  const [, , list, single] = heads.at(-1) ?? [];
  return (list ?? single ?? "").split(",").flatMap((part) => /^[\s.]*([\w$]+)/.exec(part)?.[1] ?? []);
}

/** What the call at a position is given. It goes by the text alone, and says nothing where that is not plain. */
export function readCall(lines: readonly string[], line: number, column: number): ResolvedFrame["call"] {
  const text = lines[line - 1];
  if (text === undefined || text.length > MINIFIED_LINE) return undefined;
  const join = (from: number, to: number): string =>
    lines
      .slice(Math.max(0, from), to)
      .map((one) => one.slice(0, MINIFIED_LINE).replace(/(^|\s)\/\/.*/, ""))
      .join("\n");
  const rest = `${text.slice(column - 1)}\n${join(line, line + LINES_BELOW)}`;
  const assigned = /^[\w$.]*\s*=(?![=>])([^;\n]*)/.exec(rest)?.[1];
  const given = assigned ?? argumentsIn(rest);
  if (given === undefined) return undefined;
  if (given.match(STRING)?.some((one) => URL_STRING.test(one))) return "spells";
  const parameters = parametersBefore(`${join(line - 1 - LINES_ABOVE, line - 1)}\n${text.slice(0, column - 1)}`);
  // The History API takes its URL last, and routers take it first.
  const parts = given.replace(STRING, '""').replace(/,\s*$/, "").split(",");
  const destination = /^[\w$.]*(push|replace)State\b/.test(rest) ? parts.at(-1) : parts[0];
  const name = /^(?:[\w$.]+\s*\+\s*|\.{3})?([\w$]+)$/.exec(destination?.trim() ?? "")?.[1];
  return name !== undefined && parameters.includes(name) ? "forwards" : undefined;
}
