import browser from "webextension-polyfill";
import { isWebUrl } from "../../session/urls.ts";
import type { Requests } from "../messages.ts";
import { captureTab } from "./capture.ts";
import { inject, runCommand, topUrl } from "./frames.ts";
import { attach, beginInspection, post, sync, type Inspection } from "./inspections.ts";
import { inPage } from "./page-test/in-page.ts";
import { isLocalSite } from "./recorder-scripts.ts";
import { scriptsFor } from "./registrations.ts";
import { DEFAULTS, readSites, siteOf, writeSite } from "./site-settings.ts";
import { guardTab } from "./page-test/tab-guard.ts";
import { releaseTabs, saveStorage } from "./page-test/tested-tab.ts";

type Handlers = {
  [Name in keyof Requests]: (panel: Inspection, request: Requests[Name][0]) => Promise<Requests[Name][1]>;
};

export const handlers: Handlers = {
  inspect: (panel, { tabId, address, resync }) => beginInspection(Object.assign(panel, { tabId, address }), resync),

  command: ({ tabId }, { frameId, command }) => runCommand(tabId, frameId, command),

  async resync({ tabId }, { frameId }) {
    await attach(tabId, frameId, true);
  },

  /** The page was open before the panel, or its site was not yet known when it loaded. */
  async offerPolyfill({ tabId }, { frameId }) {
    const site = siteOf((await browser.webNavigation.getFrame({ tabId, frameId }))?.url);
    const scripts = site ? scriptsFor((await readSites())[site] ?? DEFAULTS, true) : [];
    if (scripts.includes("polyfill")) await inject(tabId, frameId, scripts);
  },

  capture: ({ tabId }) => captureTab(tabId),

  async readSite({ tabId }) {
    const site = siteOf(await topUrl(tabId));
    return {
      site,
      local: site !== undefined && isLocalSite(site),
      settings: (await readSites())[site ?? ""] ?? DEFAULTS,
    };
  },

  async writeSite(_panel, { site, settings }) {
    await writeSite(site, settings);
    await sync(true);
  },

  /** Read in the extension's own world, where the page cannot change the answer. */
  async scriptUrls({ tabId }) {
    const func = (): string[] => [
      ...Array.from(document.scripts, ({ src }) => src),
      ...(performance.getEntriesByType("resource") as PerformanceResourceTiming[])
        .filter(({ initiatorType, name }) => initiatorType === "script" || /\.m?js(\?|$)/.test(name))
        .map(({ name }) => name),
    ];
    const results = await browser.scripting.executeScript({
      target: { tabId, allFrames: true },
      func,
      injectImmediately: true,
    });
    return results.flatMap(({ result }) => (result as string[] | undefined) ?? []);
  },

  async viewSource({ tabId }, { url, line }) {
    if (isWebUrl(url))
      await browser.tabs.create({ url: `view-source:${url.split("#")[0]}#line${line}`, openerTabId: tabId });
  },

  guardTab: (panel, { origin, filter }) =>
    guardTab(panel.tabId, origin, filter, (request) => post(panel, { kind: "request", request })),

  saveStorage: ({ tabId }, { url }) => saveStorage(tabId, url),

  releaseTab: ({ tabId }) => releaseTabs((other) => other === tabId),

  async openUrl({ tabId }, { url }) {
    if (isWebUrl(url)) await browser.tabs.update(tabId, { url });
  },

  async sessionItems({ tabId }, { origin, items }) {
    function func(wanted: string, given: [string, string][] | null): [string, string][] {
      if (location.origin !== wanted) return [];
      if (given) sessionStorage.clear();
      for (const [key, value] of given ?? []) sessionStorage.setItem(key, value);
      return Object.entries(sessionStorage);
    }
    return (await inPage(tabId, "ISOLATED", func, origin, items ?? null)) ?? [];
  },

  async keepAlive() {
    // Firefox counts an API call as activity, but not a message on a port.
    await browser.runtime.getPlatformInfo();
  },
};
