import { place, quoted } from "../../diagnoses/wording.ts";
import type { View } from "../../events/schema.ts";
import { isHiddenText } from "../../redaction/hide-page-text.ts";
import { fixedParts } from "../../replay/match-url.ts";
import { TOP } from "../../replay/step.ts";
import { linesOnlyIn } from "../../views/compare.ts";
import { elementLocator } from "../playwright-locator.ts";
import { literal } from "../source-text.ts";
import type { Check, Evidence, WriteCheck } from "./evidence.ts";

type Body = Omit<Check, "title">;

/** A line that was cut short, or holds a secret or an id, is known by its start. */
function expectLine({ scope }: Evidence, line: string, shown: boolean): Body {
  const [start = ""] = fixedParts(line.replace(/…$/, ""));
  const matcher =
    start === line ? `toContain(${literal(line)})` : `toContainEqual(expect.stringContaining(${literal(start)}))`;
  return {
    lines: [`await expect.poll(() => linesOf(${scope}), "what the page shows").${shown ? "" : "not."}${matcher};`],
  };
}

/** The lines of one view that a test can name, and that the other lacks. */
const namable = (view: View | undefined, other: View | undefined): string[] =>
  view ? linesOnlyIn(view, other).filter((line) => !isHiddenText(line) && fixedParts(line)[0]) : [];

/** Checks the line that the finding quotes, if it quotes one. */
function expectQuote(evidence: Evidence): Body | undefined {
  const { finding, expected, actual } = evidence;
  const isQuoted = (line: string): boolean => finding.message.includes(quoted(line));
  const [wrong, missing] = [namable(actual, expected).find(isQuoted), namable(expected, actual).find(isQuoted)];
  if (wrong !== undefined) return expectLine(evidence, wrong, false);
  return missing === undefined ? undefined : expectLine(evidence, missing, true);
}

/** Reads something as an entry is left, and again on return. */
const asLeft = ({ leaving }: Evidence, read: string, what: string, matcher = "toEqual(asLeft)"): Body => ({
  before: { step: leaving, lines: [`const asLeft = await ${read};`] },
  lines: [`await expect.poll(() => ${read}, ${literal(what)}).${matcher};`],
});

function expectPage(evidence: Evidence): Body {
  const { expected, actual, scope } = evidence;
  const lost = namable(expected, actual);
  const heading = lost.find((line) => expected?.headings.includes(line)) ?? lost[0];
  return (
    expectQuote(evidence) ??
    (heading === undefined
      ? asLeft(evidence, `linesOf(${scope})`, "what the page shows")
      : expectLine(evidence, heading, true))
  );
}

function expectOffset(evidence: Evidence): Body {
  const { scope, steps, leaving } = evidence;
  const { act, frame = TOP } = steps[leaving] ?? {};
  const aim = act && "element" in act ? [`await ${elementLocator(frame, act.element)}.scrollIntoViewIfNeeded();`] : [];
  return {
    before: { step: leaving, lines: [...aim, `const asLeft = await offsetOf(${scope});`] },
    lines: [
      `const distance = async () => Math.abs((await offsetOf(${scope})) - asLeft);`,
      'await expect.poll(distance, "pixels from where the user left").toBeLessThan(300);',
    ],
  };
}

function expectUncovered({ scope, expected, actual }: Evidence): Body {
  const own = Math.max(0, Math.min(expected?.covers.length ?? 0, (actual?.covers.length ?? 0) - 1));
  const line = actual?.covers.length
    ? `await expect.poll(() => countCovers(${scope}), "what covers the page").toBeLessThanOrEqual(${own});`
    : `await expect.poll(() => canScroll(${scope}), "the page can be scrolled").toBe(true);`;
  return { lines: [line] };
}

/** The control that the user had set, if a field is what was lost. */
function lostControl({ finding, expected, actual, steps, leaving }: Evidence): string | undefined {
  const differs = expected?.fields.filter(({ touched, place: at, value }) =>
    actual?.fields.some((field) => touched && field.place === at && field.value !== value),
  );
  const field = differs?.find(({ label }) => !label || finding.message.includes(quoted(label)));
  const gestures = steps
    .slice(0, leaving)
    .flatMap(({ act, frame = TOP }) => ("element" in act ? { frame, ...act } : []));
  const setting = gestures.findLast(({ element }) => element.name === field?.label) ?? gestures.at(-1);
  return field && setting && elementLocator(setting.frame, setting.element);
}

/** For the rules about what a page shows. */
export const viewChecks: Record<string, WriteCheck> = {
  "stale-view": (evidence) => ({ title: `${place(evidence.culprit.url)} shows its own page`, ...expectPage(evidence) }),

  "broken-return": (evidence) => ({ title: `${place(evidence.culprit.url)} works on return`, ...expectPage(evidence) }),

  "broken-link-to-entry": (evidence) => ({
    title: `${place(evidence.proof[0]?.url)} can be loaded afresh`,
    ...expectPage({ ...evidence, leaving: evidence.stepOf(evidence.proof[0]) + 1 }),
  }),

  "back-hijack": (evidence) => ({
    title: "Back leads only to what the user has visited",
    ...(expectQuote(evidence) ?? {
      lines: [
        `const isDetour = (url: URL) => url.pathname === ${literal(new URL(evidence.culprit.url).pathname)};`,
        "await expect(page).not.toHaveURL(isDetour);",
      ],
    }),
  }),

  "stale-title": (evidence) => ({
    title: `${place(evidence.culprit.url)} has its own title on return`,
    ...asLeft(evidence, `${evidence.scope}.title()`, "the title"),
  }),

  "scroll-lost": (evidence) => ({
    title: `${place(evidence.culprit.url)} is scrolled as the user left it`,
    ...expectOffset(evidence),
  }),

  "overlay-left": (evidence) => ({
    title: `${place(evidence.culprit.url)} can be used, with nothing left over it`,
    ...expectUncovered(evidence),
  }),

  "state-lost"(evidence) {
    const { culprit, finding, scope } = evidence;
    const title = `${place(culprit.url)} is as the user left it`;
    const control = lostControl(evidence);
    if (control) return { title, ...asLeft(evidence, `valueOf(${control})`, "what the user had set") };
    if (finding.message.endsWith("scrolled on to.")) return { title, ...expectOffset(evidence) };
    return { title, ...(expectQuote(evidence) ?? asLeft(evidence, `linesOf(${scope})`, "what the page shows")) };
  },

  "stale-restore"(evidence) {
    const { culprit, finding, scope, actual } = evidence;
    const title = `${place(culprit.url)} can be used again on return`;
    if (finding.message.includes(" still disabled, ")) {
      const read = `${scope}.locator(":disabled, [aria-disabled=true]").count()`;
      return { title, ...asLeft(evidence, read, "disabled controls", "toBeLessThanOrEqual(asLeft)") };
    }
    return { title, ...(actual?.waits ? expectLine(evidence, actual.waits, false) : expectUncovered(evidence)) };
  },

  "bfcache-miss": ({ culprit, leaving }) => ({
    title: `${place(culprit.url)} comes back from the back/forward cache`,
    before: { step: leaving, lines: ['await page.evaluate(() => Reflect.set(window, "keptAlive", true));'] },
    lines: [`expect(await page.evaluate(() => "keptAlive" in window), "the same document is back").toBe(true);`],
  }),
};
