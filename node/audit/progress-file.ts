import { existsSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import type { AuditPlan } from "../../audit/audit.ts";
import type { Progress } from "../../audit/explore/schedule/progress.ts";
import type { Suspect } from "../../audit/walk/suspects.ts";
import { readJson } from "../read-json.ts";
import { writeOutput } from "../session-files.ts";

export const PROGRESS_FILE = ".navscope-progress.json";

/** What an audit keeps in its folder for `--resume` and `verify`. Its secrets are redacted. */
export interface SavedAudit extends Progress {
  origin: string;
  /** Each finding with its exact steps, and the name of its session file. */
  findings: { suspect: Suspect; session: string }[];
}

const count = v.number();
const steps = v.array(v.looseObject({ action: v.looseObject({ kind: v.string() }) }));
const work = v.object({
  done: v.array(v.tuple([count, v.string()])),
  stats: v.array(v.tuple([v.string(), v.looseObject({ ended: count })])),
  places: v.array(v.looseObject({ url: v.string(), actions: steps })),
  tasks: v.array(v.looseObject({ place: count, key: v.string(), probe: v.looseObject({ kind: v.string() }) })),
});
const suspect = v.looseObject({
  finding: v.looseObject({ id: v.string(), rule: v.string(), facts: v.looseObject({ url: v.string() }) }),
  cause: v.string(),
  steps,
  involved: v.array(count),
});
const schema = v.object({
  version: v.literal(1),
  origin: v.pipe(v.string(), v.url()),
  work: v.array(work),
  only: v.array(v.string()),
  selecting: v.array(v.tuple([v.string(), v.array(v.string())])),
  pages: v.array(v.string()),
  routes: v.array(v.object({ route: v.string(), tried: count, untried: count, findings: count })),
  findings: v.array(v.object({ suspect, session: v.pipe(v.string(), v.regex(/^[\w.-]+$/)) })),
});

function parse(json: unknown, origin: string | undefined): SavedAudit {
  const { success, output, issues } = v.safeParse(schema, json);
  if (!success)
    throw new Error(`It is not an audit's progress file: ${v.getDotPath(issues[0]) ?? "its top"} is wrong.`);
  // The app may be on another port now.
  return JSON.parse(JSON.stringify(output).replaceAll(output.origin, origin ?? output.origin)) as SavedAudit;
}

/** Gives nothing if the folder has none. With an origin, all of its URLs are moved there. */
export async function readProgress(folder: string, origin?: string): Promise<SavedAudit | undefined> {
  const path = join(folder, PROGRESS_FILE);
  return existsSync(path) ? readJson(path, (json) => parse(json, origin)) : undefined;
}

export const writeProgress = (folder: string, saved: SavedAudit): Promise<void> =>
  writeOutput(join(folder, PROGRESS_FILE), [JSON.stringify({ version: 1, ...saved })]);

/**
 * The part of an audit's plan that goes on from a folder. It explores from the start once nothing was left there, and
 * if that run was for other routes, since it has passed over their controls.
 */
export async function resumeFrom(
  folder: string,
  origin: string,
  routes: readonly string[] = [],
): Promise<Pick<AuditPlan, "earlier" | "carried">> {
  const saved = await readProgress(folder, origin);
  const goesOn = saved && saved.work.length > 0 && saved.only.join() === routes.join();
  return { earlier: goesOn ? saved : undefined, carried: saved?.findings.map(({ suspect }) => suspect) };
}
