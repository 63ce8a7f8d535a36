import { defineConfig } from "@playwright/test";
import { findBrowser } from "./node/browsers/find-browser.ts";

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.ts",
  grepInvert: process.env["NAVSCOPE_LONG"] ? undefined : /@long-only/,
  fullyParallel: true,
  // One more than there are cores in CI, because some tests mostly wait.
  workers: 3,
  forbidOnly: Boolean(process.env["CI"]),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    // A test with a long time limit would spend all of it on an element that never comes.
    actionTimeout: 90_000,
    launchOptions: { executablePath: findBrowser("chromium-headless-shell") ?? findBrowser("chromium") },
  },
});
