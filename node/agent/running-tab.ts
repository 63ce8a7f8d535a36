import { readFile } from "node:fs/promises";
import { setTimeout as delay } from "node:timers/promises";
import type { Browser, CDPSession } from "playwright-core";
import { logError } from "../../drive/debug.ts";
import { after, pause, wait } from "../../drive/wait.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { parseSession } from "../../session/file/read.ts";
import { isWebUrl } from "../../session/urls.ts";
import { builtFile } from "../package-files.ts";

const PATIENCE_MS = 10_000;
const LOOK_MS = 150;

export async function connectTo(cdp: string): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  const endpoint = /^\d+$/.test(cdp) ? `http://127.0.0.1:${cdp}` : cdp;
  const browser = await chromium
    .connectOverCDP(endpoint, { timeout: PATIENCE_MS, noDefaults: true })
    .catch((error: unknown) => {
      throw new Error(
        `No browser answers at ${endpoint}. Start Chrome with --remote-debugging-port and a --user-data-dir of its own.`,
        { cause: error },
      );
    });
  // With no listener, Playwright would dismiss the dialogs of whoever drives the browser.
  for (const context of browser.contexts()) context.on("dialog", () => {});
  return browser;
}

/**
 * A tab of a browser that someone else drives. It gets the in-page build, which goes on recording after we have left.
 * Plain CDP gives the page no user activation, as Playwright's `evaluate` would.
 */
export class RunningTab {
  readonly #session: CDPSession;

  private constructor(session: CDPSession) {
    this.#session = session;
  }

  /** The tab whose URL has `part`, or else the latest one that shows a site. */
  static async find(browser: Browser, part = ""): Promise<RunningTab> {
    const pages = browser
      .contexts()
      .flatMap((context) => context.pages())
      .filter((page) => isWebUrl(page.url()));
    const page = pages.findLast((one) => one.url().includes(part));
    if (!page) throw new Error(part ? `No tab's URL has "${part}".` : "No tab shows an http or https page.");
    const tab = new RunningTab(await page.context().newCDPSession(page));
    const source = await readFile(builtFile("instrumented.js"), "utf8");
    await tab.#session.send("Page.enable");
    await tab.#session.send("Page.addScriptToEvaluateOnNewDocument", { source });
    await tab.#evaluate(source);
    return tab;
  }

  /** Redacted, and checked like any file, since it comes from the page. */
  async session(): Promise<SessionFile> {
    return parseSession(String(await this.#evaluate("navscope.session().then(JSON.stringify)")));
  }

  /** Presses the browser's Back or Forward button, and waits until the page has settled. */
  async traverse(delta: -1 | 1): Promise<void> {
    const { currentIndex, entries } = await this.#session.send("Page.getNavigationHistory");
    const entry = entries[currentIndex + delta];
    if (!entry || !isWebUrl(entry.url))
      throw new Error(`There is no page of a site to go ${delta < 0 ? "back" : "forward"} to.`);
    const start = Date.now();
    await this.#session.send("Page.navigateToHistoryEntry", { entryId: entry.id });
    const isSettled = async (): Promise<boolean> => {
      // It has no answer while a new document is on its way.
      const file = await this.session().catch(logError);
      return Boolean(file?.events.some(({ type, time }) => type === "rest" && time > start));
    };
    await wait({
      name: "traversal",
      until: { settled: isSettled, "timed out": after(PATIENCE_MS) },
      meanwhile: () => pause(LOOK_MS),
    });
  }

  async #evaluate(expression: string): Promise<unknown> {
    const asked = this.#session.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
    const answer = await Promise.race([asked, delay(PATIENCE_MS, undefined, { ref: false })]);
    if (!answer) throw new Error("The tab does not answer. It may show a dialog, or be paused in the debugger.");
    if (answer.exceptionDetails) throw new Error(`The page could not be read: ${answer.exceptionDetails.text}`);
    return answer.result.value;
  }
}
