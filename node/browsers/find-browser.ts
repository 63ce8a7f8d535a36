import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { chromium, firefox } from "playwright-core";
import { knownBrowsers, placesOf, placesOnPath, type BrowserName, type System } from "./known-browsers.ts";
import { snapOf } from "./snap.ts";
import { tryBrowser } from "./try-browser.ts";

export type { BrowserName };

const thisSystem = (): System => ({ platform: process.platform, env: process.env, home: homedir() });

export const findOnPath = (command: string): string | undefined =>
  placesOnPath(command, thisSystem()).find((path) => existsSync(path));

export interface Search {
  path: string | undefined;
  /** A sentence for each executable that was there and would not do. */
  refused: string[];
}

/** The first of the paths that starts. A snap comes last, because its confinement hides files from it. */
export function firstThatStarts(name: BrowserName, places: string[]): Search {
  const present = places.filter((path) => existsSync(path));
  const snaps = present.filter(snapOf);
  const refused: string[] = [];
  for (const path of [...present.filter((one) => !snaps.includes(one)), ...snaps]) {
    const problem = tryBrowser(name, path);
    if (!problem) return { path, refused };
    refused.push(`${path} ${problem}`);
  }
  return { path: undefined, refused };
}

const found = new Map<BrowserName, Search>();

/**
 * Looks in the browser's setting, else on PATH, where the system installs it, and among Playwright's downloads.
 * chrome-launcher knows only Chrome, Playwright's channels know no system Chromium or Firefox, and neither checks that
 * a candidate starts.
 */
export function searchForBrowser(name: BrowserName): Search {
  const { setting } = knownBrowsers[name];
  const chosen = process.env[setting];
  if (chosen) {
    const path = existsSync(chosen) ? chosen : findOnPath(chosen);
    if (!path) throw new Error(`${setting} names ${chosen}, which does not exist.`);
    return { path, refused: [] };
  }
  const downloads = name === "chromium" || name === "firefox" ? [{ chromium, firefox }[name].executablePath()] : [];
  const search = found.get(name) ?? firstThatStarts(name, [...placesOf(name, thisSystem()), ...downloads]);
  if (search.path) found.set(name, search);
  return search;
}

/** The browser's executable, if there is one that starts. */
export const findBrowser = (name: BrowserName): string | undefined => searchForBrowser(name).path;
