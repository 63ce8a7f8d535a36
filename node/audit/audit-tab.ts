import { setTimeout as delay } from "node:timers/promises";
import type { Traffic } from "../../audit/safety/traffic.ts";
import type { AuditTab } from "../../audit/walk/host.ts";
import { logError } from "../../drive/debug.ts";
import { Halt } from "../../drive/halt.ts";
import { createCamera } from "../tab/camera.ts";
import { createPageDriver } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";
import { runCheck } from "./check/run-check.ts";
import { noteStorage } from "./note-storage.ts";
import { createRealInput } from "./real-input.ts";
import type { Outages } from "./outages.ts";
import type { RequestGuard } from "./requests/request-guard.ts";
import type { ContextRequests } from "./requests/context-requests.ts";
import { watchAnswers } from "./requests/watch-answers.ts";
import { watchCode } from "./watch-code.ts";

/** A page that has hung gives no scripts to map. */
const MAPPING_MS = 15_000;
/** An audit's page is never hidden, but a heavy one is slow to send a frame while other tabs start. */
const FRAME_MS = 4000;
/** How many times their own speed animations have in a tab that hurries. */
const HURRY = 12;

export const giveUp = (ms: number): Promise<undefined> => delay(ms, undefined, { ref: false });

export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  const result = await Promise.race([work, giveUp(ms)]);
  if (result === undefined) throw new Halt("hung", "The browser stopped answering.");
  return result;
}

export interface TabSetting {
  guard: RequestGuard;
  traffic: Traffic;
  outages: Outages;
  touch: boolean;
  /** In pixels. Without it, no picture is taken. */
  pictureWidth: number | undefined;
}

/** Makes a recorded page an audit's. `forget` is for when its context has closed. */
export async function createAuditTab(
  tab: Tab,
  { guard, traffic, outages, touch, pictureWidth }: TabSetting,
  earlier?: ContextRequests,
): Promise<{ own: Omit<AuditTab, "close">; requests: ContextRequests; forget: () => void }> {
  const { page } = tab;
  const session = await page.context().newCDPSession(page);
  const { requests, forget } = await guard.watch(session, earlier);
  const driver = await createPageDriver(tab);
  const camera = pictureWidth === undefined ? undefined : createCamera(page, pictureWidth, FRAME_MS);
  const crash = new Promise<unknown>((resolve) => page.once("crash", resolve).once("close", resolve));
  page.on("filechooser", () => {});
  const attempt = createRealInput(tab, session, driver, touch);

  let playbackRate = 1;
  const setRate = (): Promise<unknown> => session.send("Animation.setPlaybackRate", { playbackRate }).catch(logError);
  // Each document begins at its own speed.
  page.on("domcontentloaded", () => void (playbackRate !== 1 && setRate()));

  const own: Omit<AuditTab, "close"> = {
    ...driver,
    attempt: (frame, action) => (requests.noteAction(action), attempt(frame, action)),
    refusals: requests.refusals,
    failures: watchAnswers(page, traffic, outages, requests.refusals),
    crash,
    newCode: watchCode(tab, session),
    noteStorage: () => noteStorage(page),
    runCheck: (check, takeUntil) => runCheck(page, check, takeUntil),
    leave: async () => void (await page.goBack({ waitUntil: "commit" }).catch(logError)),
    async hurry(hurries) {
      playbackRate = hurries ? HURRY : 1;
      await Promise.race([setRate(), giveUp(MAPPING_MS)]);
    },
    hold() {
      const held: (() => void)[] = (requests.held = []);
      const pass = (): void => void (requests.held === held && (requests.held = undefined));
      return {
        hasCaught: () => held.length > 0,
        pass,
        release: () => (pass(), held.splice(0).forEach((resume) => resume())),
      };
    },
    picture: camera && (() => camera.take().catch(logError)),
    async stacks() {
      await Promise.race([tab.mapStacks(), giveUp(MAPPING_MS)]);
      return tab.resolveStack;
    },
    file: () => within(MAPPING_MS, tab.file(true)),
  };
  return { own, requests, forget };
}
