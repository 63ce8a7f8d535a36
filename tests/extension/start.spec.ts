import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { requireBrowser } from "../support/browsers.ts";

for (const browser of ["chromium", "firefox"]) {
  test(`${browser}: with no display, npm start tours the shop, prints the log and saves a screenshot`, () => {
    test.skip(process.platform !== "linux", "Other systems always have a display.");
    requireBrowser(browser);
    const screenshot = test.info().outputPath("panel.png");
    const env = { ...process.env, DISPLAY: "", WAYLAND_DISPLAY: "" };
    const output = execFileSync("npx", ["jiti", "scripts/start.ts", "--browser", browser, "--screenshot", screenshot], {
      env,
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(output).toMatch(/push +\/reports +click “Slow page” +✓ success/);
    expect(output).toMatch(/push +\/offers +click “Failing page” +✕ error/);
    expect(output).toMatch(/push +\/account +form “Log in”/);
    expect(statSync(screenshot).size).toBeGreaterThan(10_000);
  });
}
