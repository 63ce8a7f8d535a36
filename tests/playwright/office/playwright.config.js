import { createRequire } from "node:module";

const { OUTPUT, SUITE } = process.env;
// Playwright does not find a package's own entries by its name.
const reporter = [createRequire(import.meta.url).resolve("navscope/reporter"), { output: OUTPUT }];

export default {
  outputDir: `${OUTPUT}/results`,
  reporter: SUITE === "testBack" ? [["list"], reporter] : "list",
  testMatch: "*.check.js",
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    baseURL: process.env.SITE,
    launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM },
    navscopeOptions: { testBack: SUITE === "testBack" },
  },
};
