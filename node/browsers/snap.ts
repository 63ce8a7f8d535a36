import { mkdirSync, mkdtempSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, join } from "node:path";

const LONGEST_SCRIPT = 20_000;

/** The snap that an executable runs, if any. Ubuntu's /usr/bin/firefox and chromium-browser are scripts that run one. */
export function snapOf(executable: string): string | undefined {
  try {
    if (basename(realpathSync(executable)) === "snap") return basename(executable);
    if (statSync(executable).size > LONGEST_SCRIPT) return undefined;
    return /^\s*exec\s+"?\/snap\/bin\/([\w-]+)/m.exec(readFileSync(executable, "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

/**
 * Makes a throwaway folder that the browser can see. A snap has a temporary folder of its own, and cannot read the
 * home's hidden folders, where npm may keep this package.
 */
export function makeFolderFor(executable: string, prefix: string): string {
  const snap = snapOf(executable);
  const parent = snap ? join(homedir(), "snap", snap, "common") : tmpdir();
  mkdirSync(parent, { recursive: true });
  return mkdtempSync(join(parent, prefix));
}
