import { readFile } from "node:fs/promises";
import type { BrowserContext, Page } from "playwright-core";
import { EVENTS_BINDING } from "../../session/driven-page.ts";
import type { SharedScripts } from "../../session/stacks/scripts.ts";
import { builtFile } from "../package-files.ts";
import { Tab } from "./tab.ts";

/** A context's tabs, closed ones included, in the order that they opened. */
export type Tabs = Map<Page, Tab>;

const recordings = new WeakMap<BrowserContext, Promise<Tabs>>();
const tabs = new WeakMap<Page, Tab>();

/** The page's recording, if its context is being recorded. */
export const tabOf = (page: Page): Tab | undefined => tabs.get(page);

export interface RecordOptions {
  /** `auto`: where the engine lacks the Navigation API. `always`: in place of the engine's own too. */
  polyfill?: "auto" | "always";
  /** Takes small pictures of the page, and puts them in sessions and reports. They are not redacted. Chromium only. */
  pictures?: boolean;
}

interface Recording extends RecordOptions {
  /** The browser's back/forward cache is on, which Playwright's own launch turns off. */
  keepsPages?: boolean;
  scripts?: SharedScripts;
}

async function start(context: BrowserContext, { polyfill, pictures, keepsPages, scripts }: Recording): Promise<Tabs> {
  const own: Tabs = new Map();
  function open(page: Page): Tab {
    const tab = own.get(page) ?? new Tab(page, scripts);
    if (pictures) tab.takePictures();
    own.set(page, tab);
    tabs.set(page, tab);
    return tab;
  }
  const code = await readFile(builtFile("driven.js"), "utf8");
  const content = `((forcePolyfill, keepsPages) => {${code}\n})(${polyfill === "always"}, ${keepsPages === true})`;
  context.on("page", open);
  context.pages().forEach(open);
  await context.exposeBinding(EVENTS_BINDING, ({ page, frame }, json: unknown) => open(page).receive(frame, json));
  await context.addInitScript({ content });
  const loaded = context.pages().flatMap((page) => page.frames().filter((frame) => frame.url() !== ""));
  await Promise.allSettled(loaded.map((frame) => frame.evaluate(content)));
  return own;
}

/** Records every page of the context from now on, once however often it is asked. Only a context sees a popup's start. */
export function recordContext(context: BrowserContext, options: Recording = {}): Promise<Tabs> {
  const recording = recordings.get(context) ?? start(context, options);
  recordings.set(context, recording);
  return recording;
}
