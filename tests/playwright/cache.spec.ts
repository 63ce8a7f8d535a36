import { stripVTControlCharacters } from "node:util";
import { expect, test as base, withBackForwardCache } from "navscope/playwright";
import { findBrowser } from "../../node/browsers/find-browser.ts";
import { servePages } from "../support/pages.ts";

// The config names the headless shell, which has no such cache.
const test = base.extend({ launchOptions: [{ executablePath: findBrowser("chromium") }, { scope: "worker" }] });
test.use(withBackForwardCache);

const failure = (promise) =>
  promise.then(
    () => "It passed.",
    ({ message }) => stripVTControlCharacters(message),
  );
const soon = { timeout: 100 };

test("back goes through the cache or without it, the matcher gives the browser's reasons, and the log has no gap", async ({
  page,
  navscope,
}) => {
  const link = '<a href="/next">Next</a>';
  const site = await servePages({
    "/kept": `<button onclick="this.textContent = 'Pressed'">Fresh</button>${link}`,
    "/unloads": `<script>addEventListener("unload", () => {})</script>${link}`,
  });
  const leave = async () => {
    await page.getByRole("link").click();
    await expect(page.getByRole("heading")).toHaveText("/next");
  };
  try {
    await page.goto(`${site.origin}/kept`);
    expect(await failure(navscope.back())).toBe("Back has no recorded entry to go to.");
    await page.getByRole("button").click();
    await leave();
    await navscope.back();
    await expect(page).toBeRestoredFromCache();
    await expect(page.getByRole("button")).toHaveText("Pressed");
    expect(await failure(expect(page).not.toBeRestoredFromCache(soon))).toContain("/kept was restored");

    await navscope.forward();
    await expect(page).toBeRestoredFromCache();
    await navscope.back({ cache: false });
    await expect(page).not.toBeRestoredFromCache();
    await expect(page.getByRole("button")).toHaveText("Fresh");
    await expect(page).toHaveNoFindings({ severity: "info" });

    await page.goto(`${site.origin}/unloads`);
    await leave();
    await navscope.back();
    expect(await failure(expect(page).toBeRestoredFromCache(soon))).toMatch(
      /\/unloads was loaded again\. The browser's reasons: .*Unload/,
    );

    const { events } = await navscope.session();
    expect(events.filter(({ type }) => type === "gap")).toEqual([]);
    expect(events.filter(({ type }) => type === "pagehide")).toHaveLength(7);
  } finally {
    await site.close();
  }
});
