import type { Browser, BrowserContextOptions } from "playwright-core";
import * as v from "valibot";
import { logError } from "../../drive/debug.ts";
import { Outage } from "../../audit/walk/faults.ts";
import { withSandbox } from "../browsers/sandbox.ts";
import { hasDisplay } from "../display.ts";
import { readJson } from "../read-json.ts";
import { AS_A_USER_HAS_IT, FOR_MANY_CONTEXTS } from "./launch-options.ts";
import { recordContext } from "./record-context.ts";
import type { Tab } from "./tab.ts";

const RESTARTS = 3;

type StorageState = BrowserContextOptions["storageState"];

const item = { name: v.string(), value: v.string() };
const cookie = v.looseObject({
  ...item,
  expires: v.optional(v.number()),
  httpOnly: v.optional(v.boolean()),
  secure: v.optional(v.boolean()),
  sameSite: v.optional(v.picklist(["Strict", "Lax", "None"])),
});
const storageStateFile = v.looseObject({
  cookies: v.optional(v.array(cookie)),
  origins: v.optional(v.array(v.looseObject({ origin: v.string(), localStorage: v.array(v.looseObject(item)) }))),
});

export async function readStorageState(path: string | undefined): Promise<StorageState> {
  if (path === undefined) return undefined;
  return readJson(path, (state) => {
    const { cookies, origins } = Object(state) as Record<string, unknown>;
    if (!Array.isArray(cookies) && !Array.isArray(origins))
      throw new Error('It is not a Playwright storage state, which has "cookies" and "origins".');
    const [issue] = v.safeParse(storageStateFile, state).issues ?? [];
    if (issue) throw new Error(`${v.getDotPath(issue)} has to be ${issue.expected}.`);
    return state as StorageState;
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

/** Starts Chromium, runs `work`, and closes it. `liveBrowser` gives that browser, or starts another if it has died. */
export async function withBrowser<Result>(
  { headed, debuggingPort, manyContexts }: BrowserChoices,
  work: (browser: Browser, liveBrowser: () => Promise<Browser>) => Promise<Result>,
): Promise<Result> {
  if (headed && !hasDisplay()) throw new Error("There is no display to show a browser on.");
  const { chromium } = await import("playwright-core");
  const { findBrowser } = await import("../browsers/find-browser.ts");
  const { ensureBrowser } = await import("../browsers/install-browser.ts");
  const launch = (): Promise<Browser> =>
    withSandbox(headed, (chromiumSandbox) =>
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
  let restartsLeft = RESTARTS;
  let current = launch();
  const revive = (browser: Browser): Browser | Promise<Browser> => {
    if (browser.isConnected()) return browser;
    if (restartsLeft-- > 0) return launch();
    throw new Outage(`The browser died ${RESTARTS + 1} times. If memory is short, pass a smaller --workers.`);
  };
  try {
    return await work(await current, () => (current = current.then(revive)));
  } finally {
    restartsLeft = 0;
    await current.then((browser) => browser.close(), logError);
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
