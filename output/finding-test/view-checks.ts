import type { ViewExpectation } from "../../session/rules/support/expectation.ts";
import type { View } from "../../session/events/schema.ts";
import { isHiddenText } from "../../session/redaction/hide-page-text.ts";
import { fixedParts } from "../../session/replay/match-url.ts";
import { TOP } from "../../session/replay/step.ts";
import { quotesIn } from "../../session/rules/support/facts.ts";
import { pathOf } from "../../session/urls.ts";
import { linesOnlyIn, readAlike } from "../../session/views/compare.ts";
import { elementLocator } from "../playwright-locator.ts";
import { literal } from "../source-text.ts";
import type { Check, CheckWriters, Evidence } from "./evidence.ts";

/** A line that was cut short, or holds a secret or an id, is known by its start. */
function expectLine({ scope }: Evidence, line: string, shown: boolean): Check {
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
function expectQuote(evidence: Evidence): Check | undefined {
  const { finding, expected, actual } = evidence;
  const isQuoted = (line: string): boolean => quotesIn(finding.facts).includes(line);
  const [wrong, missing] = [namable(actual, expected).find(isQuoted), namable(expected, actual).find(isQuoted)];
  if (wrong !== undefined) return expectLine(evidence, wrong, false);
  return missing === undefined ? undefined : expectLine(evidence, missing, true);
}

/** Reads something as an entry is left, and again on return. */
const asLeft = ({ leaving }: Evidence, read: string, what: string, matcher = "toEqual(asLeft)"): Check => ({
  before: { step: leaving, lines: [`const asLeft = await ${read};`] },
  lines: [`await expect.poll(() => ${read}, ${literal(what)}).${matcher};`],
});

/** The share of a bug's changed lines that may differ on a fixed page too, as an advert's do. */
const MAY_DIFFER = 0.25;

/** Compares the page with itself as it was left, so that other data changes nothing. For an entry that the steps left. */
function expectAsLeft({ expected, actual, scope, steps, leaving, model }: Evidence): Check | undefined {
  const step = steps[leaving];
  const wasShowing =
    step &&
    expected &&
    model.events.slice(0, step.from).findLast((one) => one.type === "view" && one.frame === expected.frame);
  if (!expected || !actual || wasShowing?.type !== "view" || !readAlike(wasShowing, expected)) return undefined;
  const most = Math.ceil((linesOnlyIn(expected, actual).length + linesOnlyIn(actual, expected).length) * MAY_DIFFER);
  // A count of changed lines cannot tell the same lines in another order.
  if (most === 0) return undefined;
  return {
    before: { step: leaving, lines: [`const asLeft = await linesOf(${scope});`] },
    lines: [
      `const changes = async () => countChanges(asLeft, await linesOf(${scope}));`,
      `await expect.poll(changes, "lines that differ from the page as it was left").toBeLessThan(${most});`,
    ],
  };
}

function expectPage(evidence: Evidence): Check {
  const { expected, actual, scope } = evidence;
  const lost = namable(expected, actual);
  const heading = lost.find((line) => expected?.headings.includes(line)) ?? lost[0];
  return (
    expectAsLeft(evidence) ??
    expectQuote(evidence) ??
    (heading === undefined
      ? asLeft(evidence, `linesOf(${scope})`, "what the page shows")
      : expectLine(evidence, heading, true))
  );
}

function expectOffset(evidence: Evidence): Check {
  const { scope, steps, leaving } = evidence;
  const { action, frame = TOP } = steps[leaving] ?? {};
  const aim =
    action && "element" in action ? [`await ${elementLocator(frame, action.element)}.scrollIntoViewIfNeeded();`] : [];
  return {
    before: { step: leaving, lines: [...aim, `const asLeft = await offsetOf(${scope});`] },
    lines: [
      `const distance = async () => Math.abs((await offsetOf(${scope})) - asLeft);`,
      'await expect.poll(distance, "pixels from where the user left").toBeLessThan(300);',
    ],
  };
}

function expectUncovered({ scope, expected, actual }: Evidence): Check {
  const own = Math.max(0, Math.min(expected?.covers.length ?? 0, (actual?.covers.length ?? 0) - 1));
  const line = actual?.covers.length
    ? `await expect.poll(() => countCovers(${scope}), "what covers the page").toBeLessThanOrEqual(${own});`
    : `await expect.poll(() => canScroll(${scope}), "the page can be scrolled").toBe(true);`;
  return { lines: [line] };
}

const expectLines = (evidence: Evidence): Check =>
  expectAsLeft(evidence) ??
  expectQuote(evidence) ??
  asLeft(evidence, `linesOf(${evidence.scope})`, "what the page shows");

const expectControls = (evidence: Evidence): Check =>
  asLeft(evidence, `controlsOf(${evidence.scope})`, "what the user had set");

/** The controls are read before the user began to set them for the next entry. */
function expectAgreement(evidence: Evidence): Check {
  const { expected, steps, model } = evidence;
  const next = steps.findIndex(({ from }) => (model.events[from]?.time ?? 0) > (expected?.time ?? 0));
  return expectControls({ ...evidence, leaving: next < 0 ? evidence.leaving : Math.min(next, evidence.leaving) });
}

/** Reads the control by which the user had set the field. */
function expectValue(evidence: Evidence, { field }: { field: View["fields"][number] }): Check {
  const gestures = evidence.steps
    .slice(0, evidence.leaving)
    .flatMap(({ action, frame = TOP }) => ("element" in action ? { frame, ...action } : []));
  const setting = gestures.findLast(({ element }) => element.name === field.label) ?? gestures.at(-1);
  if (!setting || field.kind === "choice") return expectControls(evidence);
  return asLeft(evidence, `valueOf(${elementLocator(setting.frame, setting.element)})`, "what the user had set");
}

export const viewChecks: CheckWriters<ViewExpectation> = {
  "own-page": (evidence, { renderedBy }) =>
    expectPage(renderedBy ? { ...evidence, leaving: evidence.stepOf(renderedBy) + 1 } : evidence),
  "no-detour": (evidence) =>
    expectQuote(evidence) ?? {
      lines: [
        `const isDetour = (url: URL) => url.pathname === ${literal(new URL(evidence.culprit.url).pathname)};`,
        "await expect(page).not.toHaveURL(isDetour);",
      ],
    },
  "same-title": (evidence) => asLeft(evidence, `${evidence.scope}.title()`, "the title"),
  "same-offset": expectOffset,
  "same-lines": expectLines,
  "same-value": expectValue,
  "same-controls": expectControls,
  "controls-follow-url": expectAgreement,
  "mark-gone": (evidence) =>
    asLeft(evidence, `marksOf(${evidence.scope})`, "what is selected, and which pictures show"),
  "no-more-inert": (evidence) =>
    asLeft(evidence, `countInert(${evidence.scope})`, "controls that take no clicks", "toBeLessThanOrEqual(asLeft)"),
  "no-more-lines": (evidence) =>
    asLeft(
      evidence,
      `linesOf(${evidence.scope}).then(({ length }) => length)`,
      "the number of lines",
      "toBeLessThanOrEqual(asLeft)",
    ),
  "as-if-fresh": ({ scope }) => ({
    lines: [
      `const read = async () => [page.url(), await ${scope}.locator("a, button").filter({ visible: true }).allInnerTexts()];`,
      "const onReturn = await read();",
      "await page.reload();",
      "await settle();",
      'expect(onReturn, "the URL, links and buttons on return, against a fresh load").toEqual(await read());',
    ],
  }),
  "no-error-status": () => ({
    before: {
      step: 0,
      lines: [
        "const errors: number[] = [];",
        'page.on("response", (response) => response.request().isNavigationRequest() && response.status() >= 400 && errors.push(response.status()));',
      ],
    },
    lines: ['expect(errors, "the error statuses of pages").toEqual([]);'],
  }),
  "at-url": ({ scope }, { url }) => ({
    lines: [
      `expect(${scope}.url().replace(/^\\w+:\\/\\/[^/]*/, ""), "the URL of the entry reached").toBe(${literal(pathOf(url))});`,
    ],
  }),
  "no-more-disabled"(evidence) {
    const read = `${evidence.scope}.locator(":disabled, [aria-disabled=true]").count()`;
    return asLeft(evidence, read, "disabled controls", "toBeLessThanOrEqual(asLeft)");
  },
  "line-gone": (evidence, { line }) => expectLine(evidence, line, false),
  uncovered: expectUncovered,
  "page-announced": ({ steps }) => ({
    before: {
      step: steps.length - 1,
      lines: [
        'const read = async () => [await page.title(), await page.locator("[aria-live], [role=status], [role=alert]").allTextContents()].join();',
        "const before = await read();",
      ],
    },
    lines: [
      'const isTold = async () => (await read()) !== before || (await page.locator("body :focus").count()) > 0;',
      'await expect.poll(isTold, "focus, the title or a live region tells of the page").toBe(true);',
    ],
  }),
  "from-cache": ({ leaving }) => ({
    before: { step: leaving, lines: ['await page.evaluate(() => Reflect.set(window, "keptAlive", true));'] },
    lines: [`expect(await page.evaluate(() => "keptAlive" in window), "the same document is back").toBe(true);`],
  }),
};
