const { expect, test } = require("navscope/playwright");

test.use({ launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM } });

test("history from CommonJS", async ({ page }) => {
  await page.goto(process.env.SITE);
  await page.evaluate(() => history.pushState(null, "", "/required"));
  await expect(page).toHaveEntries(["/", "/required"]);
});
