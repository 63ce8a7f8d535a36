import { chromium, type BrowserContext, type Frame, type Page } from "playwright-core";
import { withSandbox } from "../browsers/sandbox.ts";

/** Everything here leans on Chromium's and Playwright's internals. */

const PANEL_TIMEOUT_MS = 60_000;
const HIDING_FLAGS = ["--disable-extensions", "--disable-back-forward-cache", "--disable-ipc-flooding-protection"];

export interface ChromiumOptions {
  executablePath: string;
  /** The unpacked extension. */
  extension: string;
  headless: boolean;
  args?: string[];
}

export interface DevTools {
  /** The DevTools window. */
  devtools: Page;
  panel: Frame;
}

function launch({ executablePath, headless, args = [] }: ChromiumOptions, flag: string): Promise<BrowserContext> {
  // Makes Playwright treat DevTools windows as pages.
  process.env["PW_CHROMIUM_ATTACH_TO_OTHER"] = "1";
  return withSandbox(!headless, (chromiumSandbox) =>
    chromium.launchPersistentContext("", {
      chromiumSandbox,
      executablePath,
      headless,
      viewport: null,
      colorScheme: null,
      // Playwright takes these out of `args` too.
      ignoreDefaultArgs: HIDING_FLAGS.filter((hiding) => !args.includes(hiding)),
      args: [flag, "--window-size=1400,900", ...args],
    }),
  );
}

/** Branded Chrome ignores `--load-extension`, so that is only for a browser which is too old to be asked. */
async function launchAndLoad(options: ChromiumOptions): Promise<BrowserContext> {
  const context = await launch(options, "--enable-unsafe-extension-debugging");
  try {
    const session = await context.browser()?.newBrowserCDPSession();
    await session?.send("Extensions.loadUnpacked", { path: options.extension, enableInIncognito: true });
    return context;
  } catch (error) {
    await context.close();
    const { message } = error as Error;
    if (/wasn't found|not available/i.test(message)) return launch(options, `--load-extension=${options.extension}`);
    throw new Error(`${options.executablePath} did not load the extension. ${message}`);
  }
}

/** Chromium on a throwaway profile, with the extension, and with the behaviour that Playwright would turn off. */
export async function launchChromium(options: ChromiumOptions): Promise<BrowserContext> {
  const context = await launchAndLoad(options);
  const isOurs = (worker: { url(): string }): boolean => worker.url().endsWith("/service-worker-loader.js");
  try {
    await until("The extension's background", () => context.serviceWorkers().some(isOurs));
    return context;
  } catch (error) {
    await context.close();
    throw error;
  }
}

async function until<Found>(what: string, find: () => Found | Promise<Found>): Promise<NonNullable<Found>> {
  for (const deadline = Date.now() + PANEL_TIMEOUT_MS; Date.now() < deadline;) {
    const found = await find();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`${what} did not appear.`);
}

/** As text, so that no bundler rewrites its `import()`. */
export const SHOW_PANEL = `(async () => {
  const { InspectorView } = await import("./ui/legacy/legacy.js");
  const view = InspectorView.InspectorView.maybeGetInspectorViewInstance();
  const id = view?.tabbedPane.tabIds().find((id) => id.startsWith("chrome-extension") && id.endsWith("Navigation"));
  if (id) await view.showPanel(id);
  return Boolean(id);
})()`;

/** Opens DevTools on a page, with the Navigation tab showing. */
export async function openChromiumPanel(page: Page): Promise<DevTools> {
  const context = page.context();
  const pageSession = await context.newCDPSession(page);
  const { targetInfo } = await pageSession.send("Target.getTargetInfo");
  await pageSession.detach();

  const known = new Set(context.pages());
  const browserSession = await context.browser()?.newBrowserCDPSession();
  // Some built-in tab has to come first, and Console is quicker to start than Elements.
  await browserSession?.send("Target.openDevTools", { targetId: targetInfo.targetId, panelId: "console" });
  const devtools = await until("DevTools", () =>
    context.pages().find((other) => !known.has(other) && other.url().startsWith("devtools://")),
  );
  await until("The Navigation tab", () => devtools.evaluate<boolean>(SHOW_PANEL).catch(() => false));
  const panel = await until("The panel", () => devtools.frames().find((frame) => frame.url().endsWith("/panel.html")));
  await panel.waitForSelector(".panel:not([data-status=connecting])");
  return { devtools, panel };
}
