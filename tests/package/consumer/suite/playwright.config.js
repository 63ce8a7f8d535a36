const { SITE, NAVSCOPE_CHROMIUM, STOCK_FIREFOX } = process.env;

export default {
  timeout: 90_000,
  reporter: [["list"], ["navscope/reporter", { failOn: "error" }]],
  use: {
    baseURL: SITE,
    ...(STOCK_FIREFOX && { browserName: "firefox", channel: "moz-firefox" }),
    launchOptions: { executablePath: STOCK_FIREFOX ?? NAVSCOPE_CHROMIUM },
    navscopeOptions: { testBack: true },
  },
};
