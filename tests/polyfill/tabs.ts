import { expect } from "@playwright/test";
import { launchLightFirefox, requireBrowser } from "../support/browsers.ts";
import { launchWebKit } from "../support/webkit.ts";

// One small interface over three drivers: an engine opens tabs, each with a history of its own.

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

function tabOver(driver) {
  const tab = {
    ...driver,
    /** Runs `action`, a function for the page or a promise, and waits for another document or a restored one. */
    async load(action, input) {
      await tab.evaluate(() => {
        window.stale = true;
        addEventListener("pageshow", () => (window.stale = false));
      });
      if (typeof action === "function") await tab.evaluate(`(input) => void setTimeout(${action}, 0, input)`, input);
      else await tab[action](input);
      const isReady = () =>
        tab
          .evaluate(() => !window.stale && "posted" in window && document.readyState === "complete")
          .catch(() => false);
      await expect.poll(isReady, { intervals: [20] }).toBe(true);
      await tab.evaluate(() => window.t?.loaded);
    },
    /** The trace of a scenario that stays in one document. */
    run: (scenario, input) => tab.evaluate(`(input) => t.run(${scenario}, input)`, input),
    take: () => tab.evaluate(() => t.take()),
  };
  return tab;
}

export function chromiumEngine(browser) {
  return {
    async open(url) {
      const page = await browser.newPage();
      const session = await page.context().newCDPSession(page);
      /** The browser's own buttons. */
      async function press(delta) {
        const { currentIndex, entries } = await session.send("Page.getNavigationHistory");
        await session.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex + delta].id });
      }
      await page.goto(url);
      return tabOver({
        page,
        goto: (to) => page.goto(to),
        evaluate: (fn, input) => page.evaluate(`(${fn})(${JSON.stringify(input)})`),
        click: (selector) => page.click(selector),
        back: () => press(-1),
        forward: () => press(1),
        reload: () => page.reload(),
        close: () => page.close(),
      });
    },
    async close() {},
  };
}

/** `send` takes a Marionette command, its WebDriver path and its parameters. */
async function openWebDriverTab(send, url) {
  const home = await send("GetWindowHandle", "GET /window");
  const { handle } = await send("NewWindow", "POST /window/new", { type: "tab" });
  await send("SwitchToWindow", "POST /window", { handle });
  const goto = (to) => send("Navigate", "POST /url", { url: to });
  await goto(url);
  return tabOver({
    goto,
    async evaluate(fn, input) {
      // Through the page's own eval: Firefox runs WebDriver scripts in another realm.
      const source = `Promise.resolve((${fn})(${JSON.stringify(input)})).then((value) => JSON.stringify([value]))`;
      const parameters = { script: "return window.eval(arguments[0])", args: [source] };
      return JSON.parse(await send("ExecuteScript", "POST /execute/sync", parameters))[0];
    },
    async click(selector) {
      const id = (await send("FindElement", "POST /element", { using: "css selector", value: selector }))[ELEMENT];
      await send("ElementClick", `POST /element/${id}/click`, { id });
    },
    back: () => send("Back", "POST /back"),
    forward: () => send("Forward", "POST /forward"),
    reload: () => send("Refresh", "POST /refresh"),
    async close() {
      await send("CloseWindow", "DELETE /window");
      await send("SwitchToWindow", "POST /window", { handle: home });
    },
  });
}

/** Engines that really lack the API. */
export const enginesWithoutApi = {
  async Firefox() {
    // A page from Firefox's back/forward cache has a stale sessionStorage, and may come back at the wrong entry.
    // WebKit covers that cache.
    const prefs = { "dom.navigation.webidl.enabled": false, "browser.sessionhistory.max_total_viewers": 0 };
    const { marionette, close } = await launchLightFirefox(prefs);
    const send = (command, _path, parameters) => marionette.send(`WebDriver:${command}`, parameters);
    return { open: (url) => openWebDriverTab(send, url), close };
  },
  async WebKit() {
    const webkit = await launchWebKit(requireBrowser("webkit"));
    const send = (_command, path, parameters) => webkit.send(...path.split(" "), parameters);
    return { open: (url) => openWebDriverTab(send, url), close: webkit.close };
  },
};

/** Opens the site in a new tab, and gives what `use` makes of it. */
export async function inTab(engine, site, use) {
  site.redirects?.clear();
  site.head = "";
  const tab = await engine.open(`${site.origin}/start`);
  site.requests?.splice(0);
  try {
    await tab.evaluate(() => window.t?.loaded);
    return await use(tab, site);
  } finally {
    await tab.close();
  }
}
