import { expect, test } from "@playwright/test";
import { statSync } from "node:fs";
import { requireBrowser } from "../support/browsers.ts";
import { start } from "../support/command.ts";
import { longOnly } from "../support/size.ts";

for (const browser of ["chromium", "firefox"]) {
  test(
    `${browser}: with no display, npm start tours the shop, prints the log and saves a screenshot`,
    longOnly(browser === "firefox"),
    async () => {
      const env = { [`NAVSCOPE_${browser.toUpperCase()}`]: requireBrowser(browser) };
      // Linux can tell by itself.
      if (process.platform === "linux") env.NAVSCOPE_HEADLESS = "";
      const screenshot = test.info().outputPath("panel.png");
      const args = ["jiti", "scripts/start.ts", "--browser", browser, "--screenshot", screenshot];
      const { code, stdout: output, stderr } = await start("npx", args, { env }).done;
      expect(code, stderr).toBe(0);
      expect(output).toMatch(/push +\/reports +click “Slow page” +✓ success/);
      expect(output).toMatch(/push +\/offers +click “Failing page” +✕ error/);
      expect(output).toMatch(/push +\/account +form “Log in”/);
      expect(statSync(screenshot).size).toBeGreaterThan(10_000);
    },
  );
}
