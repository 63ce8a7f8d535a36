import { expect } from "navscope/playwright";

export async function open(page, ...paths) {
  for (const path of paths) {
    const heading = await page.getByRole("heading").textContent();
    await page.getByRole("link", { name: `Open ${path}`, exact: true }).click();
    await expect(page.getByRole("heading")).not.toHaveText(heading);
  }
}

export const fromHome = (page, ...paths) => page.goto("/").then(() => open(page, ...paths));
