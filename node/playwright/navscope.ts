import type { BrowserContext, Frame, Page } from "playwright-core";
import { carryOut } from "../../drive/actions/carry-out.ts";
import { after, pause, wait } from "../../drive/wait.ts";
import type { CommandResult } from "../../session/actions/commands.ts";
import { remarkOrThrow } from "../../session/actions/landing.ts";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { rollBack } from "../../drive/actions/roll-back.ts";
import type { Finding } from "../../session/findings/index.ts";
import type { SessionEvent } from "../../session/events/schema.ts";
import type { SessionFile } from "../../session/file-format.ts";
import { serializeSession } from "../../session/file/write.ts";
import { plainLine } from "../../session/plain-text.ts";
import { MAPPED_STACKS } from "../../session/feeds/reader.ts";
import type { ResolveStack } from "../../session/stacks/parse.ts";
import { writeOutput } from "../session-files.ts";
import { tabOf, type RecordOptions } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";
import { auditFromHere, type AuditOptions, type AuditResult, type TestSurroundings } from "./audit-from-here.ts";
import { traverse, type TraverseOptions } from "./back-forward-cache.ts";
import { entriesOf, fitsUrl, type HistoryEntry, type UrlPattern } from "./entries.ts";
import { filterFindings, type FindingFilter } from "../../session/findings/filter.ts";
import { replayFile, type ReplayOptions, type ReplayResult } from "./replay-file.ts";
import { runJourney, type JourneySource, type RunOptions, type RunResult } from "./run-journey.ts";
import { startRecording } from "./start-recording.ts";
import { settingOf, withoutExcused } from "./test-back/trial.ts";

const SETTLE_TIMEOUT_MS = 30_000;
/** A request's end is not an event of the session, so the tab is also looked at this often. */
const LOOK_MS = 20;

export interface AttachOptions extends RecordOptions {
  /** Secrets are replaced by placeholders in sessions and attachments unless this is false. */
  redact?: boolean;
  /** Where `replay` plays a session, and `run` a journey. */
  baseURL?: string;
  /** Say so if the browser was launched with its back/forward cache on. */
  backForwardCache?: boolean;
}

function orThrow({ ok, message = "" }: CommandResult): void {
  if (!ok) throw new Error(plainLine(message));
}

/** The tests that pages belong to, where the fixture made them. */
export const surroundings = new WeakMap<BrowserContext, TestSurroundings>();

/** The recording of one page, and the ways to act on its history. */
export class Navscope {
  readonly #findTab: () => Tab | undefined;
  readonly #options: AttachOptions;

  /** Use `attach`, or the `navscope` fixture. */
  constructor(findTab: () => Tab | undefined, options: AttachOptions) {
    this.#findTab = findTab;
    this.#options = options;
  }

