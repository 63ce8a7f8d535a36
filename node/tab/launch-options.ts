import type { LaunchOptions } from "playwright-core";

/** Playwright turns off the back/forward cache and the throttle on history writes, and some bugs show only with them. */
export const AS_A_USER_HAS_IT: LaunchOptions = {
  ignoreDefaultArgs: ["--disable-back-forward-cache", "--disable-ipc-flooding-protection"],
};
