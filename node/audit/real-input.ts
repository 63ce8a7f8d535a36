import type { CDPSession } from "playwright-core";
import { logError } from "../../drive/debug.ts";
import type { AuditTab } from "../../audit/walk/host.ts";
import type { CommandResult } from "../../session/actions/commands.ts";
import { STROKE_MS, attemptByCommands, inTurns } from "../../drive/attempt-by-commands.ts";
import type { AuditAction } from "../../drive/step.ts";
import type { Point } from "../../session/actions/survey.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import type { ElementInfo } from "../../session/events/parts.ts";
import { sendMove } from "../../drive/driver.ts";
import { describeFailure, type PageDriver } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";

/** Makes an audit's actions with a real mouse, finger and keyboard. Unlike a replay, it never uses what a visitor could not. */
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

  async function attempt(frame: string, action: AuditAction): Promise<CommandResult> {
    driver.begin();
    // Nothing tells where on the screen a frame of another origin is.
    if (tab.log.model.frames.get(frame)?.foreign) return attemptByCommands(driver, frame, action);
    switch (action.kind) {
      case "click":
        return click(frame, action.element);
      case "double-click":
        return at(frame, action.element, (x, y) => mouse.dblclick(x, y));
      case "hover":
        // From outside, in case the pointer is on it already.
        return at(frame, action.element, (x, y) => mouse.move(0, 0).then(() => mouse.move(x, y)));
      case "escape":
        await page.keyboard.press("Escape");
        return { ok: true };
      case "fill":
      case "press": {
        const aimed = await sendMove(tab, frame, { kind: "aim", element: action.element });
        const { element = action.element } = aimed;
        return { ...(await driver.perform(frame, { ...action, element })), element };
      }
      case "type": {
        const result = await click(frame, action.element);
        for (const character of result.ok ? action.text : "") {
          await page.keyboard.type(character, { delay: STROKE_MS });
          // A busy page takes keys ahead of its timers, and would answer several at once.
          await page.evaluate(() => new Promise((resolve) => setTimeout(resolve))).catch(logError);
        }
        return result;
      }
      case "scroll": {
        const { width = 800, height = 600 } = page.viewportSize() ?? {};
        await mouse.move(...(action.at ?? [width / 2, height / 2]));
        return inTurns(action.by, (by) => mouse.wheel(0, by));
      }
      case "traverse":
        return Math.abs(action.delta) > 1 ? jump(action.delta) : driver.perform(frame, action);
      case "uncache":
        await page.evaluate((name) => (Reflect.get(window, Symbol.for(name)) as PagePort).keepOutOfCache(), PAGE_PORT);
        return { ok: true };
      case "fresh-tab":
        // A tab of its own would have a log of its own, and no rule could compare the two.
        await page.evaluate(() => sessionStorage.clear()).catch(logError);
        await page.goto("about:blank");
        if (!action.referrer) return driver.perform(frame, { kind: "visit", url: action.url });
        await page.goto(action.url, { referer: action.referrer, waitUntil: "commit" });
        return { ok: true };
      default:
        return driver.perform(frame, action);
    }
  }

  return (frame, action) => attempt(frame, action).catch(describeFailure);
}
