import { readFile } from "node:fs/promises";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { withSandbox } from "../browsers/sandbox.ts";
import { hasDisplay } from "../display.ts";
import { describeFileError } from "../session-files.ts";
import { recordContext } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";

async function readStorageState(path: string): Promise<BrowserContextOptions["storageState"]> {
  let state: unknown;
  try {
    state = JSON.parse((await readFile(path, "utf8")).replace(/^\ufeff/, ""));
  } catch (error) {
    throw new Error(`${path}: ${error instanceof SyntaxError ? "It is not JSON." : describeFileError(error)}`);
  }
  const { cookies, origins } = Object(state) as Record<string, unknown>;
  if (Array.isArray(cookies) || Array.isArray(origins)) return state as BrowserContextOptions["storageState"];
  throw new Error(`${path}: It is not a Playwright storage state, which has "cookies" and "origins".`);
}

export interface BrowserChoices {
  headed: boolean;
  storageState?: string;
  /** Lets another program drive the browser, on loopback. */
  debuggingPort?: number;
  pictures?: boolean;
}

/** Starts Chromium with one recorded tab, runs `work`, and closes it. */
export async function withRecordedTab<Result>(
  { headed, storageState: statePath, debuggingPort, pictures }: BrowserChoices,
  work: (tab: Tab, browser: Browser) => Promise<Result>,
): Promise<Result> {
  if (headed && !hasDisplay()) throw new Error("There is no display to show a browser on.");
  const storageState = statePath === undefined ? undefined : await readStorageState(statePath);
  const { chromium } = await import("playwright-core");
  const { findBrowser } = await import("../browsers/find-browser.ts");
  const { ensureBrowser } = await import("../browsers/install-browser.ts");
  const browser = await withSandbox(headed, (chromiumSandbox) =>
    chromium.launch({
      chromiumSandbox,
      executablePath: findBrowser("chromium") ?? ensureBrowser("chromium"),
      headless: !headed,
      args: debuggingPort === undefined ? [] : [`--remote-debugging-port=${debuggingPort}`],
      // A user's browser throttles history writes, and some bugs show only then.
      ignoreDefaultArgs: ["--disable-ipc-flooding-protection"],
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    }),
  );
  try {
    const context = await browser.newContext({ storageState, ...(headed ? { viewport: null } : {}) });
    const tabs = await recordContext(context, { pictures });
    return await work(tabs.get(await context.newPage()) as Tab, browser);
  } finally {
    await browser.close();
  }
}
