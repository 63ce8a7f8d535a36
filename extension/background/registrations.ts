import browser, { type Scripting } from "webextension-polyfill";
import type { SiteSettings } from "../../panel/shell.ts";
import { injectedScripts, type InjectedScript } from "../injected-scripts.ts";
import { DEFAULTS, patternOf, readSites } from "./site-settings.ts";

/** The sites that open panels are looking at, or undefined when no panel is open. */
export type Inspected = ReadonlySet<string> | undefined;

/** What runs in a site's pages, in order. */
export function scriptsFor({ polyfill, proposals }: SiteSettings, inspected: boolean): InjectedScript[] {
  const scripts: InjectedScript[] = [];
  if (polyfill === "always") scripts.push("forcedPolyfill");
  if (polyfill === "auto" && inspected) scripts.push("polyfill");
  if (proposals) scripts.push("proposals");
  return scripts;
}

function registration(scripts: InjectedScript[], match: string): Scripting.RegisteredContentScript {
  return {
    // The id says all that there is to compare.
    id: `${scripts.join("+")} ${match}`,
    js: scripts.map((name) => injectedScripts[name].file),
    world: injectedScripts[scripts[0] ?? "standby"].world,
    matches: [match],
    runAt: "document_start",
    allFrames: true,
    matchOriginAsFallback: true,
    persistAcrossSessions: false,
  };
}

async function apply(inspected: Inspected, prune: boolean): Promise<void> {
  const sites = await readSites();
  const wanted = Array.from(new Set([...Object.keys(sites), ...(inspected ?? [])])).flatMap((site) => {
    const scripts = scriptsFor(sites[site] ?? DEFAULTS, inspected?.has(site) ?? false);
    return scripts.length > 0 ? [registration(scripts, patternOf(site))] : [];
  });
  if (inspected) wanted.push(registration(["standby"], "<all_urls>"), registration(["views"], "<all_urls>"));

  const present = await browser.scripting.getRegisteredContentScripts();
  const missing = wanted.filter(({ id }) => !present.some((other) => other.id === id));
  const ids = present.map(({ id }) => id).filter((id) => !wanted.some((other) => other.id === id));
  if (prune && ids.length > 0) await browser.scripting.unregisterContentScripts({ ids });
  if (missing.length > 0) await browser.scripting.registerContentScripts(missing);
}

let lastSync: Promise<void> = Promise.resolve();

/** Makes the registered scripts match the settings and the open panels. Without `prune` it only adds. */
export function syncRegistrations(inspected: () => Inspected, prune: boolean): Promise<void> {
  lastSync = lastSync.then(() => apply(inspected(), prune)).catch((error: unknown) => console.error(error));
  return lastSync;
}
