import { test } from "navscope/playwright";

test.afterEach(({ page }) => page.close());

test("deaf", async ({ page }) => {
  await page.goto("/");
  await page.getByRole("link", { name: "/bug/deaf" }).click();
  await page.getByText("This page stays").waitFor();
});
