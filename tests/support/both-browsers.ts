import { fileURLToPath } from "node:url";
import { launchFirefoxWithExtension, openFirefoxPanel } from "../../node/open/firefox-devtools.ts";
import { REACHABLE_THROTTLE, requireBrowser } from "./browsers.ts";
import { test as base, expect, inspectPage, launchWithExtension, readEntries, readRows } from "./devtools.ts";

export { expect };

export const browsers = ["chromium", "firefox"];
export const firefoxExtension = fileURLToPath(new URL("../../dist/firefox", import.meta.url));

export const launchFirefox = (prefs = {}) =>
  launchFirefoxWithExtension(firefoxExtension, {
    executablePath: requireBrowser("firefox"),
    headless: true,
    prefs: {
      "dom.ipc.processPrelaunch.enabled": false,
      "ui.prefersReducedMotion": 1,
      "network.dns.localDomains": "shop.example,pay.example,ads.example",
      "dom.security.https_first": false,
      ...REACHABLE_THROTTLE,
      ...prefs,
    },
  });

/** The same ways to read and work the panel in either browser, given a way to run a function in it. */
function withPanel(page, inPanel) {
  const text = (selector) => inPanel((within) => document.querySelector(within)?.textContent ?? "", selector);
  const clickInPanel = (selector, name) =>
    expect
      .poll(
        () =>
          inPanel(
            (within, wanted) => {
              const fits = (element) =>
                !element.disabled &&
                (element.ariaLabel ? element.ariaLabel === wanted : element.textContent.includes(wanted));
              const found = [...document.querySelectorAll(within)].findLast(fits);
              found?.click();
              return Boolean(found);
            },
            selector,
            name,
          ),
        `the panel has "${name}"`,
      )
      .toBe(true);
  return {
    ...page,
    inPanel,
    text,
    rows: () => inPanel(readRows),
    entries: () => inPanel(readEntries),
    status: () => text("footer [role=status]"),
    heading: () => page.evaluate(() => document.querySelector("h1")?.textContent).catch(() => undefined),
    press: (name) => clickInPanel("button", name),
    select: (rowText) => clickInPanel(".row.navigation:not(.minor)", rowText),
    async act(name) {
      await clickInPanel("button", name);
      await expect.poll(() => text("footer [role=status]")).toContain(": done.");
    },
    choose: (selector, label) =>
      inPanel(
        (within, wanted) => {
          const select = document.querySelector(within);
          select.value = [...select.options].find((option) => option.text.includes(wanted)).value;
          select.dispatchEvent(new Event("change"));
        },
        selector,
        label,
      ),
  };
}

export async function inspectInFirefox({ marionette }, url, dock = "right", before) {
  const { handle } = await marionette.send("WebDriver:NewWindow", { type: "tab", focus: true });
  await marionette.send("WebDriver:SwitchToWindow", { handle });
  await marionette.send("WebDriver:Navigate", { url });
  await before?.((fn) => marionette.send("WebDriver:ExecuteScript", { script: `return (${String(fn)})()`, args: [] }));
  const run = await openFirefoxPanel(marionette, dock);
  const script = (fn) => `return (${String(fn)})(...arguments)`;
  async function find(using, value) {
    let found;
    await expect(async () => void (found = await marionette.send("WebDriver:FindElement", { using, value }))).toPass({
      timeout: 15_000,
    });
    return Object.values(found)[0];
  }
  const page = {
    goto: (target) => marionette.send("WebDriver:Navigate", { url: target }),
    back: () => marionette.send("WebDriver:Back"),
    reload: () => marionette.send("WebDriver:Refresh"),
    click: async (label) =>
      marionette.send("WebDriver:ElementClick", {
        id: await find("xpath", `(//a | //button)[normalize-space()="${label}"]`),
      }),
    type: async (selector, text) =>
      marionette.send("WebDriver:ElementSendKeys", { id: await find("css selector", selector), text }),
    evaluate: (fn, argument = null) =>
      marionette.send("WebDriver:ExecuteScript", { script: script(fn), args: [argument] }),
    async close() {
      const [other] = await marionette.send("WebDriver:CloseWindow");
      await marionette.send("WebDriver:SwitchToWindow", { handle: other });
    },
  };
  return withPanel(page, (fn, ...args) => run(script(fn), ...args));
}

async function inspectInChromium(context, url, _dock, before) {
  const tab = await context.newPage();
  await tab.goto(url);
  await before?.((fn) => tab.evaluate(fn));
  const { panel } = await inspectPage(tab);
  // Playwright loses track of a page that returns from the back/forward cache. Plain CDP does not.
  const cdp = await context.newCDPSession(tab);
  const page = {
    goto: (target) => tab.goto(target, { waitUntil: "commit" }),
    async back() {
      const { entries, currentIndex } = await cdp.send("Page.getNavigationHistory");
      await cdp.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex - 1].id });
    },
    reload: () => cdp.send("Page.reload"),
    click: (label) => tab.locator("a, button").getByText(label, { exact: true }).first().click(),
    type: (selector, text) => tab.fill(selector, text),
    async evaluate(fn, argument = null) {
      const expression = `(${String(fn)})(${JSON.stringify(argument)})`;
      const { result, exceptionDetails } = await cdp
        .send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })
        // A script that leaves the page can lose its answer to the next document.
        .catch((error) => (error.message.includes("target navigated") ? { result: {} } : Promise.reject(error)));
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
      return result.value;
    },
    /** Stops the extension's service worker. */
    async stopWorker() {
      await cdp.send("ServiceWorker.enable");
      await cdp.send("ServiceWorker.stopAllWorkers");
    },
    close: () => tab.close(),
  };
  return withPanel(page, (fn, ...args) => panel.evaluate(`(${String(fn)})(...${JSON.stringify(args)})`));
}

/**
 * `open(browser, url, before?)` gives a new tab with the real panel on it; `before(evaluate)` runs before the panel
 * opens. Each browser starts when it is first wanted.
 */
export const test = base.extend({
  running: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const running = {};
      await use(running);
      for (const browser of Object.values(running)) await browser.close();
    },
    { scope: "worker" },
  ],
  async open({ running }, use) {
    const tabs = [];
    await use(async (browser, url, before) => {
      running[browser] ??= await (browser === "firefox" ? launchFirefox() : launchWithExtension());
      tabs.push(
        await (browser === "firefox" ? inspectInFirefox : inspectInChromium)(running[browser], url, undefined, before),
      );
      return tabs.at(-1);
    });
    for (const tab of tabs) await tab.close();
  },
});
