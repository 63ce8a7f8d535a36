import { existsSync, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import { stepsTo } from "../../audit/reproduce/recorded-steps.ts";
import type { Reproduction } from "../../audit/reproduce/reproduce.ts";
import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import { partsOf } from "../../session/findings/group.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { readJson } from "../read-json.ts";
import { readSessionFile } from "../session-files.ts";
import { readProgress } from "./progress-file.ts";

const SESSION = /\.navscope\.json(\.gz)?$/;
const listing = v.object({ findings: v.array(v.object({ rule: v.string(), file: v.optional(v.string()) })) });

/** A finding with all that is needed to take its steps again. */
export interface Repeatable extends Reproduction {
  origin: string;
}

/** `lack` says why its steps cannot be taken. */
export type SavedFinding = Repeatable | (Pick<Reproduction, "finding"> & { lack: string });

async function fromAudit(
  folder: string,
  origin: string | undefined,
): Promise<(Repeatable & { session: string })[] | undefined> {
  const saved = await readProgress(folder, origin);
  return (
    saved &&
    Promise.all(
      saved.findings.map(async ({ suspect, session }) => {
        const { file } = await readSessionFile(join(folder, session));
        return { ...suspect, file, session, pictures: [], origin: saved.origin };
      }),
    )
  );
}

async function fromSession(path: string, baseUrl: string | undefined): Promise<SavedFinding[]> {
  // An audit knows its steps better than their recording does.
  const audited = (await fromAudit(dirname(path), baseUrl))?.filter(({ session }) => session === basename(path));
  if (audited?.length) return audited;
  const { file, model: read } = await readSessionFile(path);
  const { resolve } = new KnownStacks(file);
  return diagnoseFile(file, read)
    .flatMap(partsOf)
    .map((finding) => {
      const found = stepsTo(finding, read, resolve, baseUrl);
      if (!found) return { finding, lack: `${path} lacks some of the steps that led to it. Record them again.` };
      return { ...found.suspect, file: { ...file, events: found.model.events }, pictures: [], origin: found.origin };
    });
}

/** From the JSON of `audit`, `check` or the reporter, whose sessions may have other findings too. */
async function fromListing(path: string, origin: string | undefined): Promise<SavedFinding[]> {
  const { findings } = await readJson(path, (json) => v.parse(listing, json));
  const all: SavedFinding[] = [];
  for (const { rule, file } of findings) {
    const session = file && [file, join(dirname(path), basename(file))].find((one) => existsSync(one));
    const own = session && (await fromSession(session, origin)).filter(({ finding }) => finding.rule === rule);
    if (!own || own.length === 0) throw new Error(`The ${rule} in ${path} has no session file that shows it.`);
    all.push(...own);
  }
  return all;
}

/** The findings of an audit's or a test run's folder, of their JSON, or of a session file. `origin` moves their steps there. */
export async function readFindings(path: string, origin: string | undefined): Promise<SavedFinding[]> {
  if (!existsSync(path)) throw new Error(`There is no ${path}. Run an audit first, or name a session file.`);
  if (!statSync(path).isDirectory()) {
    const isListing =
      !SESSION.test(path) && path.endsWith(".json") && (await readJson(path, (json) => v.is(listing, json)));
    return isListing ? fromListing(path, origin) : fromSession(path, origin);
  }
  const audited = await fromAudit(path, origin);
  if (audited) return audited;
  if (existsSync(join(path, "findings.json"))) return fromListing(join(path, "findings.json"), origin);
  const sessions = (await readdir(path)).filter((name) => SESSION.test(name));
  return (await Promise.all(sessions.map((name) => fromSession(join(path, name), origin)))).flat();
}
