import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { browserSources, findBrowser, findOnPath, type BrowserName } from "./find-browser.ts";

function succeeds(command: string, ...args: string[]): boolean {
  // Progress goes to stderr, so that a command's own output can be piped.
  return spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;
}

function installWithApt(packages: string[]): boolean {
  if (!findOnPath("apt-get")) return false;
  const root = process.getuid?.() === 0;
  if (!root && spawnSync("sudo", ["-n", "true"]).status !== 0) return false;
  console.error(`Installing ${packages.join(", ")} with apt`);
  const apt = (...args: string[]): boolean => {
    const line = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
    return root ? succeeds("env", ...line) : succeeds("sudo", "-n", "env", ...line);
  };
  apt("update");
  return apt("install", "-y", ...packages);
}

function installWithPlaywright(name: BrowserName): void {
  console.error(`Downloading ${name} with Playwright`);
  const folder = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  succeeds(process.execPath, join(folder, "cli.js"), "install", name);
}

/** Finds the browser, installing it first if need be, and says what it is doing on stderr. */
export function ensureBrowser(name: BrowserName): string {
  const { aptPackages, setting } = browserSources[name];
  let path = findBrowser(name);
  if (!path) {
    console.error(`No ${name} found in ${setting} or on PATH`);
    if (installWithApt(aptPackages)) path = findBrowser(name);
    // Playwright's WebKit has no WebDriver server, and it does not say where its headless shell is.
    if (!path && (name === "chromium" || name === "firefox")) installWithPlaywright(name);
    path ??= findBrowser(name);
  }
  if (!path) throw new Error(`Could not install ${name}. Install it, or set ${setting} to its executable.`);
  if (name === "webkit" && !findOnPath("xvfb-run") && !installWithApt(["xvfb", "xauth"])) {
    throw new Error("WebKitGTK needs xvfb-run, which could not be installed.");
  }
  console.error(`Using ${name} at ${path}`);
  return path;
}
