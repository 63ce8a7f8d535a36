import { spawnSync } from "node:child_process";

const LINES_SHOWN = 15;

/** Runs an installer, and shows the end of what it printed only if it fails. Returns whether it succeeded. */
export function runQuietly([command = "", ...args]: string[]): boolean {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  if (status === 0) return true;
  console.error(error?.message ?? `${stdout}${stderr}`.trim().split("\n").slice(-LINES_SHOWN).join("\n"));
  return false;
}
