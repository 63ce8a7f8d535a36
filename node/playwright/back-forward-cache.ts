import type { PlaywrightWorkerOptions } from "@playwright/test";
import type { BrowserContext, LaunchOptions } from "playwright-core";
import { logError } from "../../drive/debug.ts";
import { after, pause, wait } from "../../drive/wait.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import type { Navigation } from "../../session/history.ts";
import { pathOf } from "../../session/urls.ts";
import type { Tab } from "../tab/tab.ts";

const SWITCH = "--disable-back-forward-cache";
const TIMEOUT_MS = 30_000;
const LOOK_MS = 20;

/** An option that builds on what the config has. */
type Override<Name extends keyof PlaywrightWorkerOptions> = [
  (
    options: Pick<PlaywrightWorkerOptions, Name>,
    use: (value: PlaywrightWorkerOptions[Name]) => Promise<void>,
  ) => Promise<void>,
  { scope: "worker" },
];

export const hasCacheOn = ({ ignoreDefaultArgs: ignored }: LaunchOptions): boolean =>
  ignored === true || (Array.isArray(ignored) && ignored.includes(SWITCH));

function withCacheOn(options: LaunchOptions): LaunchOptions {
  const { ignoreDefaultArgs: ignored } = options;
  return hasCacheOn(options)
    ? options
    : { ...options, ignoreDefaultArgs: [...(Array.isArray(ignored) ? ignored : []), SWITCH] };
}

/** For `test.use()`. Playwright turns the back/forward cache off, and its headless shell has none. */
export const withBackForwardCache: {
  channel: Override<"channel" | "browserName">;
  launchOptions: Override<"launchOptions">;
} = {
  channel: [
    ({ channel, browserName }, use) => use(channel ?? (browserName === "chromium" ? "chromium" : undefined)),
    { scope: "worker" },
  ],
  launchOptions: [({ launchOptions }, use) => use(withCacheOn(launchOptions)), { scope: "worker" }],
};

/** Those that are recorded as having the cache on. */
export const cachingContexts = new WeakSet<BrowserContext>();

export interface TraverseOptions {
  /** False empties the browser's caches first, so that the page is loaded anew. */
  cache?: boolean;
  /** In ms. Default: 30,000. */
  timeout?: number;
}

/** What Chromium has told the debugger of a traversal's page. That is more than it tells the page. */
const toldReasons = new WeakMap<Navigation, string[]>();

const latestTraversal = ({ log }: Tab): Navigation | undefined =>
  log.model.navigations.findLast(({ type, frame }) => type === "traverse" && frame === TOP_FRAME);

/**
 * Presses Back or Forward, and resolves when the tab has moved or the app has said no. Playwright's own `goBack` waits
 * for a load event, which a page from the cache does not fire.
 */
export async function traverse(tab: Tab, delta: 1 | -1, options: TraverseOptions): Promise<void> {
  const { cache = true, timeout = TIMEOUT_MS } = options;
  const { page } = tab;
  const name = delta < 0 ? "Back" : "Forward";
  await tab.look();
  const { joint, navigations } = tab.log.model;
  if (!joint.steps[joint.index + delta]) throw new Error(`${name} has no recorded entry to go to.`);

  const context = page.context();
  // Other engines have no such cache under Playwright.
  const session =
    context.browser()?.browserType().name() === "chromium" ? await context.newCDPSession(page) : undefined;
  const reasons: string[] = [];
  session?.on("Page.backForwardCacheNotUsed", ({ notRestoredExplanations }) =>
    reasons.push(...notRestoredExplanations.map(({ reason }) => reason)),
  );
  try {
    await session?.send("Page.enable");
    // Nothing takes out one page alone. A simulated lack of memory would last for as long as the browser.
    if (!cache) await session?.send("Network.clearBrowserCache");
    const known = new Set(navigations);
    const hasEnded = (one: Navigation): boolean =>
      one.type === "traverse" && !known.has(one) && one.outcome !== "pending";
    page[delta < 0 ? "goBack" : "goForward"]({ waitUntil: "commit", timeout }).catch(logError);
    const until = {
      done: () => tab.log.model.navigations.some(hasEnded),
      closed: () => page.isClosed(),
      "timed out": after(timeout || Infinity),
    };
    const reason = await wait({ name, until, meanwhile: () => pause(LOOK_MS) });
    if (reason === "closed") throw new Error(`The page closed during ${name}.`);
    if (reason === "timed out") throw new Error(`${name} came to nothing in ${timeout} ms.`);
    await tab.flush();
    const traversal = latestTraversal(tab);
    if (traversal && !known.has(traversal)) toldReasons.set(traversal, reasons);
  } finally {
    await session?.detach().catch(logError);
  }
}

/** Whether the latest traversal brought its page from the cache, and the lines that say what it did. */
export function explainRestore(tab: Tab): { restored: boolean; lines: string[] } {
  const traversal = latestTraversal(tab);
  if (!traversal) return { restored: false, lines: ["The page has not gone back or forward."] };
  const path = pathOf(traversal.url);
  if (traversal.events.some(({ type }) => type === "pageshow"))
    return { restored: true, lines: [`${path} was restored from the back/forward cache.`] };
  const loaded = traversal.events.find((event) => event.type === "document");
  if (!loaded) {
    const why = traversal.to ? "stayed in one document, which needs no cache" : "has not arrived";
    return { restored: false, lines: [`The traversal to ${path} ${why}.`] };
  }
  const told = toldReasons.get(traversal) ?? [];
  const reasons = Array.from(new Set([...told, ...(loaded.notRestoredReasons ?? [])])).filter(
    (reason) => reason !== "masked" || told.length === 0,
  );
  const isOff =
    reasons.some((reason) => reason.startsWith("BackForwardCacheDisabled")) || !cachingContexts.has(tab.page.context());
  return {
    restored: false,
    lines: [
      `${path} was loaded again. The browser's reasons: ${reasons.join(", ") || "it gave none"}.`,
      ...(isOff
        ? ["The cache is off. It needs test.use(withBackForwardCache), and Chromium other than its headless shell."]
        : []),
      ...(!isOff && tab.page.frames().length > 1
        ? [
            "Navscope adds an unload listener to a frame that is of the same origin or was used, since Playwright loses the frames of a restored page.",
          ]
        : []),
    ],
  };
}
