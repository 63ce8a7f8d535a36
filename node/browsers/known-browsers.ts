import { posix, win32 } from "node:path";

export type BrowserName = "chromium" | "chromium-headless-shell" | "firefox" | "webkit";

/** What decides where a browser can be. */
export interface System {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

interface KnownBrowser {
  /** What a person calls it. */
  title: string;
  /** The environment variable that names its executable. */
  setting: string;
  /** The oldest major version that the extension's manifest allows. */
  oldest?: number;
  aptPackages: string[];
  /** Its names on PATH. */
  commands: string[];
  /** Inside a folder of applications on each system, the best choice first. */
  installs: { darwin: string[]; win32: string[]; linux: string[] };
}

const macApp = (name: string, executable = name): string => `${name}.app/Contents/MacOS/${executable}`;
const NOWHERE = { darwin: [], win32: [], linux: [] };

export const knownBrowsers: Record<BrowserName, KnownBrowser> = {
  chromium: {
    title: "Chrome, Edge or Chromium",
    setting: "NAVSCOPE_CHROMIUM",
    oldest: 123,
    aptPackages: ["chromium"],
    commands: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "microsoft-edge",
      "microsoft-edge-stable",
    ],
    installs: {
      darwin: ["Google Chrome", "Chromium", "Microsoft Edge", "Google Chrome Beta", "Google Chrome Canary"].map(
        (name) => macApp(name),
      ),
      win32: [
        "Google/Chrome/Application/chrome.exe",
        "Chromium/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
      ],
      linux: ["opt/google/chrome/chrome", "opt/microsoft/msedge/msedge", "usr/bin/chromium", "snap/bin/chromium"],
    },
  },
  "chromium-headless-shell": {
    title: "Chromium's headless shell",
    setting: "NAVSCOPE_HEADLESS_SHELL",
    aptPackages: ["chromium-headless-shell"],
    commands: ["chromium-headless-shell", "chrome-headless-shell"],
    installs: NOWHERE,
  },
  firefox: {
    title: "Firefox",
    setting: "NAVSCOPE_FIREFOX",
    oldest: 142,
    aptPackages: ["firefox-esr"],
    commands: ["firefox", "firefox-esr"],
    installs: {
      darwin: ["Firefox", "Firefox Developer Edition", "Firefox Nightly"].map((name) => macApp(name, "firefox")),
      win32: ["Mozilla Firefox", "Firefox Developer Edition", "Firefox Nightly"].map((name) => `${name}/firefox.exe`),
      linux: ["opt/firefox/firefox", "usr/bin/firefox", "usr/bin/firefox-esr", "snap/bin/firefox"],
    },
  },
  webkit: {
    title: "WebKitGTK's driver",
    setting: "NAVSCOPE_WEBKIT_DRIVER",
    aptPackages: ["webkit2gtk-driver", "xvfb", "xauth"],
    commands: ["WebKitWebDriver"],
    installs: NOWHERE,
  },
};

/** Where a command would be in each folder of PATH. */
export function placesOnPath(command: string, { platform, env }: System): string[] {
  const { delimiter, join, isAbsolute } = platform === "win32" ? win32 : posix;
  const file = platform === "win32" && !command.endsWith(".exe") ? `${command}.exe` : command;
  // Windows lets a folder on PATH stand in quotes.
  const folders = (env["PATH"] ?? "").split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  return folders.filter(isAbsolute).map((folder) => join(folder, file));
}

function installedPlaces({ installs }: KnownBrowser, { platform, env, home }: System): string[] {
  if (platform === "darwin")
    return installs.darwin.flatMap((app) => ["/", home].map((root) => posix.join(root, "Applications", app)));
  if (platform !== "win32") return installs.linux.map((file) => `/${file}`);
  const roots = [
    env["PROGRAMFILES"] ?? "C:\\Program Files",
    env["PROGRAMFILES(X86)"] ?? "C:\\Program Files (x86)",
    env["LOCALAPPDATA"] ?? win32.join(home, "AppData", "Local"),
  ];
  return installs.win32.flatMap((file) => roots.map((root) => win32.join(root, file)));
}

/** Every path at which the system could have the browser, in the order in which to try them. */
export function placesOf(name: BrowserName, system: System): string[] {
  const browser = knownBrowsers[name];
  const onPath = browser.commands.flatMap((command) => placesOnPath(command, system));
  return [...new Set([...onPath, ...installedPlaces(browser, system)])];
}
