import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Coverage } from "../../audit/coverage.ts";
import type { AuditResults } from "../../output/bug-report.ts";
import { writeHtmlReport } from "../../output/html-report.ts";
import { serializeSession } from "../../session/file/write.ts";
import { writeAuditReport, type Exhibit } from "../../output/reports/audit-report.ts";
import type { ReportedFinding } from "../../output/reports/reported.ts";
import { writeProgress } from "./progress-file.ts";
import type { Writer } from "../publish.ts";
import { readJson } from "../read-json.ts";
import { reportScript } from "../package-files.ts";
import { checkWritable, replaceOutput, writeOutput } from "../session-files.ts";

/** The names of the files that the latest audit wrote in a folder. */
const INVENTORY = ".navscope-audit.json";
const REPORT = /^report(-\d+)?\.html$/;

export interface AuditFinding extends ReportedFinding {
  /** The way to see it, in sentences. */
  steps: string[];
  /** The paths of its session file and of its Playwright test. */
  session: string;
  test: string;
}

/** Rejects now as its writers would later. */
export const checkFolder = (folder: string): Promise<void> => checkWritable(join(folder, INVENTORY));

/** The names in a folder: those that an audit wrote, and the user's own. */
async function readFolder(folder: string): Promise<{ earlier: string[]; others: string[] }> {
  const listed = await readJson(join(folder, INVENTORY), (names) => [names].flat()).catch((): unknown[] => []);
  const names = await readdir(folder).catch((): string[] => []);
  const earlier: string[] = [];
  for (const name of names) {
    // The inventory does not list the report, which is known by its title.
    const head = REPORT.test(name) ? await readFile(join(folder, name), "utf8").catch(() => "") : "";
    if (listed.includes(name) || /^<title>Audit of .* · Navscope<\/title>$/m.test(head)) earlier.push(name);
  }
  return { earlier, others: names.filter((name) => !earlier.includes(name)) };
}

/**
 * Names each finding's session, test and panel, and one report, and gives the writers of those. They take the place of
 * those of the audit before. Any other file stays, and its name is not used. `mark` says which findings a baseline has.
 */
export async function planResults(
  folder: string,
  { bugReports, pictures, progress, origin }: AuditResults,
  mark: (findings: AuditFinding[]) => AuditFinding[] = (findings) => findings,
): Promise<{ findings: AuditFinding[]; report: string; writers: Writer<Coverage>[] }> {
  const { earlier, others } = await readFolder(folder);
  const written: string[] = [];
  // Some file systems ignore case.
  const isFree = (name: string): boolean => ![...others, ...written].some((other) => other.toLowerCase() === name);
  function claim(stem: string, endings: string[]): string {
    for (let number = 1; ; number++) {
      const name = number === 1 ? stem : `${stem}-${number}`;
      if (!endings.every((ending) => isFree(name + ending))) continue;
      written.push(...endings.map((ending) => name + ending));
      return name;
    }
  }

  const named = bugReports.map((bugReport) => {
    const { finding, steps, illustration } = bugReport;
    const name = claim(finding.rule, [".spec.ts", ".navscope.json", ".html"]);
    const links = { test: `${name}.spec.ts`, session: `${name}.navscope.json`, panel: `${name}.html` };
    const paths = { session: join(folder, links.session), test: join(folder, links.test) };
    return { bugReport, links, ...illustration, finding: { file: paths.session, ...finding, steps, ...paths } };
  });
  const inventory = JSON.stringify(written);
  const findings = mark(named.map(({ finding }) => finding));
  const exhibits: Exhibit[] = named.map((exhibit, at) => ({ ...exhibit, finding: findings[at] ?? exhibit.finding }));
  const report = join(folder, `${claim("report", [".html"])}.html`);

  async function writeFindings(): Promise<void> {
    await writeOutput(join(folder, INVENTORY), [inventory]);
    // So that the tests of bugs that are gone do not lie among the new ones.
    const stale = earlier.filter((name) => !written.includes(name));
    await Promise.all(stale.map((name) => rm(join(folder, name), { force: true })));
    for (const { bugReport, links } of named) {
      const { pictures: _, ...withoutPictures } = bugReport.file;
      await writeOutput(join(folder, links.session), serializeSession(withoutPictures));
      await writeOutput(join(folder, links.test), [bugReport.test]);
      await writeOutput(join(folder, links.panel), writeHtmlReport(bugReport.file, await reportScript()));
    }
    const saved = named.flatMap(({ bugReport: { suspect }, links: { session } }) =>
      suspect ? { suspect, session } : [],
    );
    await writeProgress(folder, { ...progress, origin, findings: saved });
  }
  const writeReport: Writer<Coverage> = ({ coverage }) =>
    replaceOutput(report, () => writeAuditReport(exhibits, coverage, pictures));
  return { findings, report, writers: [writeFindings, writeReport] };
}
