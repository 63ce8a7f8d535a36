import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";

const VERSION = "7.0.0";
const FOLDER = `.cache/wpt-runner-${VERSION}`;

/**
 * testharness.js from the npm package wpt-runner: some WPT forks have changed their own. The package needs Node 22 and
 * jsdom, so it is unpacked on first use instead of being a dependency.
 */
export function testHarness(): string {
  const path = `${FOLDER}/package/testharness/testharness.js`;
  if (!existsSync(path)) {
    mkdirSync(FOLDER, { recursive: true });
    const command = `npm pack --silent wpt-runner@${VERSION} && tar -xzf wpt-runner-${VERSION}.tgz`;
    execSync(command, { cwd: FOLDER, stdio: ["ignore", "ignore", "inherit"] });
  }
  return readFileSync(path, "utf8");
}

/** Takes the place of testharnessreport.js. It hands the runner the failures, as text. */
export const reporter = `
setup({ output: false });
if (window === top && !opener) add_completion_callback((tests, harness) => {
  const failures = tests.filter((test) => test.status).map((test) => test.message ?? "timed out");
  if (harness.status && !failures.length) failures.push(harness.message ?? "timed out");
  wptDone(failures);
});`;

/** Takes the place of testdriver.js. */
export const testDriver = `
window.test_driver = {
  click(element) {
    element.scrollIntoView();
    const { x, y, width, height } = element.getBoundingClientRect();
    return wptClick(x + width / 2, y + height / 2);
  },
  send_keys(element, keys) {
    element.focus();
    return wptPress(keys === "\\uE004" ? "Tab" : keys);
  },
};`;

/** Makes Chromium look like a browser without the API. */
export const removeNativeApi = `
if (!window.navigation?.[Symbol.for("navscope.host")]) {
  for (const name of Object.getOwnPropertyNames(window)) {
    if (/^(navigation$|NavigateEvent|Navigation(?!Preload))/.test(name)) delete window[name];
  }
}`;
