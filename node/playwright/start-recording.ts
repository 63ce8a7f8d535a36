import type { BrowserContext, Page } from "playwright-core";
import { loadConfig } from "../config/load.ts";
import { startDebugLog } from "../debug-log.ts";
import { recordContext, tabOf, type RecordOptions, type Tabs } from "../tab/record-context.ts";
import { cachingContexts } from "./back-forward-cache.ts";
import { readOptions, type TestBackOptions } from "./test-back/options.ts";
import { pastOf } from "./test-back/past.ts";
import { settingOf } from "./test-back/trial.ts";

export interface Recording extends RecordOptions {
  /** Say so if the browser was launched with its back/forward cache on. The fixture knows by itself. */
  backForwardCache?: boolean;
  baseURL?: string;
  /** Where to look for the config file. */
  folder?: string;
  testBack?: boolean | TestBackOptions;
}

/** Records a context with all that a later walk through its history needs. Only the first call's options count. */
export async function startRecording(context: BrowserContext, options: Recording): Promise<Tabs> {
  const { polyfill, pictures, backForwardCache: keepsPages, baseURL, testBack = false } = options;
  startDebugLog();
  const settings = readOptions("navscopeOptions.testBack", testBack);
  const config = await loadConfig(undefined, options.folder);
  // A walk loads the app once more, and would have its source maps read again for it.
  const tabs = await recordContext(context, {
    polyfill,
    pictures,
    keepsPages,
    scripts: testBack ? new Map() : undefined,
  });
  if (settingOf.has(context)) return tabs;
  settingOf.set(context, { settings, baseURL, config, tabs: () => Array.from(tabs.values()) });
  if (keepsPages) cachingContexts.add(context);
  const watch = (page: Page): void => {
    const tab = tabOf(page);
    if (tab) pastOf(tab);
  };
  context.pages().forEach(watch);
  context.on("page", watch);
  return tabs;
}
