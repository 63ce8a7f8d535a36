import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { knownBrowsers, type BrowserName } from "./known-browsers.ts";

const TIMEOUT_MS = 20_000;

function run(executable: string, args: string[]): { problem?: string; output: string } {
  const { error, status, signal, stdout, stderr } = spawnSync(executable, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: TIMEOUT_MS,
    windowsHide: true,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  // One that is still running has started, on a slow machine.
  if (status === 0 || code === "ETIMEDOUT") return { output: stdout };
  const said = `${stderr ?? ""}\n${stdout ?? ""}`.trim().split(/\r?\n/)[0];
  return { problem: `does not start: ${said || code || `it ended with ${status ?? signal}`}`, output: "" };
}

/** On Windows, Chrome answers `--version` by opening a window. */
function showBlankPage(executable: string): string | undefined {
  const profile = mkdtempSync(join(tmpdir(), "navscope-trial-"));
  const flags = ["--headless", "--no-sandbox", "--no-first-run", "--disable-background-networking"];
  const { problem } = run(executable, [...flags, `--user-data-dir=${profile}`, "--dump-dom", "about:blank"]);
  try {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // A helper process still holds a file, which is no reason to refuse the browser.
  }
  return problem;
}

/** Runs the executable. Gives what is wrong with it, as the rest of a sentence, or nothing if it will do. */
export function tryBrowser(name: BrowserName, executable: string, platform = process.platform): string | undefined {
  // It is a server, and has no flag that makes it start and then end well.
  if (name === "webkit") return undefined;
  if (platform === "win32" && name !== "firefox") return showBlankPage(executable);
  const { problem, output } = run(executable, ["--version"]);
  const { oldest = 0 } = knownBrowsers[name];
  const version = Number(/ (\d+)\.\d/.exec(output)?.[1]);
  return problem ?? (version < oldest ? `is version ${version}, and ${oldest} or later is needed` : undefined);
}
