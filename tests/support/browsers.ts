import { test } from "@playwright/test";
import { findBrowser } from "../../node/browsers/find-browser.ts";

/** For tests that need no extension. A page costs a third as much in the headless shell as in the whole browser. */
export const lightChromium = () => findBrowser("chromium-headless-shell") ?? findBrowser("chromium");

/** The browser's executable. Without one the test is skipped, or fails under CI. */
export function requireBrowser(name) {
  const path = findBrowser(name);
  if (!path && process.env.CI) throw new Error(`${name} is not installed.`);
  test.skip(!path, `${name} is not installed.`);
  return path;
}
