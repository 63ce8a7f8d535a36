import { fileURLToPath } from "node:url";
import { loadJourney, toTree, type Journey } from "../journey/load-journey.ts";
import { playJourney, requirePass } from "../journey/play-journey.ts";
import type { Permissions } from "../tab/replay-in-tab.ts";
import type { Tab } from "../tab/tab.ts";
import { adviseOption } from "./replay-file.ts";

/** A tree, a component that takes no props, or the path of a file whose default export is one. */
export type JourneySource = Journey | string | URL;

export interface RunOptions extends Permissions {
  /** Where the app is. Default: Playwright's `baseURL`, or else the journey's first URL. */
  baseURL?: string;
  /** Milliseconds that a step waits for its element, or for what it expects. */
  timeout?: number;
  /** False leaves out the headings that the journey expects. */
  headings?: boolean;
}

export interface RunResult {
  steps: number;
}

/** Rejects at the first step that fails, with the journey's own line. */
export async function runJourney(tab: Tab, source: JourneySource, options: RunOptions): Promise<RunResult> {
  const given = source instanceof URL ? fileURLToPath(source) : source;
  const journey = typeof given === "string" ? await loadJourney(given) : toTree(given);
  const settings = { ...options, baseUrl: options.baseURL, advise: adviseOption };
  return { steps: requirePass(await playJourney(tab, journey, settings)) };
}