  get #tab(): Tab {
    const tab = this.#findTab();
    if (!tab) throw new Error("No page is being recorded here. Open one in the context that was attached.");
    return tab;
  }

  get page(): Page {
    return this.#tab.page;
  }

  /** Resolves when the page has closed. */
  get closed(): Promise<void> {
    return this.#tab.closed;
  }

  /** The same for another page of the context, such as a popup. */
  of(page: Page): Navscope {
    return new Navscope(() => tabOf(page), this.#options);
  }

  /** The history entries of the page, or of one of its frames. */
  async entries(frame: Frame = this.page.mainFrame()): Promise<HistoryEntry[]> {
    const tab = tabOf(frame.page()) ?? this.#tab;
    await tab.flush();
    return entriesOf(tab, frame);
  }

  /**
   * Traverses to an entry, given as itself, its key, its index or its URL. Of several with the URL, the nearest. If the
   * app then redirects or does not render it, it gives a sentence that says so.
   */
  async goTo(target: HistoryEntry | UrlPattern | number): Promise<string | void> {
    const tab = this.#tab;
    await tab.flush();
    const key = typeof target === "object" && "key" in target ? target.key : target;
    for (const frame of tab.page.frames()) {
      const entries = entriesOf(tab, frame);
      const distance = ({ index }: HistoryEntry): number =>
        Math.abs(index - entries.findIndex(({ current }) => current));
      const fits = (entry: HistoryEntry): boolean =>
        typeof key === "number"
          ? entry.index === key && !frame.parentFrame()
          : entry.key === key || fitsUrl(key, entry.url);
      const [entry] = entries.filter(fits).sort((a, b) => distance(a) - distance(b));
      if (!entry) continue;
      const result = await carryOut(tab, tab.log.model, tab.idOf(frame), { kind: "goTo", key: entry.key });
      const remark = remarkOrThrow(result);
      await this.settled();
      return remark;
    }
    const paths = entriesOf(tab, tab.page.mainFrame()).map(({ path }) => path);
    throw new Error(plainLine(`There is no entry ${String(key)}. The entries are: ${paths.join(", ")}`));
  }

  /** Presses Back, through the back/forward cache or without it, and waits to settle. */
  async back(options: TraverseOptions = {}): Promise<void> {
    await traverse(this.#tab, -1, options);
    await this.settled(options);
  }

  /** The same for Forward. */
  async forward(options: TraverseOptions = {}): Promise<void> {
    await traverse(this.#tab, 1, options);
    await this.settled(options);
  }

  /** Undoes the latest navigation that has not been undone, through the app's own handlers. */
  async rollBack(): Promise<void> {
    const tab = this.#tab;
    await tab.flush();
    orThrow(await rollBack(tab, tab.log.model, rollbackTargets(tab.log.model)));
    await this.settled();
  }

  /** Plays a session file in this page. Rejects at the first divergence, with expected beside actual. */
  replay(file: string | URL | SessionFile, options: ReplayOptions = {}): Promise<ReplayResult> {
    return replayFile(this.#tab, file, { ...options, baseURL: options.baseURL ?? this.#options.baseURL });
  }

  /** Explores the site from here as `navscope audit` does, with this page's login. The page itself is left as it is. */
  audit(options: AuditOptions = {}): Promise<AuditResult> {
    const test = surroundings.get(this.page.context());
    // The test has its own page to begin at, and its own folder.
    const config = { ...settingOf.get(this.page.context())?.config, url: undefined, output: undefined, resume: false };
    return auditFromHere(this.#tab, { baseURL: this.#options.baseURL, ...config, ...options }, test);
  }

  /** Plays a journey in this page, or runs a file as code and plays its default export. Rejects at a step that fails. */
  run(journey: JourneySource, options: RunOptions = {}): Promise<RunResult> {
    return runJourney(this.#tab, journey, { ...options, baseURL: options.baseURL ?? this.#options.baseURL });
  }

  /** The history bugs seen so far, worst first. */
  async findings(filter: FindingFilter = {}): Promise<Finding[]> {
    await this.#tab.catchUp();
    return filterFindings(withoutExcused(this.#tab), filter);
  }

  /** Waits until no navigation is in flight in any frame, and none has followed from the last. */
  async settled({ timeout = SETTLE_TIMEOUT_MS }: { timeout?: number } = {}): Promise<void> {
    const tab = this.#tab;
    let [urls, quietAt]: [string[], number] = [[], -1];
    async function isSettled(): Promise<boolean> {
      await tab.flush();
      urls = tab.inFlight();
      const before = quietAt;
      quietAt = urls.length === 0 ? tab.log.model.navigations.length : -1;
      return quietAt >= 0 && quietAt === before;
    }
    const until = { done: isSettled, "timed out": after(timeout || Infinity) };
    if ((await wait({ name: "settled()", until, meanwhile: () => pause(LOOK_MS) })) === "done") return;
    const why = urls.length > 0 ? `Still in flight: ${urls.join(", ")}` : "It keeps navigating.";
    throw new Error(plainLine(`The page did not settle in ${timeout} ms. ${why}`));
  }

  /** The session so far, as the JSON value of a session file. */
  async session({ redact = this.#options.redact }: { redact?: boolean } = {}): Promise<SessionFile> {
    return structuredClone(await this.#tab.file(redact));
  }

  /** Writes the session so far to a file. */
  async save(path: string, options?: { redact?: boolean }): Promise<void> {
    await writeOutput(path, serializeSession(await this.session(options)));
  }

  /** For `navscope/session`, which then gives later navigations their source lines too. */
  async [MAPPED_STACKS](): Promise<ResolveStack> {
    await this.#tab.catchUp();
    return this.#tab.resolveStack;
  }

  /** Calls the listener with each event from now on. Returns the way to unsubscribe. */
  subscribe(listener: (event: SessionEvent) => void): () => void {
    return this.#tab.subscribe((events) => events.forEach((event) => listener(event)));
  }
}

/**
 * Records every frame of a page, or of all the pages of a context, with no extension. For a context the result speaks
 * of its first page.
 */
export async function attach(target: Page | BrowserContext, options: AttachOptions = {}): Promise<Navscope> {
  const tabs = await startRecording("context" in target ? target.context() : target, options);
  return new Navscope(() => ("context" in target ? tabs.get(target) : tabs.values().next().value), options);
}
