import * as v from "valibot";
import browser from "webextension-polyfill";
import type { SiteSettings } from "../../panel/shell.ts";
import { isWebUrl } from "../../session/urls.ts";

export const DEFAULTS: SiteSettings = { polyfill: "auto", proposals: false };

const siteSchema = v.object({
  polyfill: v.fallback(v.picklist(["auto", "always", "never"]), DEFAULTS.polyfill),
  proposals: v.fallback(v.boolean(), DEFAULTS.proposals),
  listen: v.fallback(v.optional(v.boolean()), undefined),
});
/** The value of `settings` in `storage.local`. It lists only the sites that differ from the defaults. */
const storedSchema = v.object({ version: v.literal(1), sites: v.record(v.string(), v.fallback(siteSchema, DEFAULTS)) });

/** Firefox's match patterns have no port, so there a site is a scheme and a host. */
const hasPorts = !browser.runtime.getURL("").startsWith("moz-");

export function siteOf(url: string | undefined): string | undefined {
  if (!url || !isWebUrl(url)) return undefined;
  const { origin, protocol, hostname } = new URL(url);
  return hasPorts ? origin : `${protocol}//${hostname}`;
}

export function patternOf(site: string): string {
  const { protocol, hostname, port } = new URL(site);
  return `${protocol}//${hostname}${hasPorts ? `:${port || (protocol === "https:" ? 443 : 80)}` : ""}/*`;
}

async function readStored(): Promise<Record<string, SiteSettings>> {
  const stored = v.safeParse(storedSchema, (await browser.storage.local.get("settings"))["settings"]);
  return stored.success ? stored.output.sites : {};
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** The settings, with every change that has been asked for so far. */
export const readSites = (): Promise<Record<string, SiteSettings>> => lastWrite.then(readStored);

export function writeSite(site: string, settings: SiteSettings): Promise<void> {
  const write = lastWrite.then(async () => {
    const sites = { ...(await readStored()), [site]: settings };
    const { polyfill, proposals, listen } = settings;
    if (polyfill === DEFAULTS.polyfill && proposals === DEFAULTS.proposals && listen === undefined) delete sites[site];
    await browser.storage.local.set({ settings: { version: 1, sites } });
  });
  lastWrite = write.catch(() => {});
  return write;
}
