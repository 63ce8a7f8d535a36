import { readFile, writeFile } from "node:fs/promises";
import { expect, test } from "../audit/auditing.ts";
import { serveSmallApp } from "../audit/small-app.ts";
import { lightChromium } from "../support/browsers.ts";
import { runPlaywright } from "../support/command.ts";

const SUITE = `import { test } from "navscope/playwright";
test("pays", async ({ page }) => {
  await page.goto("/");
  await page.getByRole("button").click();
  await page.evaluate(() => new Promise((done) => (addEventListener("popstate", done), history.back())));
});`;

test("a traced test has a step for each navigation, and the fixture reads the config", async ({ using }, info) => {
  const { origin } = await using(serveSmallApp());
  const use = {
    baseURL: origin,
    trace: "on",
    launchOptions: { executablePath: lightChromium() },
    navscopeOptions: { failOnFindings: true },
  };
  await writeFile(info.outputPath("playwright.config.js"), `export default ${JSON.stringify({ use })};`);
  await writeFile(
    info.outputPath("navscope.config.json"),
    JSON.stringify({ rules: { "back-trap": "info" }, ignore: ["entry-spam"] }),
  );
  await writeFile(info.outputPath("pays.spec.js"), SUITE);
  const { results, stdout } = await runPlaywright(info.outputPath());
  expect(results.pays.status, stdout).toBe("passed");
  expect(await readFile(info.outputPath("report.json"), "utf8")).toMatch(
    /Navigation: push \/pay ← .*Check out.*app\.js:\d+/,
  );
});
