import type { CommandResult } from "../../session/actions/commands.ts";
import { STROKE_MS, attemptByCommands, inTurns } from "../../audit/walk/attempt-by-commands.ts";
import type { AuditAct } from "../../audit/walk/step.ts";
import { PAGE_PORT, type PagePort } from "../../session/driven-page.ts";
import type { ElementInfo } from "../../session/events/parts.ts";
import { TOP_FRAME } from "../../session/events/top-frame.ts";
import { sendMove } from "../../session/replay/driver.ts";
import { describeFailure, type PageDriver } from "../tab/page-driver.ts";
import type { Tab } from "../tab/tab.ts";

/** Makes an audit's acts with a real mouse and keyboard. Unlike a replay, it never uses what a visitor could not. */
export function createRealInput(
  tab: Tab,
  driver: PageDriver,
): (frame: string, act: AuditAct) => Promise<CommandResult> {
  const { page } = tab;

  async function click(element: ElementInfo): Promise<CommandResult> {
    const aimed = await sendMove(tab, TOP_FRAME, { kind: "aim", element });
    if (aimed.point) await page.mouse.click(...aimed.point);
    return aimed;
  }

  async function attempt(frame: string, act: AuditAct): Promise<CommandResult> {
    driver.begin();
    if (frame !== TOP_FRAME) return attemptByCommands(driver, frame, act);
    switch (act.kind) {
      case "click":
        return click(act.element);
      case "type": {
        const result = await click(act.element);
        if (result.ok) await page.keyboard.type(act.text, { delay: STROKE_MS });
        return result;
      }
      case "scroll": {
        const { width = 800, height = 600 } = page.viewportSize() ?? {};
        await page.mouse.move(...(act.at ?? [width / 2, height / 2]));
        return inTurns(act.by, (by) => page.mouse.wheel(0, by));
      }
      case "uncache":
        await page.evaluate((name) => (Reflect.get(window, Symbol.for(name)) as PagePort).keepOutOfCache(), PAGE_PORT);
        return { ok: true };
      case "fresh-tab":
        // A tab of its own would have a log of its own, and no rule could compare the two.
        await page.evaluate(() => sessionStorage.clear()).catch(() => {});
        await page.goto("about:blank");
        return driver.perform(frame, { kind: "visit", url: act.url });
      default:
        return driver.perform(frame, act);
    }
  }

  return (frame, act) => attempt(frame, act).catch(describeFailure);
}
