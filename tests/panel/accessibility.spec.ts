import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { serveShop } from "../../examples/shop/serve.ts";
import { expect, test } from "../support/devtools.ts";

/** The engine that @axe-core/playwright wraps. The wrapper would check all of DevTools along with the panel. */
const AXE = readFileSync(
  createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js"),
  "utf8",
);

const setTheme = (devtools, theme) =>
  devtools.evaluate(
    `import("./core/common/common.js").then(({ Settings }) => Settings.Settings.instance().moduleSetting("ui-theme").set("${theme === "dark" ? "dark" : "default"}"))`,
  );

test("no view has a serious axe violation in either theme, and the panel follows the DevTools theme", async ({
  inspect,
  using,
}) => {
  test.slow();
  const { page, panel, devtools, row, button, act } = await inspect((await using(serveShop())).origin);
  for (const label of [
    "Products",
    "Compare lantern",
    "Brass compass",
    "Go back",
    "Failing page",
    "Contact",
    "Products",
    "Compare compass",
    "Account",
  ]) {
    await page.getByText(label, { exact: true }).first().click();
  }
  await page.evaluate(() => (history.pushState(null, "", "/login"), history.pushState(null, "", "/login")));
  await act("Roll back");
  await row("Compare compass").click();
  await panel.evaluate(AXE);

  for (const [theme, surface] of [
    ["dark", "rgb(40, 40, 40)"],
    ["light", "rgb(255, 255, 255)"],
  ]) {
    await setTheme(devtools, theme);
    await expect(panel.locator(".panel")).toHaveCSS("background-color", surface);
    await button("Settings").click();
    for (const tab of await panel.getByRole("tab").all()) {
      await tab.click();
      const { violations } = await panel.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          `${await tab.textContent()}, ${theme}`,
        )
        .toEqual([]);
    }
  }
});
