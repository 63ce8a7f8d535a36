import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { hasOnlySnapStubs, installWithApt } from "./apt.ts";
import { findBrowser, findOnPath, searchForBrowser } from "./find-browser.ts";
import { knownBrowsers, type BrowserName } from "./known-browsers.ts";
import { runQuietly } from "./run-quietly.ts";

function download(name: "chromium" | "firefox"): void {
  console.error(`Downloading ${name} with Playwright, which can take a few minutes`);
  const folder = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  runQuietly([process.execPath, join(folder, "cli.js"), "install", "--no-shell", name]);
}

function install(name: BrowserName, refusedBefore: string[]): string {
  const { aptPackages, setting, title } = knownBrowsers[name];
  console.error([...refusedBefore, `Found no ${title} to use`].join("\n"));
  if (name === "webkit" || !hasOnlySnapStubs()) installWithApt(aptPackages);
  // Playwright's WebKit has no WebDriver server, and it does not say where its headless shell is.
  if ((name === "chromium" || name === "firefox") && !findBrowser(name)) download(name);
  const { path, refused } = searchForBrowser(name);
  if (path) return path;
  const problems = refused.filter((problem) => !refusedBefore.includes(problem));
  throw new Error([`Install ${title}, or set ${setting} to its executable.`, ...problems].join(" "));
}

/** Finds the browser, installing it first if need be, and says what it is doing on stderr. */
export function ensureBrowser(name: BrowserName): string {
  const search = searchForBrowser(name);
  const path = search.path ?? install(name, search.refused);
  if (name === "webkit" && !findOnPath("xvfb-run") && !installWithApt(["xvfb", "xauth"])) {
    throw new Error("WebKitGTK needs xvfb-run, which could not be installed.");
  }
  console.error(`Using ${name} at ${path}`);
  return path;
}
