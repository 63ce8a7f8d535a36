import { test } from "navscope/playwright";
import { fromHome, open } from "./steps.js";

test("meets the deaf page", async ({ page }) => {
  await page.goto("/?token=hunter2hunter2");
  await open(page, "/bug/deaf");
});

test("meets the deep page", ({ page }) => fromHome(page, "/bug/deep"));

test.describe(() => {
  test.use({ navscopeOptions: { testBack: true, failOnFindings: true, polyfill: "always" } });
  test("meets the deaf page strictly", ({ page }) => fromHome(page, "/about", "/bug/deaf"));
});
