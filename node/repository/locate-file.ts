import { unescape } from "node:querystring";
import type { SarifPlace } from "../../output/reports/sarif.ts";
import type { LocateFile } from "../../session/findings/describe-finding.ts";
import type { Excerpt, StackFrame } from "../../session/stacks/parse.ts";
import { parseUrl } from "../../session/urls.ts";
import { Repository } from "./repository.ts";

const SEGMENTS = 40;

export const only = <Item>(items: Item[]): Item | undefined => (items.length === 1 ? items[0] : undefined);
const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** A source's URL begins where the server or the bundler does, so its file has some end of its path. */
export function placeFrame(
  frame: StackFrame,
  code: Excerpt | undefined,
  repository: Repository,
): SarifPlace | undefined {
  const { url, line, column, unmapped } = frame;
  const segments = unescape(parseUrl(url)?.pathname ?? url)
    .split(/[/\\]/)
    .filter((segment) => !/^(\.{0,2}|.*:)$/.test(segment))
    .slice(-SEGMENTS);
  // A secret in the line has been redacted.
  const start = code?.lines[line - code.firstLine]?.split("__redacted_")[0];

  function placeIn(path: string): SarifPlace[] {
    const lines = repository.linesOf(path);
    if (lines && unmapped)
      return [{ path, lines, line: 1, because: "it is in the code that this file is compiled to" }];
    const text = lines?.[line - 1];
    const fits = lines && text !== undefined && squeezed(text).includes(squeezed(start ?? ""));
    return fits ? [{ path, lines, line, column: column || 1 }] : [];
  }

  // A bare name that was in a folder may be any other file's too, unless its text shows that it is the one.
  const ends = Math.min(segments.length, start ? Infinity : Math.max(1, segments.length - 1));
  for (let at = 0; at < ends; at++) {
    const end = segments.slice(at).join("/");
    const [near] = placeIn(repository.pathOf(end));
    const elsewhere = (files: string[]): SarifPlace | undefined =>
      only(files.filter((path) => `/${path}`.endsWith(`/${end}`)).flatMap(placeIn));
    const place = near ?? elsewhere(repository.ownFiles) ?? elsewhere(repository.files) ?? placeIn(end)[0];
    if (place) return place;
  }
  return undefined;
}

let working: { folder: string; repository: Repository } | undefined;

/** From the working folder, as a terminal needs it to open the file. A line of compiled code is no line of that file. */
export const locateFile: LocateFile = (frame, code) => {
  const folder = process.cwd();
  if (working?.folder !== folder) working = { folder, repository: new Repository(folder) };
  const place = frame.unmapped ? undefined : placeFrame(frame, code, working.repository);
  return place && working.repository.fromFolder(place.path);
};
