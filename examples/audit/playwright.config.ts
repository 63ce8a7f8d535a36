import { defineConfig } from "@playwright/test";
import { findBrowser } from "../../node/browsers/find-browser.ts";

export default defineConfig({
  // So that shards share out the tests of one file.
  fullyParallel: true,
  // An audit has several tabs of its own.
  workers: 1,
  use: { baseURL: process.env["BASE_URL"], launchOptions: { executablePath: findBrowser("chromium") } },
});
