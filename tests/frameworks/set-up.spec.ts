import { test } from "@playwright/test";
import { cp, readFile, realpath, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { projectRoot } from "../support/command.ts";
import { withEditor } from "../support/editor.ts";
import { startShop } from "../support/shops.ts";
import { sized } from "../support/size.ts";
import { expect, meetBugs, plantedBugs, whenReady } from "./journey.ts";
import { readPanel, userOf } from "./surfaces.ts";

/** A copy, since Turbopack follows no link out of its root. */
async function install(folder) {
  const modules = join(folder, "node_modules");
  for (const name of ["package.json", "dist/lib", "dist/cjs", "dist/dev-server.js", "dist/drawer.module.js"])
    await cp(join(projectRoot, name), join(modules, "navscope", name), { recursive: true });
  for (const name of ["valibot", "@jridgewell"])
    await cp(join(projectRoot, "node_modules", name), join(modules, name), { recursive: true });
}

const withPlugin = (file, opening, addition) => async (folder) => {
  const config = await readFile(join(folder, file), "utf8");
  await writeFile(join(folder, file), `import navscope from "navscope/vite";\n${config.replace(opening, addition)}`);
};

const fromDocs = async (pattern) => pattern.exec(await readFile(join(projectRoot, "docs/in-page.md"), "utf8"))[1];

const withClientHook = async (folder) =>
  writeFile(join(folder, "instrumentation-client.js"), await fromDocs(/```js\n(\/\/ instrumentation-client[^`]*)```/));

const setUps = {
  "react-router": withPlugin("vite.config.js", "plugins: [", "$&navscope(), "),
  sveltekit: withPlugin("vite.config.js", "plugins: [", "$&navscope(), "),
  astro: withPlugin("astro.config.js", "defineConfig({", "$& vite: { plugins: [navscope()] },"),
  nuxt: withPlugin("nuxt.config.js", "vite: {", "$& plugins: [navscope()],"),
  "next-turbopack": withClientHook,
  async "next-webpack"(folder) {
    await withClientHook(folder);
    // As create-next-app makes it, with no `type`.
    await writeFile(join(folder, "package.json"), "{}");
    await rename(join(folder, "next.config.js"), join(folder, "next.config.mjs"));
  },
  async "next-webpack in a package of ES modules"(folder) {
    await writeFile(join(folder, "instrumentation-client.js"), await fromDocs(/`(import\("navscope[^`]*)`/));
  },
};

const prepareFor = (name) => (folder) => install(folder).then(() => setUps[name](folder));

for (const title of sized(["react-router"], Object.keys(setUps))) {
  const [name] = title.split(" ");
  test(`${title}: with the lines from the docs, the button leads to the planted bugs @long`, async ({ page }, info) => {
    test.setTimeout(600_000);
    const shop = await withEditor(info, async (opened) => ({
      name,
      opened,
      ...(await startShop(name, { prepare: prepareFor(title) })),
    }));
    const complaints = [];
    // Astro's router skips a view transition that the next navigation overtakes, and leaves that unhandled.
    const isSkippedTransition = (error) => error.message.includes("skipTransition()");
    page.on("pageerror", (error) => isSkippedTransition(error) || complaints.push(error.stack || String(error)));
    page.on("console", (message) => /hydrat|navscope/i.test(message.text()) && complaints.push(message.text()));
    try {
      await page.goto(shop.origin);
      await whenReady(userOf(page));
      await expect(page.getByRole("button", { name: "Navscope: 0 findings" })).toBeVisible();
      await meetBugs(shop, userOf(page));
      await page.getByRole("button", { name: /^Navscope: [23] findings/ }).click();
      await expect.poll(() => page.evaluate(readPanel, "findings")).toEqual(plantedBugs(shop));
      if (!name.startsWith("next")) {
        const { file, line } = shop.marks["back-trap"];
        await page.locator(".finding", { hasText: "back-trap" }).locator(".finding-line button").click();
        await expect.poll(shop.opened).toEqual([`${await realpath(join(shop.folder, file))}:${line}`]);
      }
      await page.reload();
      await expect(page.getByRole("region", { name: "Findings" })).toContainText("back-trap");
      await page.screenshot({ path: info.outputPath("drawer.png") });
      expect(complaints).toEqual([]);
    } finally {
      await shop.close();
    }
  });
}

for (const name of sized([], ["react-router", "next-turbopack"])) {
  test(`${name}: with the same lines, a production build loads nothing of ours @long`, async ({ page }) => {
    test.setTimeout(600_000);
    const shop = await startShop(name, { production: true, prepare: prepareFor(name) });
    const scripts = [];
    page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
    try {
      await page.goto(shop.origin);
      await whenReady(userOf(page));
      const code = (await Promise.all(scripts)).join();
      expect([code.includes("pushState"), code.includes("navscope")]).toEqual([true, false]);
    } finally {
      await shop.close();
    }
  });
}
