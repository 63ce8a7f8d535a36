import type { CDPSession } from "playwright-core";
import { logError } from "../../audit/debug.ts";
import type { AuditTab } from "../../audit/walk/host.ts";
import type { CommandResult } from "../../session/actions/commands.ts";
import { STROKE_MS, attemptByCommands, inTurns } from "../../audit/walk/attempt-by-commands.ts";
import type { AuditAct } from "../../audit/walk/step.ts";
import type { Point } from "../../session/actions/survey.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import type { ElementInfo } from "../../session/events/parts.ts";
import { sendMove } from "../../session/replay/driver.ts";
import { describeFailure, type PageDriver } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";

/** Makes an audit's acts with a real mouse, finger and keyboard. Unlike a replay, it never uses what a visitor could not. */
export function createRealInput(
  tab: Tab,
  session: CDPSession,
  driver: PageDriver,
  touch: boolean,
): AuditTab["attempt"] {
  const { page } = tab;
  const { mouse, touchscreen } = page;

  async function at(
    frame: string,
    element: ElementInfo,
    use: (...point: Point) => Promise<void>,
  ): Promise<CommandResult> {
    const aimed = await sendMove(tab, frame, { kind: "aim", element });
    if (aimed.point) await use(...aimed.point);
    return aimed;
  }

  const click = (frame: string, element: ElementInfo): Promise<CommandResult> =>
    at(frame, element, (x, y) => (touch ? touchscreen.tap(x, y) : mouse.click(x, y)));

  /** As from the list under the Back button. Playwright goes only one entry at a time. */
  async function jump(delta: number): Promise<CommandResult> {
    const { currentIndex, entries } = await session.send("Page.getNavigationHistory");
    const entry = entries[currentIndex + delta];
    if (!entry) return { ok: false, message: "There is no such entry." };
    await session.send("Page.navigateToHistoryEntry", { entryId: entry.id });
    return { ok: true };
  }

  async function attempt(frame: string, act: AuditAct): Promise<CommandResult> {
    driver.begin();
    // Nothing tells where on the screen a frame of another origin is.
    if (tab.log.model.frames.get(frame)?.foreign) return attemptByCommands(driver, frame, act);
    switch (act.kind) {
      case "click":
        return click(frame, act.element);
      case "double-click":
        return at(frame, act.element, (x, y) => mouse.dblclick(x, y));
      case "hover":
        // From outside, in case the pointer is on it already.
        return at(frame, act.element, (x, y) => mouse.move(0, 0).then(() => mouse.move(x, y)));
      case "escape":
        await page.keyboard.press("Escape");
        return { ok: true };
      case "fill":
      case "press": {
        const aimed = await sendMove(tab, frame, { kind: "aim", element: act.element });
        const { element = act.element } = aimed;
        return { ...(await driver.perform(frame, { ...act, element })), element };
      }
      case "type": {
        const result = await click(frame, act.element);
        if (result.ok) await page.keyboard.type(act.text, { delay: STROKE_MS });
        return result;
      }
      case "scroll": {
        const { width = 800, height = 600 } = page.viewportSize() ?? {};
        await mouse.move(...(act.at ?? [width / 2, height / 2]));
        return inTurns(act.by, (by) => mouse.wheel(0, by));
      }
      case "traverse":
        return Math.abs(act.delta) > 1 ? jump(act.delta) : driver.perform(frame, act);
      case "uncache":
        await page.evaluate((name) => (Reflect.get(window, Symbol.for(name)) as PagePort).keepOutOfCache(), PAGE_PORT);
        return { ok: true };
      case "fresh-tab":
        // A tab of its own would have a log of its own, and no rule could compare the two.
        await page.evaluate(() => sessionStorage.clear()).catch(logError);
        await page.goto("about:blank");
        return driver.perform(frame, { kind: "visit", url: act.url });
      default:
        return driver.perform(frame, act);
    }
  }

  return (frame, act) => attempt(frame, act).catch(describeFailure);
}
