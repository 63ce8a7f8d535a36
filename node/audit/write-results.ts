import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { writeHtmlReport } from "../../output/html-report.ts";
import { serializeSession } from "../../session/file/write.ts";
import { writeAuditReport, type Exhibit } from "../../output/reports/audit-report.ts";
import type { ReportedFinding } from "../../output/reports/reported.ts";
import { readJson } from "../read-json.ts";
import { reportScript } from "../package-files.ts";
import { writeOutput } from "../session-files.ts";
import type { SiteOutcome } from "./audit-site.ts";

/** The names of the files that the latest audit wrote in a folder. */
const INVENTORY = ".navscope-audit.json";

export interface AuditFinding extends ReportedFinding {
  /** The way to see it, in sentences. */
  steps: string[];
  /** The paths of its session file and of its Playwright test. */
  session: string;
  test: string;
}

export const reportIn = (folder: string): string => join(folder, "report.html");

/** So that the tests of bugs that are gone do not lie among the new ones. Anything else in the folder stays. */
async function removeEarlier(folder: string, kept: string[]): Promise<void> {
  const earlier = await readJson(join(folder, INVENTORY), (names) => [names].flat()).catch((): unknown[] => []);
  const stale = (await readdir(folder)).filter((name) => earlier.includes(name) && !kept.includes(name));
  await Promise.all(stale.map((name) => rm(join(folder, name), { force: true })));
}

/** Writes each finding's session, test and panel, and one report. `mark` says which findings a baseline has. */
export async function writeResults(
  folder: string,
  { bugReports, coverage, pictures }: SiteOutcome,
  mark: (finding: AuditFinding) => AuditFinding = (finding) => finding,
): Promise<AuditFinding[]> {
  const script = await reportScript();
  const exhibits: (Exhibit & { finding: AuditFinding })[] = [];
  for (const { finding, steps, test, file, illustration } of bugReports) {
    const { length } = exhibits.filter((other) => other.finding.rule === finding.rule);
    const name = length === 0 ? finding.rule : `${finding.rule}-${length + 1}`;
    const links = { test: `${name}.spec.ts`, session: `${name}.navscope.json`, panel: `${name}.html` };
    const paths = { session: join(folder, links.session), test: join(folder, links.test) };
    const { pictures: _, ...withoutPictures } = file;
    await writeOutput(paths.session, serializeSession(withoutPictures));
    await writeOutput(paths.test, [test]);
    await writeOutput(join(folder, links.panel), writeHtmlReport(file, script));
    exhibits.push({ finding: mark({ file: paths.session, ...finding, steps, ...paths }), links, ...illustration });
  }
  await writeOutput(reportIn(folder), [writeAuditReport(exhibits, coverage, pictures)]);
  const names = exhibits.flatMap(({ links }) => Object.values(links));
  await removeEarlier(folder, names);
  await writeOutput(join(folder, INVENTORY), [JSON.stringify(names)]);
  return exhibits.map(({ finding }) => finding);
}
