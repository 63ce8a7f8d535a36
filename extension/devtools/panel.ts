import { markTimeline } from "../../session/timeline-spans.ts";
import { signal } from "@preact/signals";
import browser from "webextension-polyfill";
import { mountPage } from "../../panel/mount.tsx";
import { loadSource, openSource, reloadPage } from "./sources.ts";
import { connectToTab } from "./tab-connection.ts";
import { CAPTURE_PAUSE_MS, takePicture } from "./take-picture.ts";

const { panels, inspectedWindow } = browser.devtools;
const tab = connectToTab(inspectedWindow.tabId);

const themeOf = (name: string): "light" | "dark" => (name === "dark" ? "dark" : "light");
const theme = signal(themeOf(panels.themeName));
const onTheme = (name: string): void => void (theme.value = themeOf(name));
const themed = panels as Partial<typeof panels> & { setThemeChangeHandler?(handler: typeof onTheme): void };
themed.onThemeChanged?.addListener(onTheme);
themed.setThemeChangeHandler?.(onTheme);

function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    // Blocking third-party cookies blocks it for a DevTools panel too.
    return undefined;
  }
}

mountPage({
  connection: tab,
  status: tab.status,
  theme,
  storage: storage(),
  outlivesPage: true,
  reportScript: async () => (await fetch("/report.js")).text(),
  reloadPage,
  openSource: (frame, raw) => openSource(tab, frame, raw),
  loadSource: (url) => loadSource(tab, url),
  camera: { take: () => takePicture(tab), pause: CAPTURE_PAUSE_MS },
  markTimeline: (spans) => void inspectedWindow.eval(`(${String(markTimeline)})(${JSON.stringify(spans)})`),
  testBench: {
    guard: (origin, filter) => tab.background.request("guardTab", { origin, filter }),
    onRequest: tab.onRequest,
    save: (url) => tab.background.request("saveStorage", { url }),
    release: () => tab.background.request("releaseTab", {}),
    open: (url) => tab.background.request("openUrl", { url }),
    sessionItems: (origin, items) => tab.background.request("sessionItems", { origin, items }),
  },
  site: {
    read: () => tab.background.request("readSite", {}),
    write: (site, settings) => tab.background.request("writeSite", { site, settings }),
  },
});
