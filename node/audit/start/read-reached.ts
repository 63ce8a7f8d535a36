import { open } from "node:fs/promises";
import * as v from "valibot";
import { TOP_FRAME } from "../../../session/events/top-frame.ts";
import { Model } from "../../../session/model/model.ts";
import { OMITTED, PLACEHOLDERS } from "../../../session/redaction/placeholder.ts";
import { isWebUrl, originOf, pathOf } from "../../../session/urls.ts";
import { readJson } from "../../read-json.ts";
import { readSessionFile } from "../../session-files.ts";

const HEAD_BYTES = 200;

const run = v.object({ coverage: v.object({ routes: v.array(v.object({ path: v.string() })) }) });

function parseRun(json: unknown): string[] {
  const parsed = v.safeParse(run, json);
  if (!parsed.success) throw new Error("It is neither a session file nor the findings.json of navscope/reporter.");
  return parsed.output.coverage.routes.map(({ path }) => path);
}

/** A session file can be far larger than any other JSON, and is read in its own way. */
async function looksLikeRun(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const head = await file?.read(Buffer.alloc(HEAD_BYTES)).catch(() => undefined);
  await file?.close();
  // In UTF-16 too.
  return /"(findings|coverage)"\s*:/.test(head?.buffer.toString("latin1").replaceAll("\0", "") ?? "");
}

/** The session may be of another host of the same app, and may pass through other sites. */
async function pathsInSession(path: string, audited: string): Promise<string[]> {
  const { navigations } = new Model((await readSessionFile(path)).file.events);
  const urls = navigations.flatMap(({ frame, to, url }) => (frame === TOP_FRAME && to && isWebUrl(url) ? url : []));
  const origins = urls.map(originOf);
  const count = (origin: string | undefined): number => origins.filter((other) => other === origin).length;
  const [commonest] = Array.from(new Set(origins)).sort((a, b) => count(b) - count(a));
  const own = origins.includes(originOf(audited)) ? originOf(audited) : commonest;
  return urls.filter((url) => originOf(url) === own).map(pathOf);
}

/** A URL whose secret is gone no longer opens its page. */
export const isWholePath = (path: string): boolean =>
  path.startsWith("/") &&
  !path.includes(OMITTED) &&
  !path.includes(encodeURIComponent(OMITTED)) &&
  path.search(PLACEHOLDERS) < 0;

/** The paths that runs of a suite and people's sessions have reached. Rejects for a file that has none. */
export async function readReached(files: readonly string[], audited: string): Promise<string[]> {
  const paths = new Set<string>();
  for (const file of files) {
    const own = await ((await looksLikeRun(file)) ? readJson(file, parseRun) : pathsInSession(file, audited));
    if (!own.some(isWholePath)) throw new Error(`${file}: It has no route that can be opened.`);
    for (const path of own.filter(isWholePath)) paths.add(path);
  }
  return Array.from(paths);
}
