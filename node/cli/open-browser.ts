import type { Browser, BrowserContextOptions } from "playwright-core";
import { withSandbox } from "../browsers/sandbox.ts";
import { hasDisplay } from "../display.ts";
import { readJson } from "../read-json.ts";
import { AS_A_USER_HAS_IT, FOR_MANY_CONTEXTS } from "../tab/launch-options.ts";
import { recordContext } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";

type StorageState = BrowserContextOptions["storageState"];

export async function readStorageState(path: string | undefined): Promise<StorageState> {
  if (path === undefined) return undefined;
  return readJson(path, (state) => {
    const { cookies, origins } = Object(state) as Record<string, unknown>;
    if (Array.isArray(cookies) || Array.isArray(origins)) return state as StorageState;
    throw new Error('It is not a Playwright storage state, which has "cookies" and "origins".');
  });
}

export interface BrowserChoices {
  headed: boolean;
  storageState?: string;
  ignoreHTTPSErrors?: boolean;
  /** Lets another program drive the browser, on loopback. */
  debuggingPort?: number;
  pictures?: boolean;
  /** It will open one context after another. */
  manyContexts?: boolean;
}

/** Starts Chromium, runs `work`, and closes it. */
export async function withBrowser<Result>(
  { headed, debuggingPort, manyContexts }: BrowserChoices,
  work: (browser: Browser) => Promise<Result>,
): Promise<Result> {
  if (headed && !hasDisplay()) throw new Error("There is no display to show a browser on.");
  const { chromium } = await import("playwright-core");
  const { findBrowser } = await import("../browsers/find-browser.ts");
  const { ensureBrowser } = await import("../browsers/install-browser.ts");
  const browser = await withSandbox(headed, (chromiumSandbox) =>
    chromium.launch({
      ...AS_A_USER_HAS_IT,
      chromiumSandbox,
      executablePath: findBrowser("chromium") ?? ensureBrowser("chromium"),
      headless: !headed,
      args: [
        ...(debuggingPort === undefined ? [] : [`--remote-debugging-port=${debuggingPort}`]),
        ...(manyContexts ? FOR_MANY_CONTEXTS : []),
      ],
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    }),
  );
  try {
    return await work(browser);
  } finally {
    await browser.close();
  }
}

/** The same with one recorded tab. */
export async function withRecordedTab<Result>(
  choices: BrowserChoices,
  work: (tab: Tab, browser: Browser) => Promise<Result>,
): Promise<Result> {
  const { headed, pictures, ignoreHTTPSErrors } = choices;
  const storageState = await readStorageState(choices.storageState);
  return withBrowser(choices, async (browser) => {
    const context = await browser.newContext({
      storageState,
      ignoreHTTPSErrors,
      ...(headed ? { viewport: null } : {}),
    });
    const tabs = await recordContext(context, { pictures, keepsPages: true });
    return work(tabs.get(await context.newPage()) as Tab, browser);
  });
}
