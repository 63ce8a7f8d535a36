import browser from "webextension-polyfill";
import type { StackFrame } from "../../session/stacks/parse.ts";
import { isWebUrl, originOf } from "../../session/urls.ts";
import type { TabConnection } from "./tab-connection.ts";

/** What only Chromium's DevTools offer. */
interface ChromiumDevTools {
  panels: {
    openResource?(url: string, line: number, column: number, done: (result?: { isError?: boolean }) => void): void;
  };
  inspectedWindow: { getResources?(done: (resources: { url: string }[]) => void): void };
}

const devtools = (globalThis as unknown as { chrome: { devtools: ChromiumDevTools } }).chrome.devtools;

const loadedUrls = (): Promise<string[]> =>
  new Promise((resolve) =>
    devtools.inspectedWindow.getResources
      ? devtools.inspectedWindow.getResources((all) => resolve(all.map(({ url }) => url)))
      : resolve([]),
  );

/** A page can put any URL in a stack. Only origins that the tab has really loaded from are asked for anything. */
export async function fetchSource({ origins }: TabConnection, url: string): Promise<Response | undefined> {
  const origin = originOf(url);
  const known =
    isWebUrl(url) && (origins.has(origin) || (await loadedUrls()).some((other) => originOf(other) === origin));
  return known ? fetch(url, { redirect: "error", credentials: origins.has(origin) ? "include" : "omit" }) : undefined;
}

/** `raw` is the same place before source mapping. */
export function openSource({ background }: TabConnection, frame: StackFrame, raw: StackFrame): void {
  const { panels } = devtools;
  if (!panels.openResource) {
    // Firefox gives extensions no way into its Debugger.
    background.request("viewSource", raw).catch(() => {});
    return;
  }
  panels.openResource(frame.url, frame.line - 1, frame.column - 1, (result) => {
    if (result?.isError && raw !== frame) panels.openResource?.(raw.url, raw.line - 1, raw.column - 1, () => {});
  });
}

export const reloadPage = (): void => void browser.devtools.inspectedWindow.reload({});
