import type { Request, Response } from "playwright-core";
import { TOP_FRAME } from "../../../session/events/top-frame.ts";
import type { Tab } from "../../tab/tab.ts";
import { listenersOf, type Listeners } from "./mute-listeners.ts";

const KEPT_ANSWERS = 5000;

/** Whether it is for a page or for data, and not for a picture, a script or the like. */
export const isAwaited = (request: Request): boolean => /^(document|xhr|fetch)$/.test(request.resourceType());

/** What a test has done in a tab, as far as the tab's log does not say. */
export class Past {
  /** By URL, the latest good answer to a GET. */
  readonly answers = new Map<string, Response>();
  /** The URLs to which a GET has had an error. */
  readonly failing = new Set<string>();
  /** The keys of the entries whose page is the answer to a POST. */
  readonly posted = new Set<string>();
  /** Those that the page had before the test could add its own. */
  readonly listeners: Listeners;
  /** The URL that the test opened first, before any redirect. */
  opened: string | undefined;
  /** Set while the requests are those of a walk, and not the test's. */
  paused = false;

  constructor(tab: Tab) {
    const { page } = tab;
    let isPosted = false;
    page.on("response", (response) => {
      const request = response.request();
      if (request.isNavigationRequest() && request.frame() === page.mainFrame()) {
        this.opened ??= request.url();
        isPosted = request.method() !== "GET";
      }
      if (this.paused || request.method() !== "GET" || !isAwaited(request)) return;
      if (this.answers.size + this.failing.size >= KEPT_ANSWERS) return;
      if (response.status() < 400) this.answers.set(request.url(), response);
      else this.failing.add(request.url());
    });
    tab.subscribe((events) => {
      for (const event of events) {
        const key = event.type === "document" && event.frame === TOP_FRAME && event.entries[event.index]?.key;
        if (key) this.posted[isPosted ? "add" : "delete"](key);
      }
    });
    this.listeners = listenersOf(page);
  }
}

const pasts = new WeakMap<Tab, Past>();

/** It knows of what has happened since it was first asked for. */
export function pastOf(tab: Tab): Past {
  const past = pasts.get(tab) ?? new Past(tab);
  pasts.set(tab, past);
  return past;
}
