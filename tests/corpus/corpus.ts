import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { diagnoseFile } from "../../session/findings/index.ts";

const FOLDER = "tests/corpus/sessions";

/** What a session's findings have to stay: a line for each. */
export const summarize = (file) =>
  diagnoseFile(file).map(({ severity, rule, also = [], source, count }) =>
    [severity, [rule, ...also.toSorted()].join("+"), source && `line ${source.line}`, count > 1 && `${count} times`]
      .filter(Boolean)
      .join(" "),
  );

/** With NAVSCOPE_RECORD_CORPUS=1, a browser test that has passed keeps its session and its findings here. */
export function keepInCorpus({ file: spec, title }, session) {
  if (!process.env.NAVSCOPE_RECORD_CORPUS) return;
  const folder = join(FOLDER, basename(spec).replace(/(\.spec)?\.ts$/, ""));
  const name = title.toLowerCase().replace(/\W+/g, "-").replace(/^-|-$/g, "").slice(0, 110);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${name}.json.gz`),
    gzipSync(JSON.stringify({ title, expected: summarize(session), session })),
  );
}

/** Each has its `title`, its `session` and its `expected` findings. */
export const readCorpus = () =>
  readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json.gz"))
    .sort()
    .map((name) => JSON.parse(gunzipSync(readFileSync(join(FOLDER, name))).toString()));
