import { django } from "./django.ts";
import { gitea } from "./gitea.ts";
import { install } from "./install.ts";
import { mkdocs } from "./mkdocs.ts";
import { storybook } from "./storybook.ts";
import { temporal } from "./temporal.ts";
import { openSite } from "./site.ts";

export const realApps = { gitea, temporal, django, mkdocs, storybook };
export type RealAppName = keyof typeof realApps;

export interface Started {
  url: string;
  /** What an audit needs besides the URL. */
  flags: string[];
  close(): Promise<void>;
}

export async function startRealApp(name: RealAppName): Promise<Started> {
  const app = realApps[name];
  const site = await openSite(install(name, app.packages));
  try {
    const state = await app.setUp(site);
    return { url: site.origin + app.start, flags: state ? ["--storage-state", state] : [], close: site.close };
  } catch (error) {
    await site.close();
    throw error;
  }
}
