import { browsers, expect, test } from "../support/both-browsers.ts";
import { inspectPage, launchWithExtension, readWholeLog } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";

const RESTORABLE = `<script>addEventListener("pageshow", ({ persisted }) => (window.restored = persisted));</script><h1>Page</h1>`;

test("every event arrives once and in order although the worker is stopped", async ({ open, using }) => {
  const tab = await open("chromium", (await using(servePages())).origin);
  for (const step of [1, 2, 3]) {
    await tab.stopWorker();
    await tab.evaluate((n) => (history.pushState(null, "", `/${n}`), location.assign(`/${n}-loaded`)), step);
    await expect.poll(tab.heading).toBe(`/${step}-loaded`);
    await expect.poll(() => tab.evaluate(() => document.readyState)).toBe("complete");
  }
  await expect
    .poll(() => tab.inPanel(readWholeLog))
    .toEqual(["push /", ...[1, 2, 3].flatMap((n) => [`push /${n}`, `push /${n}-loaded`])]);
  await tab.stopWorker();
  await tab.act("Go to /1");
});

for (const browser of browsers) {
  test(`${browser}: recording goes on after the back/forward cache, and events of an unloading page arrive`, async ({
    open,
    using,
  }) => {
    const { origin, otherOrigin } = await using(servePages({ "/": RESTORABLE }));
    const tab = await open(browser, origin);
    await tab.evaluate(
      (url) => (history.pushState(null, "", "/before"), setTimeout(() => location.assign(url))),
      `${otherOrigin}/away`,
    );
    // Marionette listens for `unload` while a script of ours runs, so to poll the page could keep it out of the cache.
    await expect.poll(tab.entries).toContainEqual(expect.stringMatching(/^\[.*\/away\]$/));
    await expect.poll(tab.heading).toBe("/away");
    await tab.evaluate(() => history.back());
    await expect.poll(() => tab.evaluate(() => window.restored).catch(() => false)).toBe(true);
    await tab.evaluate(() => history.pushState(null, "", "/after"));

    await expect
      .poll(() => tab.inPanel(readWholeLog))
      .toEqual(["push /", "push /before", "push /away", "traverse /before", "push /after"]);
    expect((await tab.rows())[3].cause).toBe("script: history.back()");
    await tab.select("/away");
    await expect.poll(() => tab.text("[role=treegrid]")).toContain("into the back/forward cache");
    await tab.act("Roll back");
  });

  test(`${browser}: writes that the browser throttles are listed as refused`, async ({ open, using }) => {
    const tab = await open(browser, (await using(servePages())).origin);
    const accepted = await tab.evaluate(() => {
      for (let count = 0; ; count++) {
        try {
          history.replaceState(count, "", `/${count}`);
        } catch {
          // Firefox throws, and Chromium says nothing.
        }
        if (history.state !== count) return count;
      }
    });
    await expect
      .poll(async () => (await tab.rows()).at(-1))
      .toMatchObject({ url: `/${accepted}`, outcome: browser === "firefox" ? "threw" : "dropped" });
    expect(await tab.text(".totals")).toContain(`${(accepted + 2).toLocaleString("en")} navigations`);
  });

  test(
    `${browser}: a strict CSP reports nothing, and the page's message listener hears nothing`,
    longOnly(browser === "firefox"),
    async ({ open, using }) => {
      // The browser's icon request and DevTools' look for a workspace are reported with or without Navscope.
      const headers = {
        "content-security-policy": "default-src 'none'; script-src 'nonce-n'; require-trusted-types-for 'script'",
      };
      const html = `<link rel="icon" href="data:,"><script nonce="n">
      window.heard = [];
      addEventListener("message", () => heard.push("message"));
      addEventListener("securitypolicyviolation", (event) => /favicon|^data|com.chrome.devtools.json/.test(event.blockedURI) || heard.push(event.blockedURI));
      (function firstScript() { history.pushState(null, "", "/first"); })();
    </script>`;
      const { origin } = await using(servePages({ "/strict": { html, headers } }));
      const tab = await open(browser, origin);
      await tab.goto(`${origin}/strict`);
      await tab.select("/first");
      await expect.poll(() => tab.text(".details")).toContain("firstScript");
      await tab.act("Roll back");
      expect(await tab.evaluate(() => [location.pathname, window.heard])).toEqual(["/strict", []]);
    },
  );
}

test("when the extension is reloaded, old scripts go quiet and a new panel needs no reload", async ({ using }) => {
  const context = await using(launchWithExtension());
  const page = await context.newPage();
  // Otherwise Chromium leaves an unpacked extension off after a reload.
  await page.goto("chrome://extensions");
  await page.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto((await using(servePages())).origin);
  await page.evaluate(() => void (window.original = history.pushState));
  const { devtools } = await inspectPage(page);
  const patched = () =>
    page.evaluate(() => (history.pushState(null, "", "/next"), history.pushState !== window.original));
  expect(await patched()).toBe(true);

  const restarted = context.waitForEvent("serviceworker");
  await context.serviceWorkers()[0].evaluate(() => void setTimeout(() => chrome.runtime.reload()));
  await expect.poll(patched).toBe(false);
  expect(errors).toEqual([]);

  // Chromium closes DevTools along with the old extension.
  await restarted;
  await expect.poll(() => devtools.isClosed()).toBe(true);
  const { rows } = await inspectPage(page);
  await page.evaluate(() => history.pushState(null, "", "/after"));
  await expect.poll(rows).toMatchObject([{ url: "/after", outcome: "success" }]);
  expect(errors).toEqual([]);
});
