import { defineConfig } from "@playwright/test";
import type { NavscopeFixtures } from "navscope/playwright";
import { findBrowser } from "../../node/browsers/find-browser.ts";

export default defineConfig<NavscopeFixtures>({
  expect: { timeout: 2000 },
  use: {
    launchOptions: { executablePath: findBrowser("chromium") },
    navscopeOptions: { attach: "on-failure", failOnFindings: true },
  },
});
