import type { CommandResult } from "../session/actions/commands.ts";
import { sendMove, type Driver } from "./driver.ts";
import { isGesture } from "../session/replay/step.ts";
import type { AuditAction } from "./step.ts";
import { pause } from "./wait.ts";

/** A visitor's pace: pixels for each turn of a wheel, and ms between turns and between keys. */
export const WHEEL_PX = 400;
export const STROKE_MS = 50;

const AS_VISITOR = { asVisitor: true };
const PAGE = { selector: "body", tag: "body" };

/** Calls `turn` with each part of a distance. */
export async function inTurns(distance: number, turn: (by: number) => Promise<unknown>): Promise<CommandResult> {
  for (let left = Math.abs(distance); left > 0; left -= WHEEL_PX) {
    await turn(Math.sign(distance) * Math.min(left, WHEEL_PX));
    await pause(STROKE_MS);
  }
  return { ok: true };
}

/** Makes an audit's action with what any driver has. */
export async function attemptByCommands(driver: Driver, frame: string, action: AuditAction): Promise<CommandResult> {
  switch (action.kind) {
    case "type": {
      let value = "";
      for (const character of action.text) {
        const result = await attemptByCommands(driver, frame, {
          kind: "fill",
          element: action.element,
          value: (value += character),
        });
        if (!result.ok) return result;
        await pause(STROKE_MS);
      }
      return { ok: true };
    }
    case "scroll":
      return inTurns(action.by, (by) => sendMove(driver, frame, { kind: "scroll", by, at: action.at }));
    case "hover":
    case "double-click":
      return sendMove(driver, frame, action);
    case "escape":
      return driver.perform(frame, { kind: "press", key: "Escape", element: PAGE, ...AS_VISITOR });
    case "uncache":
    case "fresh-tab":
      return { ok: false, message: "That cannot be done in this tab." };
    default:
      return driver.perform(frame, isGesture(action) ? { ...action, ...AS_VISITOR } : action);
  }
}
