import type { ElementInfo } from "../session/events/parts.ts";
import { fixedParts } from "../session/replay/match-url.ts";
import type { FrameAddress } from "../session/replay/step.ts";
import { literal } from "./source-text.ts";

/** The roles that take their name from text or a label in the way that the recorder does. */
const NAMED_ROLES =
  /^(link|button|checkbox|radio|switch|tab|option|menuitem(checkbox|radio)?|treeitem|textbox|searchbox|combobox|spinbutton|slider|form)$/;

/** The code for a frame as a place to look for elements. */
export function frameLocator({ path, name }: FrameAddress): string {
  return path.reduce((parent, index, depth) => {
    const named = name !== undefined && depth === path.length - 1 && /^[\w-]+$/.test(name);
    const frames = `${parent}.locator(${literal(named ? `[name="${name}"]:is(iframe, frame)` : "iframe, frame")})`;
    return `${frames}${named ? "" : `.nth(${Math.max(0, Math.trunc(index))})`}.contentFrame()`;
  }, "page");
}

/** By test id, role or text where those tell it from the rest, and by CSS only where they do not. */
export function elementLocator(frame: FrameAddress, element: ElementInfo): string {
  const { selector, tag, role, name, testId, vague, byText } = element;
  const scope = frameLocator(frame);
  if (testId !== undefined && selector.endsWith(`[data-testid="${testId}"]`))
    return `${scope}.getByTestId(${literal(testId)})`;
  // Playwright's CSS goes through open shadow roots by itself.
  const [start = "", rest] = fixedParts(selector.replaceAll(" >>> ", " "));
  const css =
    rest !== undefined && /\[href="[^"]*$/.test(start)
      ? `${start.replace(/\[href=(?="[^"]*$)/, "[href^=")}"]`
      : selector.replaceAll(" >>> ", " ");
  const byCss = `${scope}.locator(${literal(/^[\w#[]/.test(css) && !/^[\w:-]+=/.test(css) ? css : `css=${css}`)})`;
  if (!name || vague) return byCss;
  const text = fixedParts(name.replace(/…$/, ""))[0]?.trim() ?? "";
  const exact = text === name ? "exact: true" : "";
  if (!text) return byCss;
  if (role && NAMED_ROLES.test(role) && tag !== "summary") {
    if (byText) return `${scope}.getByRole(${literal(role)}).filter({ hasText: ${literal(text)} })`;
    return `${scope}.getByRole(${literal(role)}, { name: ${literal(text)}${exact && `, ${exact}`} })`;
  }
  return exact && !byText && /^(summary|label|span|li|td|h\d)$/.test(tag)
    ? `${scope}.getByText(${literal(text)}, { exact: true })`
    : byCss;
}
