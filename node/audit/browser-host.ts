import type { Browser, BrowserContext, Page } from "playwright-core";
import { isLocalUrl } from "../../audit/safety/busy-servers.ts";
import type { Traffic } from "../../audit/safety/traffic.ts";
import { logError } from "../../drive/debug.ts";
import { Outage, type Faults } from "../../audit/walk/faults.ts";
import type { AuditTab, Host, TabChoices } from "../../audit/walk/host.ts";
import type { Command } from "../../session/actions/commands.ts";
import type { PageChange } from "../../session/actions/page-change.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import { PICTURE_WIDTH } from "../../session/limits.ts";
import type { SharedScripts } from "../../session/stacks/scripts.ts";
import { originOf } from "../../session/urls.ts";
import { checkSources } from "../tab/load-source.ts";
import { describeFailure } from "../tab/page-driver.ts";
import { recordContext } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";
import { createAuditTab, giveUp, within } from "./audit-tab.ts";
import { emulating } from "./devices.ts";
import { guardSockets } from "./requests/guard-sockets.ts";
import { Outages } from "./outages.ts";
import { RequestGuard } from "./requests/request-guard.ts";
import { grantAccess, headersOf } from "./start/site-access.ts";
import { hasSpareTime, tabsForMachine } from "./spare-time.ts";
import {
  captureState,
  contextOptionsOf,
  restoreSessionStorage,
  storesMore,
  type StartingState,
} from "./start/starting-state.ts";
import { isUnheard } from "./start/start-url.ts";
import { stopSpeculation } from "./requests/stop-speculation.ts";
import type { ContextRequests } from "./requests/context-requests.ts";

/** Chromium may never finish with a tab whose renderer is stuck. The audit goes on without it. */
const CLOSING_MS = 5000;
const OPENING_MS = 60_000;
const ASKING_SERVER_MS = 10_000;
const NO_ANSWER = /CONNECTION_|EMPTY_RESPONSE|SOCKET_|TIMED_OUT|Timeout|UNREACHABLE|DISCONNECTED|NAME_/;
/** A finding's pictures are to be read. */
const STEP_PICTURE_WIDTH = 960;

export interface HostOptions {
  traffic: Traffic;
  /** A tab that keeps its state writes it here. */
  state: StartingState;
  pictures: boolean;
  /** Gives the browser, or another one if that has died. Without it, a dead browser is not replaced. */
  liveBrowser?: () => Promise<Browser>;
  /** The page by which to tell whether the server is up. By default it is the origin's root. */
  url?: string;
  faults?: Faults;
  onNews?: (line: string) => void;
  /** Tabs at once. By default it is what the machine gives on its own servers, and one on any other. */
  workers?: number;
}

function countTabs({ traffic, workers }: HostOptions): Pick<Host, "workers" | "tabs"> {
  if (workers === undefined && isLocalUrl(traffic.gate.safety.origin)) return tabsForMachine();
  return { workers: workers ?? 1, tabs: workers ?? 1 };
}

const close = (open: BrowserContext | Page): Promise<void> =>
  Promise.race([open.close().catch(logError), giveUp(CLOSING_MS)]);

