import { STROKE_MS } from "../../drive/attempt-by-commands.ts";
import type { AuditStep } from "../../drive/step.ts";
import { TOP } from "../../session/replay/step.ts";
import type { ActionWriter } from "../playwright-actions.ts";
import { elementLocator } from "../playwright-locator.ts";
import { literal } from "../source-text.ts";

/** `url` is where the page was as the step began. */
type Written = AuditStep & { url?: string };

export const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

function actCode({ action, frame = TOP, url }: Written, { actions, cached, touch }: StepSetting): string[] {
  switch (action.kind) {
    case "click":
      return touch ? [`await ${elementLocator(frame, action.element)}.tap();`] : actions.write(action, frame, false);
    case "hover":
      return [`await ${elementLocator(frame, action.element)}.hover();`];
    case "double-click":
      return [`await ${elementLocator(frame, action.element)}.dblclick();`];
    case "escape":
      return ['await page.keyboard.press("Escape");'];
    case "type":
      return [
        `await ${elementLocator(frame, action.element)}.pressSequentially(${literal(action.text)}, { delay: ${STROKE_MS} });`,
      ];
    case "scroll": {
      const [x, y] = (action.at ?? [640, 360]).map(Math.round);
      return [`await scrollBy(page, ${Math.round(action.by)}, ${x}, ${y});`];
    }
    case "uncache":
      return cached ? ['await page.evaluate(() => addEventListener("unload", () => {}));'] : [];
    case "fresh-tab":
      if (action.referrer)
        return [`await openAfresh(page, ${literal(actions.relative(action.url))}, ${literal(action.referrer)});`];
      // A fix may give the page another URL.
      return [`await openAfresh(page${action.url === url ? "" : `, ${literal(actions.relative(action.url))}`});`];
    case "traverse":
      return [`await traverse(page, ${Math.trunc(action.delta)});`];
    default:
      return actions.write(action, frame, false);
  }
}

export interface StepSetting {
  actions: ActionWriter;
  /** The test's browser has its back/forward cache on. */
  cached: boolean;
  touch?: boolean;
  /** For how many ms the page has to be quiet after a step, if that is longer than usual. */
  quietAfter(step: number): number | undefined;
  /** The pattern of the URL that the app goes on to by itself after a step, if it does. */
  redirectAfter?(step: number): string | undefined;
}

/** The statements for each step, with the wait that follows it. */
export function stepCode(steps: readonly Written[], setting: StepSetting): string[][] {
  return steps.map((step, at) => {
    const code = actCode(step, setting);
    const next = at < steps.length - 1 ? step.next : undefined;
    const releases = steps[at - 1]?.next === "held";
    if (code.length === 0) return code;
    const landing = next ? undefined : setting.redirectAfter?.(at);
    return [
      ...(next === "held" ? [`const held${at} = await holdResponses(page);`] : []),
      ...(next || releases ? ["await untilMoved(page, async () => {", ...indented(code), "});"] : code),
      ...(next === "held" ? [`await held${at}.passLaterOnes();`] : []),
      ...(releases ? [`await held${at - 1}.release();`] : []),
      ...(landing ? [`await page.waitForURL(${landing}, { waitUntil: "commit" });`] : []),
      ...(next ? [] : [`await settle(${setting.quietAfter(at) ?? ""});`]),
    ];
  });
}
