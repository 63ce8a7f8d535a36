import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { logError } from "../../drive/debug.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { writeHtmlReport } from "../../output/html-report.ts";
import { writeReportPage, type Exhibit } from "../../output/reports/audit-report.ts";
import { list, text } from "../../output/reports/html.ts";
import type { ReportedFinding } from "../../output/reports/reported.ts";
import type { Caveats } from "../../output/reports/verdict.ts";
import { readSession } from "../../session/file/read.ts";
import { serializeSession } from "../../session/file/write.ts";
import { reportScript } from "../package-files.ts";
import { writeOutput } from "../session-files.ts";
import { describeLeftOut, describeRun, type Joined, type RunCoverage } from "./join-run.ts";

/** A file or a text, as Playwright has an attachment. */
export interface Attachment {
  path?: string;
  body?: Buffer;
}

const OWN_FILE = /^finding-\d+\.(html|navscope\.json)$/;

export const readAttachment = async ({ path, body }: Attachment): Promise<Buffer> => body ?? readFile(path ?? "");

function drawRoutes(coverage: RunCoverage, linksOf: (route: string) => string[]): string {
  const rows = coverage.routes.map(
    ({ route, tried, tests }) => `<tr><td>${text(route)}<td>${tests}<td>${tried}<td>${linksOf(route).join(", ")}`,
  );
  return `<style>th, td { text-align: left; padding: 1px 24px 1px 0; } th, td a { white-space: nowrap; }</style>
<section id="map"><h2>Where Back was tried</h2>
<table><tr><th>Route<th>Tests<th>Steps<th>Findings
${rows.join("\n")}</table>
${list("ul", describeLeftOut(coverage))}</section>`;
}

/** Names each finding's session and panel, which `write` puts in place of the last run's. A finding can do without them. */
export async function planExhibits(
  folder: string,
  joined: Joined<Attachment>[],
): Promise<{ exhibits: Exhibit[]; write: () => Promise<void> }> {
  const files = new Map<string, SessionFile>();
  const exhibits: Exhibit[] = [];
  for (const [at, { finding, route, session }] of joined.entries()) {
    const opened = session && (await readAttachment(session).then(readSession).catch(logError));
    const name = `finding-${at + 1}`;
    const path = join(folder, `${name}.navscope.json`);
    if (opened) files.set(name, opened.file);
    const own: ReportedFinding = { ...finding, ...(opened && { file: path, session: path }) };
    exhibits.push({
      finding: own,
      route,
      links: opened ? { session: `${name}.navscope.json`, panel: `${name}.html` } : {},
    });
  }
  async function write(): Promise<void> {
    const earlier = (await readdir(folder).catch((): string[] => [])).filter((name) => OWN_FILE.test(name));
    await Promise.all(earlier.map((name) => rm(join(folder, name), { force: true })));
    for (const [name, file] of files) {
      await writeOutput(join(folder, `${name}.navscope.json`), serializeSession(file));
      await writeOutput(join(folder, `${name}.html`), writeHtmlReport(file, await reportScript()));
    }
  }
  return { exhibits, write };
}

export function writeRunReport(exhibits: Exhibit[], coverage: RunCoverage & Caveats): string {
  const head = { ...coverage, kind: "Back in the tests of", reach: describeRun(coverage) };
  return writeReportPage(exhibits, head, (linksOf) => drawRoutes(coverage, linksOf));
}
