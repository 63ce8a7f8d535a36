import { STROKE_MS, WHEEL_PX } from "../../audit/walk/attempt-by-commands.ts";
import type { AuditStep } from "../../audit/walk/step.ts";
import { TOP } from "../../session/replay/step.ts";
import type { ActWriter } from "../playwright-acts.ts";
import { elementLocator } from "../playwright-locator.ts";
import { literal } from "../source-text.ts";

/** `url` is where the page was as the step began. */
type Written = AuditStep & { url?: string };

export const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

/** `cached`: the test's browser has its back/forward cache on. */
function actCode({ act, frame = TOP, url }: Written, acts: ActWriter, cached: boolean): string[] {
  switch (act.kind) {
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
  cached: boolean;
  /** For how many ms the page has to be quiet after a step, if that is longer than usual. */
  quietAfter(step: number): number | undefined;
}

/** The statements for each step, with the wait that follows it. */
export function stepCode(steps: readonly Written[], { acts, cached, quietAfter }: StepSetting): string[][] {
  return steps.map((step, at) => {
    const code = actCode(step, acts, cached);
    const next = at < steps.length - 1 ? step.next : undefined;
    const releases = steps[at - 1]?.next === "held";
    if (code.length === 0) return code;
    return [
      ...(next === "held" ? [`const held${at} = await holdResponses(page);`] : []),
      ...(next || releases ? ["await untilMoved(page, async () => {", ...indented(code), "});"] : code),
      ...(next === "held" ? [`await held${at}.passLaterOnes();`] : []),
      ...(releases ? [`await held${at - 1}.release();`] : []),
      ...(next ? [] : [`await settle(${quietAfter(at) ?? ""});`]),
    ];
  });
}
