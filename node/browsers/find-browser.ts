import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";

export type BrowserName = "chromium" | "chromium-headless-shell" | "firefox" | "webkit";

interface BrowserSource {
  /** The environment variable that names its executable. */
  setting: string;
  commands: string[];
  aptPackages: string[];
  /** Where else it is looked for, after PATH. */
  places: () => string[];
}

export const browserSources: Record<BrowserName, BrowserSource> = {
  chromium: {
    setting: "NAVSCOPE_CHROMIUM",
    commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
    aptPackages: ["chromium"],
    places: () => [chromium.executablePath()],
  },
  "chromium-headless-shell": {
    setting: "NAVSCOPE_HEADLESS_SHELL",
    commands: ["chromium-headless-shell", "chrome-headless-shell"],
    aptPackages: ["chromium-headless-shell"],
    places: () => [],
  },
  firefox: {
    setting: "NAVSCOPE_FIREFOX",
    commands: ["firefox", "firefox-esr"],
    aptPackages: ["firefox-esr"],
    places: () => [
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
      firefox.executablePath(),
    ],
  },
  webkit: {
    setting: "NAVSCOPE_WEBKIT_DRIVER",
    commands: ["WebKitWebDriver"],
    aptPackages: ["webkit2gtk-driver", "xvfb", "xauth"],
    places: () => [],
  },
};

export function findOnPath(command: string): string | undefined {
  const file = process.platform === "win32" ? `${command}.exe` : command;
  const folders = (process.env["PATH"] ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}

/** The browser's executable: from its setting, else on PATH, else in a usual place. */
export function findBrowser(name: BrowserName): string | undefined {
  const { setting, commands, places } = browserSources[name];
  const chosen = process.env[setting];
  if (chosen) {
    const path = existsSync(chosen) ? chosen : findOnPath(chosen);
    if (!path) throw new Error(`${setting} names ${chosen}, which does not exist.`);
    return path;
  }
  return commands.map(findOnPath).find(Boolean) ?? places().find((path) => existsSync(path));
}
