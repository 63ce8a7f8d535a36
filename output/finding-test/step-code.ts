import { STROKE_MS, WHEEL_PX } from "../../audit/walk/attempt-by-commands.ts";
import type { AuditStep } from "../../audit/walk/step.ts";
import { TOP } from "../../session/replay/step.ts";
import type { ActWriter } from "../playwright-acts.ts";
import { elementLocator } from "../playwright-locator.ts";
import { literal } from "../source-text.ts";

/** `url` is where the page was as the step began. */
type Written = AuditStep & { url?: string };

export const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

function actCode({ act, frame = TOP, url }: Written, { acts, cached, touch }: StepSetting): string[] {
  switch (act.kind) {
    case "click":
      return touch ? [`await ${elementLocator(frame, act.element)}.tap();`] : acts.write(act, frame, false);
    case "hover":
      return [`await ${elementLocator(frame, act.element)}.hover();`];
    case "double-click":
      return [`await ${elementLocator(frame, act.element)}.dblclick();`];
    case "escape":
      return ['await page.keyboard.press("Escape");'];
    case "type":
      return [
        `await ${elementLocator(frame, act.element)}.pressSequentially(${literal(act.text)}, { delay: ${STROKE_MS} });`,
      ];
    case "scroll": {
      const [x, y] = (act.at ?? [640, 360]).map(Math.round);
      const turns = Math.ceil(Math.abs(act.by) / WHEEL_PX);
      return [
        `await page.mouse.move(${x}, ${y});`,
        `for (let turn = 0; turn < ${turns}; turn++) {`,
        `  await page.mouse.wheel(0, ${Math.round(act.by / turns)});`,
        `  await page.waitForTimeout(${STROKE_MS});`,
        "}",
      ];
    }
    case "uncache":
      return cached ? ['await page.evaluate(() => addEventListener("unload", () => {}));'] : [];
    case "fresh-tab":
      // A fix may give the page another URL.
      return [`await openAfresh(page${act.url === url ? "" : `, ${literal(acts.relative(act.url))}`});`];
    case "traverse":
      return [`await traverse(page, ${Math.trunc(act.delta)});`];
    default:
      return acts.write(act, frame, false);
  }
}

export interface StepSetting {
  acts: ActWriter;
  /** The test's browser has its back/forward cache on. */
  cached: boolean;
  touch?: boolean;
  /** For how many ms the page has to be quiet after a step, if that is longer than usual. */
  quietAfter(step: number): number | undefined;
}

/** The statements for each step, with the wait that follows it. */
export function stepCode(steps: readonly Written[], setting: StepSetting): string[][] {
  return steps.map((step, at) => {
    const code = actCode(step, setting);
    const next = at < steps.length - 1 ? step.next : undefined;
    const releases = steps[at - 1]?.next === "held";
    if (code.length === 0) return code;
    return [
      ...(next === "held" ? [`const held${at} = await holdResponses(page);`] : []),
      ...(next || releases ? ["await untilMoved(page, async () => {", ...indented(code), "});"] : code),
      ...(next === "held" ? [`await held${at}.passLaterOnes();`] : []),
      ...(releases ? [`await held${at - 1}.release();`] : []),
      ...(next ? [] : [`await settle(${setting.quietAfter(at) ?? ""});`]),
    ];
  });
}
