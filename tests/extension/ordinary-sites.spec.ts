import { readFileSync } from "node:fs";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { inspectPage, launchWithExtension, readWholeLog } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const FIRST_LINE = `<script>(function firstLine() { history.pushState({ first: true }, "", "/redirected"); })();</script>`;
const RESTORABLE = `<script>addEventListener("pageshow", ({ persisted }) => (window.restored = persisted));</script>`;

/** Every script of an extension that the debugger knows of in the page, in any world. */
async function extensionScripts(page) {
  const cdp = await page.context().newCDPSession(page);
  const files = new Set();
  cdp.on("Debugger.scriptParsed", ({ url }) => url.startsWith("chrome-extension:") && files.add(url.split("/").pop()));
  await cdp.send("Debugger.enable");
  await cdp.detach();
  return [...files].sort((a, b) => a.localeCompare(b));
}

const scriptsAt = async (page, url) => (await page.goto(url), extensionScripts(page));
const RECORDER = ["bridge.js", "page.js"];

test("an ordinary site has no script of ours, before a panel opens and after it closes, and a local one has", async ({
  using,
}) => {
  const { origin, otherOrigin, port, site } = await using(
    servePages({ "/": `<iframe src="/inner"></iframe><iframe></iframe>` }),
  );
  const page = await (await using(launchWithExtension())).newPage();
  for (const local of [origin, otherOrigin, `http://app.localhost:${port}`])
    expect(await scriptsAt(page, local), local).toEqual(RECORDER);
  expect(await scriptsAt(page, site("shop"))).toEqual([]);

  const { devtools } = await inspectPage(page);
  expect(await extensionScripts(page)).toEqual(expect.arrayContaining(RECORDER));
  await devtools.close();
  await expect.poll(() => scriptsAt(page, site("shop"))).toEqual([]);
});

test("a site that is switched on is listened to with no panel, until it is switched off", async ({ using }) => {
  const { site } = await using(servePages({ "/start": FIRST_LINE }));
  const page = await (await using(launchWithExtension())).newPage();
  await page.goto(site("shop"));
  const first = await inspectPage(page);
  await first.button("Always listen here").click();
  await expect(first.status).toContainText("Saved for http://shop.example");
  await page.goto(site("pay"));
  await first.button("No thanks").click();
  await expect(first.button("No thanks")).toBeHidden();
  await first.devtools.close();
  await expect.poll(() => scriptsAt(page, site("pay"))).toEqual([]);

  expect(await scriptsAt(page, `${site("shop")}/start`)).toEqual(RECORDER);
  const later = await inspectPage(page);
  await expect.poll(later.rows).toMatchObject([{ url: "/start" }, { url: "/redirected" }]);
  await later.button("Settings").click();
  const listen = later.panel.getByLabel("Always listen, also");
  await expect(listen).toBeChecked();
  await expect(later.button("Always listen here")).toBeHidden();
  await listen.uncheck();
  await expect(later.status).toContainText("Saved for");
  await later.devtools.close();
  await expect.poll(() => scriptsAt(page, site("shop"))).toEqual([]);
});

test("a stored choice to listen is honoured", async ({ using }) => {
  const { site } = await using(servePages());
  const stored = readFileSync(new URL("../fixtures/settings-v1-listen.json", import.meta.url), "utf8");
  const context = await using(launchWithExtension());
  await context
    .serviceWorkers()[0]
    .evaluate(
      (json) => chrome.storage.local.set(JSON.parse(json)),
      stored.replace("https://shop.example", site("shop")),
    );
  const page = await context.newPage();
  await expect.poll(() => scriptsAt(page, site("shop"))).toEqual(RECORDER);
});

for (const browser of browsers) {
  test(`${browser}: the panel attaches to a running page and its frames, and follows the tab to another site`, async ({
    open,
    using,
  }) => {
    const { site } = await using(
      servePages({ "/": `<h1>Shop</h1><iframe src="/inner"></iframe>`, "/start": FIRST_LINE }),
    );
    const tab = await open(browser, site("shop"), (evaluate) =>
      evaluate(() => {
        window.neverReloaded = true;
        history.pushState({ kept: true }, "", "/basket");
      }),
    );
    await expect.poll(tab.entries).toEqual(["/", "[/basket]", "[/inner]"]);
    expect(await tab.text(".entry.current")).toContain("{kept: true}");
    expect(await tab.inPanel(() => document.querySelector(".offer [title]").title)).toContain("shop.example");
    await tab.act("Go to /");
    expect(await tab.evaluate(() => [location.pathname, window.neverReloaded])).toEqual(["/", true]);

    await tab.evaluate((url) => void setTimeout(() => location.assign(url)), `${site("pay")}/start`);
    await expect.poll(() => tab.inPanel(readWholeLog)).toEqual(["traverse /", "push /start", "push /redirected"]);
    await tab.select("/redirected");
    await expect.poll(() => tab.text(".details")).toContain("firstLine");
  });

  test(`${browser}: a page that was in the back/forward cache before the panel opened is recorded on its return`, async ({
    open,
    using,
  }) => {
    const { site } = await using(servePages({ "/": RESTORABLE }));
    const tab = await open(browser, site("shop"), async (evaluate) => {
      await evaluate(
        () => void (history.pushState(null, "", "/left"), setTimeout(() => location.assign("/away"), 100)),
      );
      // Marionette listens for `unload` while a script of ours runs, so to poll the page could keep it out of the cache.
      await new Promise((resolve) => setTimeout(resolve, 1000));
    });
    await expect.poll(tab.entries).toEqual(["/", "/left", "[/away]"]);
    await tab.evaluate(() => history.back());
    await expect.poll(tab.entries).toEqual(["/", "[/left]", "/away"]);
    expect(await tab.evaluate(() => (history.pushState(null, "", "/after"), window.restored))).toBe(true);
    await expect.poll(() => tab.inPanel(readWholeLog)).toEqual(["traverse /left", "push /after"]);
  });
}

test("an Incognito window is recorded like any other, also while the worker is stopped", async ({ using }) => {
  const { origin, site } = await using(servePages({ "/start": FIRST_LINE }));
  const context = await using(launchWithExtension());
  const opened = context.waitForEvent("page");
  await context.serviceWorkers()[0].evaluate((url) => void chrome.windows.create({ url, incognito: true }), origin);
  const page = await opened;
  await page.waitForURL(origin);
  await page.goto(`${origin}/home`);
  const { panel, act } = await inspectPage(page);
  const log = () => panel.evaluate(readWholeLog);
  await page.evaluate(() => history.pushState(null, "", "/private"));
  await expect.poll(log).toEqual(["push /home", "push /private"]);
  await act("Go to /home");

  const cdp = await context.newCDPSession(context.pages()[0]);
  await cdp.send("ServiceWorker.enable");
  await cdp.send("ServiceWorker.stopAllWorkers");
  await page.evaluate((url) => (history.pushState(null, "", "/last"), location.assign(url)), `${site("shop")}/start`);
  await expect.poll(async () => (await log()).slice(3)).toEqual(["push /last", "push /start", "push /redirected"]);
});
