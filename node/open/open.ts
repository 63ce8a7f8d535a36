import { cp, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { ensureBrowser } from "../browsers/install-browser.ts";
import { makeFolderFor, snapOf } from "../browsers/snap.ts";
import { hasDisplay } from "../display.ts";
import { windowOpeners, type InspectedWindow } from "./inspected-window.ts";

const SETTLE_TIMEOUT_MS = 15_000;
const QUIET_MS = 500;

export interface OpenOptions {
  browser: keyof typeof windowOpeners;
  /** The folder that holds `chrome/` and `firefox/`. */
  dist: string;
  /** What to do in the page when there is no display, and so no user. `settled` waits for the log to stand still. */
  tour?(window: InspectedWindow, settled: () => Promise<unknown>): Promise<void>;
  /** Where the screenshot goes when there is no display. */
  screenshot?: string;
}

const READ_ROWS = `[...document.querySelectorAll(".row.navigation")].map((row) =>
  ["type", "url", "cause", "source", "outcome", "time"].map((name) => (row.querySelector("." + name + ":not(button)") ?? row.querySelector(".cell-" + name)).textContent))`;

async function settledRows(window: InspectedWindow): Promise<string[][]> {
  const deadline = Date.now() + SETTLE_TIMEOUT_MS;
  let [rows, since] = [[] as string[][], Date.now()];
  while (Date.now() < deadline && (rows.length === 0 || Date.now() - since < QUIET_MS)) {
    await delay(50);
    const now = await window.readPanel<string[][]>(READ_ROWS);
    if (String(now) !== String(rows)) [rows, since] = [now, Date.now()];
  }
  return rows;
}

function table(rows: string[][]): string {
  // The text is the page's, so it must not reach the terminal as control codes.
  const cells = rows.map((row) => row.map((cell) => cell.replace(/[\p{Cc}\p{Cf}]/gu, "\uFFFD").slice(0, 60)));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  return cells
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd())
    .join("\n");
}

/**
 * Opens the URL in a browser with the extension loaded and the panel showing, until the user closes it. With no
 * display it prints what the panel lists, and saves a screenshot.
 */
export async function openWithPanel(url: string, options: OpenOptions): Promise<void> {
  const { browser, dist } = options;
  const headless = !hasDisplay();
  console.error(
    headless ? `There is no display, so ${url} is opened headless.` : `Opening ${url}. Close the browser to stop.`,
  );
  const executable = ensureBrowser(browser);
  const extension = join(dist, browser === "firefox" ? "firefox" : "chrome");
  const copy = snapOf(executable) && makeFolderFor(executable, "navscope-extension-");
  try {
    if (copy) await cp(extension, copy, { recursive: true });
    await visit(await windowOpeners[browser](executable, copy ?? extension, headless), url, headless, options);
  } finally {
    if (copy) await rm(copy, { recursive: true, force: true });
  }
}

async function visit(window: InspectedWindow, url: string, headless: boolean, options: OpenOptions): Promise<void> {
  const { tour, screenshot = "navscope-panel.png" } = options;
  try {
    await window.goTo(url).catch((error: Error) => {
      const problem = `Could not load ${url}: ${error.message.split("\n")[0]?.replace(/^page\.goto: /, "")}`;
      if (headless) throw new Error(problem);
      console.error(problem);
    });
    if (!headless) return void (await window.closed);
    await tour?.(window, () => settledRows(window));
    console.log(`The Navigation panel lists:\n${table(await settledRows(window))}`);
    await writeFile(screenshot, await window.screenshot());
    console.log(`Saved a screenshot to ${resolve(screenshot)}`);
  } finally {
    await window.close();
  }
}
