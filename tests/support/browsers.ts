import { test } from "@playwright/test";
import { findBrowser } from "../../node/browsers/find-browser.ts";
import { launchFirefox } from "../../node/browsers/launch-firefox.ts";

/** For tests that need no extension. A page costs a third as much in the headless shell as in the whole browser. */
export const lightChromium = () => findBrowser("chromium-headless-shell") ?? findBrowser("chromium");

/** The same for Firefox: its tabs share one process, which stays alive between tests. */
export const launchLightFirefox = (prefs = {}) =>
  launchFirefox({
    executablePath: requireBrowser("firefox"),
    headless: true,
    prefs: {
      "fission.autostart": false,
      "dom.ipc.processCount": 1,
      "dom.ipc.keepProcessesAlive.web": 1,
      "dom.ipc.processPrelaunch.enabled": false,
      "browser.newtab.preload": false,
      "ui.prefersReducedMotion": 1,
      ...prefs,
    },
  });

/** A busy machine cannot make the 1,000 writes in 10 s that Firefox allows, and would never meet its throttle. */
export const REACHABLE_THROTTLE = {
  "dom.navigation.navigationRateLimit.count": 200,
  "dom.navigation.navigationRateLimit.timespan": 60,
};

/** The browser's executable. Without one the test is skipped, or fails under CI. */
export function requireBrowser(name) {
  test.skip(name === "webkit" && process.platform !== "linux", "WebKitGTK is for Linux alone.");
  const path = findBrowser(name);
  if (!path && process.env.CI) throw new Error(`${name} is not installed.`);
  test.skip(!path, `${name} is not installed.`);
  return path;
}
