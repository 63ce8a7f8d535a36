import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { findBrowser } from "../../../node/browsers/find-browser.ts";
import type { ReportedFinding } from "../../../output/reports/reported.ts";

const { resolve } = createRequire(import.meta.url);

/** On Playwright's own `test`, on Navscope's, or on that with the option and the reporter. */
export type Manner = "plain" | "recorded" | "testBack";

/** Runs the suite in one worker, and gives its findings. Rejects if a test fails. */
export async function runSuite(site: string, manner: Manner, folder: string): Promise<ReportedFinding[]> {
  const browser = findBrowser("chromium-headless-shell") ?? findBrowser("chromium");
  const { PATH, HOME } = process.env;
  await promisify(execFile)(process.execPath, [resolve("@playwright/test/cli"), "test", "--workers=1"], {
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    env: { PATH, HOME, SITE: site, SUITE: manner, OUTPUT: folder, NAVSCOPE_CHROMIUM: browser },
  }).catch(({ stdout, stderr }: { stdout: string; stderr: string }) => {
    throw new Error(`The suite failed.\n${stdout}${stderr}`);
  });
  if (manner !== "testBack") return [];
  return (JSON.parse(await readFile(join(folder, "findings.json"), "utf8")) as { findings: ReportedFinding[] })
    .findings;
}
