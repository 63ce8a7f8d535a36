import { runInChrome } from "../../node/open/firefox-devtools.ts";
import { expect, inspectInFirefox, launchFirefox, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";

test("an entry that Firefox lists but has evicted gives a clear message", async ({ open, using }) => {
  const tab = await open("firefox", (await using(servePages())).origin);
  await tab.evaluate(async () => {
    for (let step = 1; step <= 55; step++) {
      history.pushState(null, "", `/${step}`);
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await tab.press("Go to /2");
  await expect
    .poll(tab.status)
    .toMatch(/failed\. That entry is gone: the browser still lists it, but keeps only the last 50/);
});

test("without host access the panel says how to grant it", async ({ using }) => {
  const firefox = await using(launchFirefox());
  await runInChrome(
    firefox.marionette,
    `const { ExtensionPermissions } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissions.sys.mjs");
    const { id, extension } = WebExtensionPolicy.getActiveExtensions().find(({ name }) => name === "Navscope");
    await ExtensionPermissions.remove(id, { permissions: [], origins: ["<all_urls>"] }, extension);`,
  );
  const tab = await inspectInFirefox(firefox, (await using(servePages())).site("shop"));
  await expect.poll(() => tab.text("[role=alert]")).toMatch(/not been granted access.*about:addons/);
});

test("a script on a second origin is source-mapped", async ({ open, using }) => {
  const map = { version: 3, sources: ["src/cart.ts"], names: [], mappings: "AAMA" };
  const scripts = await using(
    servePages({
      "/cart.js": `function go() { history.pushState(null, "", "/cart"); }\n//# sourceMappingURL=cart.map.js`,
      "/cart.map.js": JSON.stringify(map),
    }),
  );
  const { origin } = await using(servePages({ "/": `<script src="${scripts.otherOrigin}/cart.js"></script>` }));
  const tab = await open("firefox", origin);
  await tab.evaluate(() => window.go());
  await expect.poll(async () => (await tab.rows()).at(-1)).toMatchObject({ url: "/cart", source: "cart.ts:7" });
});
