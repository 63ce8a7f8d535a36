import { expect, test } from "@playwright/test";
import { requireBrowser } from "../support/browsers.ts";
import { launchWebKit } from "../support/webkit.ts";
import { serveInstrumented } from "./site.ts";

test("in WebKitGTK the drawer shows the polyfill's navigations live, and rolls one back", async () => {
  const browser = await launchWebKit(requireBrowser("webkit"));
  const site = await serveInstrumented({
    "/": `<a href="/shop">Shop</a><script>navigation.onnavigate = (event) => event.intercept();</script>`,
  });
  const textOf = (selector) =>
    browser.evaluate(
      (within) =>
        [...document.querySelector("navscope-drawer").shadowRoot.querySelectorAll(within)]
          .map((node) => node.textContent)
          .join("\n"),
      selector,
    );
  try {
    await browser.goto(site.origin);
    await browser.evaluate(() => navscope.open());
    await browser.click("a");
    await expect.poll(() => textOf(".row.navigation")).toMatch(/push\/shop.*click “Shop”.*success/);
    expect(await textOf(".totals")).toContain("Polyfill");

    await browser.evaluate(() =>
      document.querySelector("navscope-drawer").shadowRoot.querySelector("[aria-label='Roll back']").click(),
    );
    await expect.poll(() => textOf("footer [role=status]")).toContain(": done.");
    expect(await browser.evaluate(() => navigation.entries().map(({ url }) => new URL(url).pathname))).toEqual(["/"]);
  } finally {
    await browser.close();
    await site.close();
  }
});
