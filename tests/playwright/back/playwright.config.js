export default {
  testMatch: "*.check.js",
  fullyParallel: true,
  timeout: 90_000,
  preserveOutput: "failures-only",
  expect: { timeout: 15_000 },
  use: {
    baseURL: process.env.SITE,
    launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM },
    navscopeOptions: { testBack: true },
  },
};
