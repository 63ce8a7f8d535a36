import type { Browser, BrowserContext, Page } from "playwright-core";
import type { Bounds } from "../../audit/bounds/bounds.ts";
import type { AuditTab, Host, TabChoices } from "../../audit/walk/host.ts";
import { PICTURE_WIDTH } from "../../session/limits.ts";
import type { SharedScripts } from "../../session/stacks/scripts.ts";
import { recordContext } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";
import { createAuditTab, giveUp, within } from "./audit-tab.ts";
import { BackOff } from "./back-off.ts";
import { emulating } from "./devices.ts";
import { RequestGuard } from "./request-guard.ts";
import { hasSpareTime, tabsForMachine } from "./spare-time.ts";
import { restoreSessionStorage, type StartingState } from "./starting-state.ts";

/** Chromium may never finish with a tab whose renderer is stuck. The audit goes on without it. */
const CLOSING_MS = 5000;
const OPENING_MS = 60_000;
/** A finding's pictures are to be read. */
const STEP_PICTURE_WIDTH = 960;
const LOCAL = /^(.*\.)?localhost$|^127(\.\d+){3}$|^\[::1\]$|^0\.0\.0\.0$/;

export interface HostOptions {
  bounds: Bounds;
  state: StartingState;
  signal: AbortSignal;
  pictures: boolean;
  /** Tabs at once. By default it is what the machine gives on its own servers, and one on any other. */
  workers?: number;
}

function countTabs({ bounds, workers }: HostOptions): Pick<Host, "workers" | "tabs"> {
  if (workers === undefined && LOCAL.test(new URL(bounds.origin).hostname)) return tabsForMachine();
  return { workers: workers ?? 1, tabs: workers ?? 1 };
}

const close = (open: BrowserContext | Page): Promise<void> =>
  Promise.race([open.close().catch(() => {}), giveUp(CLOSING_MS)]);

/** Nobody is there to answer. To say no is harmless, and leaving is what a probe is for. */
function waveAway(context: BrowserContext, isOwn: (page: Page) => Promise<boolean>): void {
  context.on(
    "dialog",
    (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => {}),
  );
  context.on("page", (page) => void isOwn(page).then((own) => (own ? undefined : close(page))));
}

/** Gives each walk a browser context of its own, within the bounds. The browser is to be used for nothing else. */
export async function withBrowserHost<Result>(
  browser: Browser,
  options: HostOptions,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const { bounds, state, signal, pictures } = options;
  const guard = await RequestGuard.start(browser, bounds);
  const backOff = new BackOff();
  const scripts: SharedScripts = new Map();

  async function prepare(context: BrowserContext, { careful, device }: TabChoices): Promise<AuditTab> {
    const recorded = await recordContext(context, { keepsPages: true, scripts });
    await restoreSessionStorage(context, state);
    const pictureWidth = !pictures ? undefined : careful ? STEP_PICTURE_WIDTH : PICTURE_WIDTH;
    const setting = { origin: bounds.origin, guard, backOff, touch: device?.touch ?? false, pictureWidth };
    let opening: Promise<Page> | undefined;
    waveAway(context, async (page) => page === (await opening?.catch(() => undefined)));

    async function openPage(): Promise<AuditTab> {
      const page = await (opening = context.newPage());
      const { own, forget } = await createAuditTab(recorded.get(page) as Tab, setting);
      async function renew(): Promise<AuditTab> {
        await close(page);
        recorded.clear();
        return within(OPENING_MS, openPage());
      }
      return { ...own, renew, close: () => close(context).then(forget) };
    }
    return openPage();
  }

  async function open(choices: TabChoices): Promise<AuditTab> {
    const context = await browser.newContext({
      ...state.context,
      ...(await emulating(choices.device)),
      storageState: state.storageState,
      acceptDownloads: false,
    });
    try {
      return await within(OPENING_MS, prepare(context, choices));
    } catch (error) {
      await close(context);
      throw error;
    }
  }

  try {
    return await work({ ...countTabs(options), open, ready: () => backOff.wait(signal), hasSpareTime });
  } finally {
    // Not before its pages have gone, which may send something as they do.
    await Promise.all(browser.contexts().map(close));
    // A page that would not close is guarded for as long as the browser lives.
    if (browser.contexts().length === 0) await guard.end();
  }
}
