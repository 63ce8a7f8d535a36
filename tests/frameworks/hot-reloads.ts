import { readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, whenReady } from "./journey.ts";

/** A write in place empties the file first, and Vite's watcher drops a change that comes within 50 ms of another. */
async function saveAtOnce(folder, path, text) {
  const draft = `${folder}.draft`;
  await writeFile(draft, text);
  await rename(draft, path);
}

/**
 * Edits the list of products under a running page, and makes its call after each edit. Gives the lines that it had.
 * The server has only the latest version's map, so each edit waits for `mapped`, as a person's would.
 */
export async function moveCallThreeTimes({ folder, marks }, page, mapped) {
  const path = join(folder, marks.push.file);
  const original = await readFile(path, "utf8");
  const lines = [];
  await whenReady(page);
  await page.evaluate(() => (window.firstDocument = true));
  try {
    for (let edit = 0; edit <= 3; edit++) {
      const label = `Open item 3${"!".repeat(edit)}`;
      const text = original
        .replace("Open item 3", label)
        .replace(/^.*\/\/ call: push$/m, `${"// Moved.\n".repeat(edit * 2)}$&`);
      if (edit > 0) await saveAtOnce(folder, path, text);
      await page.getByRole("button", { name: label, exact: true }).click();
      await expect(page.locator("h1")).toHaveText("Item 3");
      await page.goBack();
      await expect(page.locator("h1")).toHaveText("Products");
      await mapped();
      lines.push(marks.push.line + edit * 2);
    }
    expect(await page.evaluate(() => window.firstDocument)).toBe(true);
  } finally {
    await saveAtOnce(folder, path, original);
  }
  return lines;
}
