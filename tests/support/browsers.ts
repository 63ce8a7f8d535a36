import { test } from "@playwright/test";
import { findBrowser } from "../../node/browsers/find-browser.ts";

/** The browser's executable. Without one the test is skipped, or fails under CI. */
export function requireBrowser(name) {
  const path = findBrowser(name);
  if (!path && process.env.CI) throw new Error(`${name} is not installed.`);
  test.skip(!path, `${name} is not installed.`);
  return path;
}
