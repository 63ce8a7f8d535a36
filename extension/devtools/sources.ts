import browser from "webextension-polyfill";
import type { StackFrame } from "../../session/stacks/parse.ts";
import { readSourceResponse, type SourceFile } from "../../session/stacks/scripts.ts";
import { isWebUrl, originOf } from "../../session/urls.ts";
import type { TabConnection } from "./tab-connection.ts";

/** What only Chromium's DevTools offer. */
interface ChromiumDevTools {
  panels: {
    openResource?(url: string, line: number, column: number, done: (result?: { isError?: boolean }) => void): void;
  };
}

const devtools = (globalThis as unknown as { chrome: { devtools: ChromiumDevTools } }).chrome.devtools;

/** A page can put any URL in a stack. Only origins that the tab has really loaded from are asked for anything. */
export async function loadSource({ origins, background }: TabConnection, url: string): Promise<SourceFile | undefined> {
  const origin = originOf(url);
  const own = origins.has(origin);
  if (!isWebUrl(url)) return undefined;
  if (!own && !(await background.request("scriptUrls", {})).some((other) => originOf(other) === origin))
    return undefined;
  // Not from the cache, where a map can be older than its script.
  return readSourceResponse(
    await fetch(url, { redirect: "error", cache: "no-cache", credentials: own ? "include" : "omit" }),
  );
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
