import { readFileSync } from "node:fs";
import { browsers, expect, inspectInFirefox, launchFirefox, test } from "../support/both-browsers.ts";
import { launchWithExtension } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const PROBE = `<script>window.atStart = !window.navigation ? "missing" : String(navigation.entries).includes("[native code]") ? "native" : "polyfill";</script>`;

async function reloadWith(tab, setting, expected) {
  await tab.choose(".settings select", setting);
  await tab.press("Reload the page");
  await expect.poll(() => tab.evaluate(() => window.atStart).catch(() => "")).toBe(expected);
}

for (const browser of browsers) {
  test(`${browser}: "always" puts the polyfill in before the first script, and Roll back then removes the entry`, async ({
    open,
    using,
  }) => {
    const { otherOrigin } = await using(servePages({ "*": PROBE }));
    const tab = await open(browser, otherOrigin);
    await expect.poll(() => tab.text(".totals")).toContain("Native API");
    await tab.press("Settings");
    await expect.poll(() => tab.text(".settings")).toContain("127.0.0.1");
    await reloadWith(tab, "Always", "polyfill");
    await expect.poll(() => tab.text(".totals")).toContain("Polyfill");

    await tab.evaluate(() => {
      history.pushState({ n: 1 }, "", "/pushed");
      navigation.currentEntry.ondispose = () => (window.disposed = true);
    });
    await expect.poll(tab.entries).toEqual(["/", "[/pushed]"]);
    await tab.act("Roll back");
    await expect.poll(tab.entries).toEqual(["[/]"]);
    expect(await tab.text(".entry.disposed")).toContain("disposed: rolled back");
    expect(await tab.evaluate(() => [navigation.entries().length, window.disposed])).toEqual([1, true]);
    expect((await tab.rows()).map(({ type }) => type)).toEqual(["push", "reload", "push", "traverse"]);
    await reloadWith(tab, "Auto", "native");
  });
}

test('in a Firefox without the API, "auto" adds the polyfill to inspected sites only, and "never" does not', async ({
  using,
}) => {
  const firefox = await using(launchFirefox({ "dom.navigation.webidl.enabled": false }));
  const { origin } = await using(servePages({ "*": PROBE }));
  const tab = await inspectInFirefox(firefox, origin);
  expect(await tab.evaluate(() => window.atStart)).toBe("missing");
  await expect.poll(tab.entries).toEqual(["[/]"]);

  await tab.reload();
  expect(await tab.evaluate(() => window.atStart)).toBe("polyfill");
  await tab.evaluate(() => history.pushState(null, "", "/next"));
  await expect.poll(tab.entries).toEqual(["/", "[/next]"]);

  await tab.press("Settings");
  await expect.poll(() => tab.text(".settings")).toContain("localhost");
  await reloadWith(tab, "Never", "missing");
  await expect.poll(() => tab.text(".entries")).toContain("no Navigation API");
});

test("settings stored in format 1 are honoured", async ({ using }) => {
  const { origin } = await using(servePages({ "*": PROBE }));
  const stored = readFileSync(new URL("../fixtures/settings-v1.json", import.meta.url), "utf8").replace(
    "http://localhost:5173",
    origin,
  );
  const context = await using(launchWithExtension());
  await context.serviceWorkers()[0].evaluate((json) => chrome.storage.local.set(JSON.parse(json)), stored);
  const page = await context.newPage();
  await expect.poll(async () => (await page.goto(origin), page.evaluate(() => window.atStart))).toBe("polyfill");
});

for (const browser of browsers) {
  test(`${browser}: the switch injects the proposed APIs before the first script, and the panel shows stateStorage`, async ({
    open,
    using,
  }) => {
    const html = `<script>window.atStart = "stateStorage" in history; history.stateStorage?.setItem("draft", "ahoy");</script>`;
    const tab = await open(browser, (await using(servePages({ "*": html }))).otherOrigin);
    await tab.press("Settings");
    await expect.poll(() => tab.text(".settings")).toContain("127.0.0.1");
    for (const expected of [true, false]) {
      await tab.inPanel(() => document.querySelector(".settings input").click());
      await tab.press("Reload the page");
      await expect.poll(() => tab.evaluate(() => window.atStart).catch(() => null)).toBe(expected);
      if (!expected) break;
      await tab.press("current");
      await expect.poll(() => tab.text(".details")).toMatch(/stateStorage.*draft.*ahoy/);
    }
  });
}
