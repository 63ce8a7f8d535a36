import { expect, test } from "navscope/playwright";

test.use({ launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM }, navscopeOptions: { attach: "always" } });

test("history", async ({ page }) => {
  await page.goto(process.env.SITE);
  await page.evaluate(() => history.pushState(null, "", "/next"));
  await expect(page).toHaveEntries(["/", "/next"]);
});
