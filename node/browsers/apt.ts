import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import { isCheckout } from "../package-files.ts";
import { findOnPath } from "./find-browser.ts";
import { runQuietly } from "./run-quietly.ts";

/** Ubuntu's packages of Chromium and Firefox hold no browser, only a script that needs a snap. */
export const hasOnlySnapStubs = (): boolean =>
  existsSync("/etc/os-release") && /^ID="?ubuntu"?$/m.test(readFileSync("/etc/os-release", "utf8"));

/** With nobody at a terminal, the answer is no. */
function confirm(question: string): boolean {
  if (!isatty(0) || !isatty(2)) return false;
  process.stderr.write(`${question} [y/N] `);
  // Standard input may have been made non-blocking by an earlier question.
  const terminal = openSync("/dev/tty", "r");
  try {
    const line = Buffer.alloc(200);
    return /^y(es)?$/i.test(line.toString("utf8", 0, readSync(terminal, line)).trim());
  } finally {
    closeSync(terminal);
  }
}

/**
 * An installed package asks first. A checkout does not, since `npm start` and `npm test` have to set up a new machine
 * unattended, but it uses sudo only where that wants no password.
 */
export function installWithApt(packages: string[]): boolean {
  if (!findOnPath("apt-get")) return false;
  const sudo = process.getuid?.() === 0 ? [] : ["sudo"];
  if (!isCheckout && !confirm(`Run "${[...sudo, "apt-get install", ...packages].join(" ")}"?`)) return false;
  if (sudo.length > 0) {
    const { status } = spawnSync("sudo", isCheckout ? ["-n", "true"] : ["-v"], {
      stdio: isCheckout ? "ignore" : "inherit",
    });
    if (status !== 0) return false;
  }
  console.error(`Installing ${packages.join(", ")} with apt, which can take a few minutes`);
  const apt = (...args: string[]): boolean =>
    runQuietly([...sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args]);
  apt("update");
  return apt("install", "-y", ...packages);
}
