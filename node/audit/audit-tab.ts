import { setTimeout as delay } from "node:timers/promises";
import type { Traffic } from "../../audit/bounds/traffic.ts";
import type { AuditTab } from "../../audit/walk/host.ts";
import { loads, type AuditAct } from "../../audit/walk/step.ts";
import { pageOf, parseUrl } from "../../session/urls.ts";
import { createCamera } from "../tab/camera.ts";
import { createPageDriver } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";
import { runCheck } from "./check/run-check.ts";
import { noteStorage } from "./note-storage.ts";
import { createRealInput } from "./real-input.ts";
import type { RequestGuard, Ward } from "./request-guard.ts";
import { watchAnswers } from "./watch-answers.ts";
import { watchCode } from "./watch-code.ts";

/** A page that has hung gives no scripts to map. */
const MAPPING_MS = 15_000;
/** An audit's page is never hidden, but a heavy one is slow to send a frame while other tabs start. */
const FRAME_MS = 4000;
/** How many times their own speed animations have in a tab that hurries. */
const HURRY = 12;

const ignore = (): void => {};

export const giveUp = (ms: number): Promise<undefined> => delay(ms, undefined, { ref: false });

export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  const result = await Promise.race([work, giveUp(ms)]);
  if (result === undefined) throw new Error("The browser stopped answering.");
  return result;
}

export interface TabSetting {
  guard: RequestGuard;
  traffic: Traffic;
  touch: boolean;
  /** In pixels. Without it, no picture is taken. */
  pictureWidth: number | undefined;
}

/** The guard tells by this what a page asks for by itself from what the audit has made it ask for. */
function noteAct(ward: Ward, act: AuditAct, url: string): void {
  const linked = act.kind === "click" && act.element.href ? pageOf(parseUrl(act.element.href, url)?.href) : "";
  // A referrer of another origin has no path, and so looks like the root.
  ward.linked = linked && linked !== pageOf(url) ? linked : undefined;
  ward.visit = act.kind === "visit" || act.kind === "fresh-tab" ? act.url.replace(/#.*/, "") : undefined;
  if (act.kind === "traverse" || (act.kind === "click" && act.element.href)) ward.after = "link";
  else if (!loads(act) && act.kind !== "uncache") ward.after = "act";
}

/** Makes a recorded page an audit's. `forget` is for when its context has closed. */
export async function createAuditTab(
  tab: Tab,
  { guard, traffic, touch, pictureWidth }: TabSetting,
): Promise<{ own: Omit<AuditTab, "close">; forget: () => void }> {
  const { page } = tab;
  const session = await page.context().newCDPSession(page);
  const { ward, forget } = await guard.watch(session);
  const driver = await createPageDriver(tab);
  const camera = pictureWidth === undefined ? undefined : createCamera(page, pictureWidth, FRAME_MS);
  const crash = new Promise<never>((_, reject) => page.once("crash", reject));
  crash.catch(() => {});
  page.on("filechooser", () => {});
  const attempt = createRealInput(tab, session, driver, touch);

  let playbackRate = 1;
  const setRate = (): Promise<void> => session.send("Animation.setPlaybackRate", { playbackRate }).then(ignore, ignore);
  // Each document begins at its own speed.
  page.on("domcontentloaded", () => void (playbackRate !== 1 && setRate()));

  const own: Omit<AuditTab, "close"> = {
    ...driver,
    attempt: (frame, act) => (noteAct(ward, act, page.url()), attempt(frame, act)),
    refusals: ward.refusals,
    failures: watchAnswers(page, traffic, ward.refusals),
    crash,
    newCode: watchCode(page, session),
    noteStorage: () => noteStorage(page),
    runCheck: (check, takeUntil) => runCheck(page, check, takeUntil),
    leave: () => page.goBack({ waitUntil: "commit" }).then(ignore, ignore),
    hurry(hurries) {
      playbackRate = hurries ? HURRY : 1;
      return Promise.race([setRate(), giveUp(MAPPING_MS)]);
    },
    hold() {
      const held: (() => void)[] = (ward.held = []);
      const pass = (): void => void (ward.held === held && (ward.held = undefined));
      return {
        hasCaught: () => held.length > 0,
        pass,
        release: () => (pass(), held.splice(0).forEach((resume) => resume())),
      };
    },
    picture: camera && (() => camera.take().catch(() => undefined)),
    async stacks() {
      await Promise.race([tab.mapStacks(), giveUp(MAPPING_MS)]);
      return tab.resolveStack;
    },
    file: () => within(MAPPING_MS, tab.file(true)),
  };
  return { own, forget };
}
