import browser from "webextension-polyfill";
import type { Opening } from "../../runtime/recorder/recorder.ts";
import type { World } from "../content/world.ts";

const declared = browser.runtime.getManifest().content_scripts ?? [];

/** The manifest starts the recorder in pages from the user's own machine, whether or not they are inspected. */
export const LOCAL_PATTERNS: string[] = declared[0]?.matches ?? [];

/** The same two scripts serve everywhere else. Firefox lists their files as whole URLs. */
export const recorderScripts = declared.map(({ js = [], world = "ISOLATED" }) => ({
  files: js.map((file) => file.replace(browser.runtime.getURL(""), "")),
  world,
}));

export function isLocalSite(site: string): boolean {
  const { hostname } = new URL(site);
  return LOCAL_PATTERNS.some((pattern) => {
    const host = pattern.split("/")[2] ?? "";
    return host.startsWith("*.") ? `.${hostname}`.endsWith(host.slice(1)) : hostname === host;
  });
}

function noteOpening(opening: Opening): void {
  // A document that is still being parsed has all of its history ahead of it.
  if (document.readyState !== "loading") (globalThis as World).navscopeOpening = opening;
}

/** Starts the recorder in a document that is already running. It changes nothing in one that has it. */
export async function injectRecorder(tabId: number, frameId: number, opening: Opening): Promise<void> {
  const where = { target: { tabId, frameIds: [frameId] }, injectImmediately: true };
  await browser.scripting.executeScript({ ...where, func: noteOpening, args: [opening] });
  for (const script of recorderScripts) await browser.scripting.executeScript({ ...where, ...script });
}
