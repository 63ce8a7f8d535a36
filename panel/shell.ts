import type { ReadonlySignal } from "@preact/signals";
import type { FilterRule } from "../audit/safety/filter.ts";
import type { OutgoingRequest } from "../audit/safety/request.ts";
import type { Connection } from "../session/actions/commands.ts";
import type { Policy } from "../session/findings/policy.ts";
import type { Log } from "../session/log.ts";
import type { StackFrame } from "../session/stacks/parse.ts";
import type { LoadSource } from "../session/stacks/scripts.ts";
import type { Span } from "../session/timeline-spans.ts";
import type { Camera } from "../session/views/pictures.ts";

export type TabStatus =
  | "connecting"
  | "ready"
  | "blank"
  /** The browser lets no extension into this page. */
  | "restricted"
  /** The user has not granted access to the site. */
  | "no-access"
  /** The page can be entered, but the recorder did not start in it. */
  | "needs-reload"
  /** The extension was reloaded or updated under this panel. */
  | "orphaned";

export interface SiteSettings {
  polyfill: "auto" | "always" | "never";
  proposals: boolean;
  /** The recorder starts with each page, and not only once the panel is open. Absent until the user has chosen. */
  listen?: boolean;
}

export interface SiteInfo {
  site: string | undefined;
  /** It is on the user's own machine, where the recorder always starts with the page. */
  local: boolean;
  settings: SiteSettings;
}

/** What became of a request of a guarded tab, or of its site's service worker, as the browser tells. */
export interface SeenRequest extends Pick<OutgoingRequest, "method" | "url" | "kind"> {
  /** Absent if the browser refused it. */
  status?: number;
  retryAfter?: string;
}

/** The user's own tab, for as long as "Test this page" uses it. */
export interface TestBench {
  /** Has the browser hold the tab to a filter, in place of any before. Rejects, with the reason, where it cannot. */
  guard(origin: string, filter: FilterRule[]): Promise<void>;
  /** Gives the way to stop listening. */
  onRequest(listener: (request: SeenRequest) => void): () => void;
  /** Keeps a copy of the site's storage, for `release`. */
  save(url: string): Promise<void>;
  /** Puts that storage back, lifts the guard, and opens that URL. The same happens if the panel closes. */
  release(): Promise<void>;
  /** Loads a page from outside, where the tab shows one that takes no commands. */
  open(url: string): Promise<void>;
  /** Gives the items of the tab's session storage, after setting them if there are any to set. */
  sessionItems(origin: string, items?: [string, string][]): Promise<[string, string][]>;
}

/** A window that is opened for one replay. It begins blank, and can show only pages of the opener's origin. */
export interface ReplayWindow extends Connection {
  readonly log: Log;
  close(): void;
}

/** What the panel is given by whoever shows it: DevTools, the in-page drawer or a report. It does without the rest. */
export interface Shell {
  /** Absent when there is no live page. */
  connection?: Connection;
  status?: ReadonlySignal<TabStatus>;
  /** From the project's config file, where a dev server has read that. */
  policy?: Policy;
  /** The system's is used otherwise. */
  theme?: ReadonlySignal<"light" | "dark">;
  /** Where the panel's own preferences are kept. */
  storage?: Pick<Storage, "getItem" | "setItem">;
  /** It survives the page's loads, and has storage of its own. So it can replay a session, and keep recent ones. */
  outlivesPage?: boolean;
  /** For a replay where it does not. Throws, with the reason, if it cannot. `onClosed` hears of the user closing it. */
  openReplayWindow?(onClosed: () => void): ReplayWindow;
  /** Gives the text of `dist/report.js`, for an HTML report. */
  reportScript?: () => Promise<string>;
  /** Saves an export, where a plain download link would be seen by the page. */
  saveFile?: (name: string, content: Blob) => void;
  /** Draws these in the Performance panel of the page's own DevTools. */
  markTimeline?: (spans: Span[]) => void;
  reloadPage?(): void;
  /** `raw` is the same place before source mapping. */
  openSource?(frame: StackFrame, raw: StackFrame): void;
  loadSource?: LoadSource;
  /** Pictures the live tab. */
  camera?: Camera;
  testBench?: TestBench;
  site?: {
    read(): Promise<SiteInfo>;
    write(site: string, settings: SiteSettings): Promise<void>;
  };
  close?(): void;
}
