export default {
  timeout: 90_000,
  reporter: [["list"], ["navscope/reporter", { failOn: "error" }]],
  use: {
    baseURL: process.env.SITE,
    launchOptions: { executablePath: process.env.NAVSCOPE_CHROMIUM },
    navscopeOptions: { testBack: true },
  },
};
