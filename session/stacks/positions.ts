import { isWebUrl } from "../urls.ts";
import { parseStack } from "./parse.ts";

/** The lines and columns of a stack, innermost first. */
export const positionsIn = (stack: string | undefined): string[] =>
  parseStack(stack).flatMap(({ url, line, column }) => (isWebUrl(url) ? `${line}:${column}` : []));
