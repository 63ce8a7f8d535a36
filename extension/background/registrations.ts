import browser, { type Scripting } from "webextension-polyfill";
import type { SiteSettings } from "../../panel/shell.ts";
import { injectedScripts, type InjectedScript } from "../injected-scripts.ts";
import { LOCAL_PATTERNS, isLocalSite, recorderScripts } from "./recorder-scripts.ts";
import { DEFAULTS, patternOf, readSites } from "./site-settings.ts";

/** The sites that open panels are looking at, or undefined when no panel is open. */
export type Inspected = ReadonlySet<string> | undefined;

type Registration = Scripting.RegisteredContentScript;

const ANY_SITE = "<all_urls>";
const EVERY_FRAME = { runAt: "document_start", allFrames: true, matchOriginAsFallback: true } as const;

/** What runs in a site's pages besides the recorder, in order. */
export function scriptsFor({ polyfill, proposals }: SiteSettings, inspected: boolean): InjectedScript[] {
  const scripts: InjectedScript[] = [];
  if (polyfill === "always") scripts.push("forcedPolyfill");
  if (polyfill === "auto" && inspected) scripts.push("polyfill");
  if (proposals) scripts.push("proposals");
  return scripts;
}

function registration(scripts: InjectedScript[], match: string): Registration {
  return {
    // The id says all that there is to compare.
    id: `${scripts.join("+")} ${match}`,
    js: scripts.map((name) => injectedScripts[name].file),
    world: injectedScripts[scripts[0] ?? "standby"].world,
    matches: [match],
    ...EVERY_FRAME,
    persistAcrossSessions: false,
  };
}

const recorderRegistrations = (match: string): Registration[] =>
  recorderScripts.map(({ files, world }) => ({
    id: `recorder-${world} ${match}`,
    js: files,
    world,
    matches: [match],
    excludeMatches: LOCAL_PATTERNS,
    ...EVERY_FRAME,
    // A restored tab can load before the background has started.
    persistAcrossSessions: match !== ANY_SITE,
  }));

async function apply(inspected: Inspected, prune: boolean): Promise<void> {
  const sites = await readSites();
  const wanted = Array.from(new Set([...Object.keys(sites), ...(inspected ?? [])])).flatMap((site) => {
    const settings = sites[site] ?? DEFAULTS;
    const scripts = scriptsFor(settings, inspected?.has(site) ?? false);
    return [
      ...(settings.listen && !isLocalSite(site) ? recorderRegistrations(patternOf(site)) : []),
      ...(scripts.length > 0 ? [registration(scripts, patternOf(site))] : []),
    ];
  });
  // Browsers register a script for sites and not for tabs, and nobody can tell where an inspected tab will go next.
  if (inspected)
    wanted.push(
      ...recorderRegistrations(ANY_SITE),
      registration(["standby"], ANY_SITE),
      registration(["views"], ANY_SITE),
    );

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
