import { statSync } from "node:fs";
import { unescape } from "node:querystring";
import { parseUrl } from "../session/urls.ts";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file below the working folder that a source's URL stands for: the longest end of its path that exists there. */
export function findSourcePath(url: string): string | undefined {
  const path = unescape(parseUrl(url)?.pathname ?? url);
  const segments = path.split(/[/\\]/).filter((segment) => !/^(\.{0,2}|.*:)$/.test(segment));
  // A bare name that was in a folder may be any other file's too.
  const starts = Math.min(40, Math.max(1, segments.length - 1));
  return Array.from({ length: starts }, (_, at) => segments.slice(at).join("/")).find(isFile);
}