/** Nobody is there to answer. To say no is harmless, and leaving is what a probe is for. */
function waveAway(context: BrowserContext, isOwn: (page: Page) => Promise<boolean>): void {
  context.on(
    "dialog",
    (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(logError),
  );
  context.on("page", (page) => void isOwn(page).then((own) => (own ? undefined : close(page))));
}

async function changeFromTheStart(context: BrowserContext, change: PageChange): Promise<void> {
  const command: Command = { kind: "move", move: { kind: "change", change, lasting: true } };
  await context.addInitScript(
    ([name, json]) => void (Reflect.get(window, Symbol.for(name)) as PagePort).run(JSON.parse(json) as Command),
    [PAGE_PORT, JSON.stringify(command)] as const,
  );
}

interface Guarded {
  browser: Browser;
  guard: RequestGuard;
  endAccess(): Promise<void>;
}

/** Gives each walk a browser context of its own, within the safety rules. The browser is to be used for nothing else. */
export async function withBrowserHost<Result>(
  first: Browser,
  options: HostOptions,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { traffic, state, pictures } = options;
  const { origin } = traffic.gate.safety;
  const { access = {} } = state;
  const scripts: SharedScripts = new Map();
  const outages = new Outages(origin, serverAnswers, options.onNews);
  const guarded = new Map<Browser, Promise<Guarded>>();

  /** A request can be gone before it is answered, and the browser then says so. */
  const onGuardError = (error: unknown): void =>
    void Promise.reject(error)
      .catch(describeFailure)
      .catch(options.faults?.add ?? logError);

  async function guardBrowser(browser: Browser): Promise<Guarded> {
    browser.once("disconnected", () => outages.noteBrowserGone());
    const guard = await RequestGuard.start(browser, traffic, onGuardError);
    return { browser, guard, endAccess: await grantAccess(browser, origin, access) };
  }

  async function liveBrowser(): Promise<Guarded> {
    const live = (await options.liveBrowser?.()) ?? first;
    if (!live.isConnected()) throw new Outage("The browser has closed.");
    if (!guarded.has(live)) guarded.set(live, guardBrowser(live));
    return guarded.get(live) as Promise<Guarded>;
  }

  /** By the browser, which knows the proxy and the certificates, and with no script. */
  async function serverAnswers(): Promise<boolean> {
    const { browser } = await liveBrowser();
    const context = await browser.newContext({ ...contextOptionsOf(state), javaScriptEnabled: false });
    try {
      const page = await context.newPage();
      const answer = await page.goto(options.url ?? origin, { waitUntil: "commit", timeout: ASKING_SERVER_MS });
      return ![502, 504].includes(answer?.status() ?? 0);
    } catch (error) {
      return !NO_ANSWER.test(describeFailure(error as Error).message ?? "");
    } finally {
      await close(context);
    }
  }

  function checkSource(url: string): Record<string, string> | undefined {
    const request = { method: "GET", url, kind: "extra", after: "control" } as const;
    const refusal = traffic.gate.refusalOf(request);
    traffic.note(request, refusal);
    if (refusal || traffic.busy.resting(url)) return undefined;
    return originOf(url) === origin ? headersOf(access) : {};
  }

  async function keepState(page: Page): Promise<boolean> {
    const kept = await captureState(page);
    const isNew = storesMore(kept, state);
    Object.assign(state, kept);
    return isNew;
  }

  async function prepare(
    context: BrowserContext,
    guard: RequestGuard,
    { careful, device, change }: TabChoices,
  ): Promise<AuditTab> {
    const recorded = await recordContext(context, { keepsPages: true, scripts });
    checkSources(context, checkSource);
    await Promise.all([restoreSessionStorage(context, state), stopSpeculation(context)]);
    if (change) await changeFromTheStart(context, change);
    const pictureWidth = !pictures ? undefined : careful ? STEP_PICTURE_WIDTH : PICTURE_WIDTH;
    const setting = { guard, traffic, outages, touch: device?.touch ?? false, pictureWidth };
    let opening: Promise<Page> | undefined;
    let requests: ContextRequests | undefined;
    await guardSockets(context, (message) => requests !== undefined && guard.allowsMessage(requests, message));
    waveAway(context, async (page) => page === (await opening?.catch(logError)));

    async function openPage(): Promise<AuditTab> {
      const page = await (opening = context.newPage());
      const { own, forget, ...made } = await createAuditTab(recorded.get(page) as Tab, setting, requests);
      requests = made.requests;
      async function renew(): Promise<AuditTab> {
        await close(page);
        recorded.clear();
        return within(OPENING_MS, openPage());
      }
      return { ...own, renew, keepState: () => keepState(page), close: () => close(context).then(forget) };
    }
    return openPage();
  }

  async function open(choices: TabChoices): Promise<AuditTab> {
    const { browser, guard } = await liveBrowser();
    const context = await browser.newContext({
      ...contextOptionsOf(state),
      ...(await emulating(choices.device)),
      acceptDownloads: false,
    });
    try {
      return await within(OPENING_MS, prepare(context, guard, choices));
    } catch (error) {
      await close(context);
      throw error;
    }
  }

  try {
    return await work({
      ...countTabs(options),
      traffic,
      open,
      ready: (signal) => outages.waitForServer(signal).then(() => traffic.busy.wait(signal)),
      watchOutages: () => outages.watch(),
      async checkServer(signal) {
        if (isLocalUrl(origin) && (await isUnheard(origin))) outages.noteFailure("net::ERR_CONNECTION_REFUSED");
        await outages.waitForServer(signal);
      },
      hasSpareTime,
    });
  } finally {
    for (const [browser, guarding] of guarded) {
      // Not before its pages have gone, which may send something as they do.
      await Promise.all(browser.contexts().map(close));
      // A page that would not close is guarded for as long as the browser lives.
      if (!browser.isConnected() || browser.contexts().length > 0) continue;
      await guarding.then(({ guard, endAccess }) => Promise.all([guard.end(), endAccess()])).catch(logError);
    }
  }
}
