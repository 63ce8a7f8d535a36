import { expect, test } from "vitest";
import manifest from "../../manifest.json" with { type: "json" };
import { knownBrowsers, placesOf } from "../../node/browsers/known-browsers.ts";

const mac = { platform: "darwin", home: "/Users/Ann Lee", env: { PATH: "/opt/homebrew/bin:/usr/bin" } };
const linux = { platform: "linux", home: "/home/ann", env: { PATH: "/usr/local/bin::node_modules/.bin" } };
const windows = {
  platform: "win32",
  home: String.raw`C:\Users\Ann Lee`,
  env: { PATH: String.raw`C:\Windows;"E:\My Tools"`, PROGRAMFILES: String.raw`D:\Programme` },
};

test.each([
  [mac, "chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  [mac, "chromium", "/Users/Ann Lee/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  [mac, "chromium", "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"],
  [mac, "chromium", "/Applications/Chromium.app/Contents/MacOS/Chromium"],
  [mac, "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  [windows, "chromium", String.raw`D:\Programme\Google\Chrome\Application\chrome.exe`],
  [windows, "chromium", String.raw`C:\Users\Ann Lee\AppData\Local\Google\Chrome\Application\chrome.exe`],
  [windows, "chromium", String.raw`C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe`],
  [windows, "firefox", String.raw`D:\Programme\Mozilla Firefox\firefox.exe`],
  [windows, "firefox", String.raw`E:\My Tools\firefox.exe`],
  [linux, "chromium", "/opt/google/chrome/chrome"],
  [linux, "chromium", "/usr/local/bin/microsoft-edge"],
  [linux, "firefox", "/snap/bin/firefox"],
])("on %o, %s is looked for at %s", (system, name, path) => {
  expect(placesOf(name, system)).toContain(path);
});

test("Chrome comes before Edge, which every Windows has", () => {
  const files = placesOf("chromium", windows).map((path) => path.split("\\").at(-1));
  expect(files.lastIndexOf("chrome.exe")).toBeLessThan(files.indexOf("msedge.exe"));
});

test("a relative folder on PATH is passed over", () => {
  expect(placesOf("firefox", linux).filter((path) => !path.startsWith("/"))).toEqual([]);
});

test("the oldest browsers that are used are the oldest that take the extension", () => {
  expect([knownBrowsers.chromium.oldest, knownBrowsers.firefox.oldest]).toEqual(
    [manifest.minimum_chrome_version, manifest.browser_specific_settings.gecko.strict_min_version].map(Number),
  );
});
