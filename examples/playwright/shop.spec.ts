import { test as base, mergeTests } from "@playwright/test";
import { expect, test as navscopeTest } from "navscope/playwright";
import { serveShop } from "../shop/serve.ts";

/** A project's own fixtures: here, the shop on a free port. */
const shopTest = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async baseURL({}, use) {
    const shop = await serveShop();
    await use(shop.origin);
    await shop.close();
  },
});

const test = mergeTests(shopTest, navscopeTest);

test("sorting adds no history entry, and can be rolled back", async ({ page, navscope }) => {
  await page.goto("/");
  await page.getByRole("link", { name: "Products" }).click();
  await page.getByRole("button", { name: "Sort by price" }).click();
  await expect(page).toHaveEntries(["/", "/products?sort=price"]);

  await navscope.rollBack();
  await expect(page.getByRole("heading")).toHaveText("Products");
  await expect(page).toHaveNoFindings();
});

// This one fails on purpose, to show what a failure gives you: nobody has logged in.
test("the account link opens the account", async ({ page }) => {
  await page.goto("/?token=demo-secret-1234");
  await page.getByRole("link", { name: "Products" }).click();
  await page.getByRole("link", { name: "Account" }).click();
  await expect(page).toHaveURL("/account");
});
