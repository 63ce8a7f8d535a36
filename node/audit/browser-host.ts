import { availableParallelism } from "node:os";
import { setTimeout as delay } from "node:timers/promises";
import type { Browser, BrowserContext, Page } from "playwright-core";
import type { Bounds } from "../../audit/bounds/harm.ts";
import type { Host, AuditTab } from "../../audit/walk/host.ts";
import { originOf, pathOf } from "../../session/urls.ts";
import { createPageDriver } from "../tab/page-driver.ts";
import { recordContext } from "../tab/record-context.ts";
import type { Tab } from "../tab/tab.ts";
import { BackOff } from "./back-off.ts";
import { Headroom } from "./headroom.ts";
import { RequestGuard } from "./request-guard.ts";
import { restoreSessionStorage, type StartingState } from "./starting-state.ts";
import { createRealInput } from "./real-input.ts";

/** A page that has hung gives no scripts to map. */
const MAPPING_MS = 15_000;
/** Chromium may never finish with a tab whose renderer is stuck. The audit goes on without it. */
const CLOSING_MS = 5000;
const OPENING_MS = 60_000;
const LOCAL = /^(.*\.)?localhost$|^127(\.\d+){3}$|^\[::1\]$|^0\.0\.0\.0$/;

export interface HostOptions {
  bounds: Bounds;
  state: StartingState;
  signal: AbortSignal;
  pictures: boolean;
  /** By default several on this machine's own servers, and one on any other. */
  tabs?: number;
}

/** A tab mostly waits for its page to rest, so there are more of them than cores. */
const tabsFor = (origin: string): number =>
  LOCAL.test(new URL(origin).hostname) ? Math.min(8, availableParallelism() * 3) : 1;

const giveUp = (ms: number): Promise<undefined> => delay(ms, undefined, { ref: false });

async function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  const result = await Promise.race([work, giveUp(ms)]);
  if (result === undefined) throw new Error("The browser stopped answering.");
  return result;
}

const close = (context: BrowserContext): Promise<void> =>
  Promise.race([context.close().catch(() => {}), giveUp(CLOSING_MS)]);

/** Nobody is there to answer. To say no is harmless, and leaving is what a probe is for. */
function waveAway(context: BrowserContext, own: Page): void {
  context.on(
    "dialog",
    (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => {}),
  );
  context.on("page", (page) => void (page !== own && page.close().catch(() => {})));
  own.on("filechooser", () => {});
}

/** Gives each walk a browser context of its own, within the bounds. The browser is to be used for nothing else. */
export async function withBrowserHost<Result>(
  browser: Browser,
  { bounds, state, signal, pictures, tabs = tabsFor(bounds.origin) }: HostOptions,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const guard = await RequestGuard.start(browser, bounds);
  const backOff = new BackOff();
  const headroom = new Headroom();

  async function prepare(context: BrowserContext, photographed: boolean): Promise<AuditTab> {
    const recorded = await recordContext(context, { pictures: pictures && photographed, keepsPages: true });
    await restoreSessionStorage(context, state);
    const page = await context.newPage();
    const tab = recorded.get(page) as Tab;
    tab.putOffMapping();
    const { ward, forget } = await guard.watch(await context.newCDPSession(page));
    const driver = await createPageDriver(tab);
    const crash = new Promise<never>((_, reject) => page.once("crash", reject));
    crash.catch(() => {});
    waveAway(context, page);
    page.on("response", (response) => {
      if (![429, 503].includes(response.status()) || originOf(response.url()) !== bounds.origin) return;
      backOff.hear(response.headers()["retry-after"]);
      ward.refusals.push({
        reason: "busy",
        request: `${response.status()} for ${pathOf(response.url()).replace(/\?.*/, "")}`,
      });
    });
    return {
      ...driver,
      attempt: createRealInput(tab, driver),
      refusals: ward.refusals,
      crash,
      hold() {
        const held: (() => void)[] = (ward.held = []);
        const pass = (): void => void (ward.held === held && (ward.held = undefined));
        return {
          hasCaught: () => held.length > 0,
          pass,
          release: () => (pass(), held.splice(0).forEach((resume) => resume())),
        };
      },
      async stacks() {
        await Promise.race([tab.mapStacks(), giveUp(MAPPING_MS)]);
        return tab.resolveStack;
      },
      file: () => within(MAPPING_MS, tab.file(true)),
      close: () => close(context).then(forget),
    };
  }

  async function open({ careful }: { careful: boolean }): Promise<AuditTab> {
    const leave = await headroom.enter(careful, signal);
    let context: BrowserContext | undefined;
    try {
      await backOff.wait(signal);
      context = await browser.newContext({
        ...state.context,
        storageState: state.storageState,
        acceptDownloads: false,
      });
      const tab = await within(OPENING_MS, prepare(context, careful));
      return { ...tab, close: () => tab.close().then(leave) };
    } catch (error) {
      if (context) await close(context);
      leave();
      throw error;
    }
  }

  try {
    return await work({ tabs, open });
  } finally {
    // Not before its pages have gone, which may send something as they do.
    await Promise.all(browser.contexts().map(close));
    // A page that would not close is guarded for as long as the browser lives.
    if (browser.contexts().length === 0) await guard.end();
  }
}
