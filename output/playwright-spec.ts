import type { Redaction } from "../session/file-format.ts";
import { describeObservation } from "../session/replay/describe.ts";
import { headingPattern } from "../session/replay/headings.ts";
import { withoutCredentials } from "../session/replay/match-url.ts";
import { urlOfAction, type EntryList, type FrameAddress, type ReplayPlan, type Step } from "../session/replay/step.ts";
import { pathOf } from "../session/urls.ts";
import { ActionWriter, SECRET_HELPER, useBaseUrl } from "./playwright-actions.ts";
import { frameLocator } from "./playwright-locator.ts";
import { comment, literal, urlPattern } from "./source-text.ts";

const HISTORY_HELPER = `/** Waits for the history entries of a page or a frame to be these, with the one at \`current\` showing. */
async function expectHistory(scope: Page | FrameLocator, entries: unknown[], current = entries.length - 1) {
  const read = () => {
    const { navigation } = window as unknown as { navigation?: { entries(): Entry[]; currentEntry: Entry } };
    const paths = navigation?.entries().map(({ url }) => url?.replace(/^\\w+:\\/\\/[^/]*/, ""));
    return navigation && { entries: paths, current: navigation.currentEntry.index };
  };
  await expect(async () => {
    const history = await scope.locator(":root").evaluate(read);
    // A browser without the Navigation API cannot list its entries.
    if (history) expect(history).toEqual({ entries, current });
  }).toPass({ timeout: 5000, intervals: [50, 100, 250] });
}

type Entry = { url: string | null; index: number };`;

const HEADING_HELPER = `/** Waits for the page to show a heading with this text. */
async function expectHeading(page: Page, text: string | RegExp) {
  const headings = page.locator(":is(h1, h2, h3, [role=heading]):visible");
  // Less the mark that a link to the heading adds.
  const plain = (heading: string) => heading.replace(/\\s+/g, " ").replace(/^[ #¶§]+|[ #¶§\\u200b]+$/g, "");
  await expect
    .poll(async () => (await headings.allTextContents()).map(plain))
    .toContainEqual(typeof text === "string" ? text : expect.stringMatching(text));
}`;

class SpecWriter {
  readonly actions: ActionWriter;
  readonly #plan: ReplayPlan;

  constructor(plan: ReplayPlan, redactions: readonly Redaction[]) {
    this.#plan = plan;
    this.actions = new ActionWriter(plan.origin, redactions);
  }

  #history({ frame, urls, index }: EntryList, address: FrameAddress | undefined): string[] {
    const scope = frame === "" ? "page" : address && frameLocator(address);
    // Near the browser's limit, which entries are left depends on what the tab held before.
    if (!scope || index < 0 || urls.length >= 49) return [];
    const entries = urls.map((url) => {
      if (url === null) return "undefined";
      const pattern = urlPattern(pathOf(url), "^");
      return pattern ? `expect.stringMatching(${pattern})` : literal(pathOf(url));
    });
    return [`await expectHistory(${scope}, [${entries.join(", ")}]${index === urls.length - 1 ? "" : `, ${index}`});`];
  }

  step(step: Step, first: boolean): string[] {
    const { navigations = [], entries = [], heading } = step.expected ?? {};
    const moves = step.expected?.navigations.some((one) => one.frame === "" && one.outcome === "success") ?? true;
    const lines = this.actions.write(step.action, step.frame, moves);
    if (navigations.some(({ interrupted }) => interrupted))
      return [...lines, comment("The next step interrupts this navigation.")];
    if (navigations.length === 0 && !(first && step.expected)) return lines;

    const surprising =
      navigations.length > 1 || navigations.some(({ url, asked, outcome }) => url !== asked || outcome !== "success");
    const account = navigations.slice(0, 6).map((one) => describeObservation(one, this.#plan.origin));
    if (surprising) lines.push(comment(`Recorded: ${account.join(", then ")}`));
    const top = entries.find(({ frame }) => frame === "");
    const url = top
      ? top.urls[top.index]
      : navigations.findLast((one) => one.frame === "" && one.outcome === "success")?.url;
    if (url) {
      const short = this.actions.relative(withoutCredentials(url));
      lines.push(
        `await expect(page).toHaveURL(${urlPattern(short, short.startsWith("/") ? "" : "^") ?? literal(short)});`,
      );
    }
    if (heading !== undefined) {
      const pattern = headingPattern(heading);
      lines.push(`await expectHeading(page, ${pattern ? `new RegExp(${literal(pattern)})` : literal(heading)});`);
    }
    const addressOf = (key: string): FrameAddress | undefined =>
      key.startsWith('"') ? { path: [0], name: key.slice(1, -1) } : { path: key.split(".").map(Number) };
    const reachable = entries.filter(({ frame }) => !frame.startsWith('"') || step.frame.path.length <= 1);
    return [...lines, ...reachable.flatMap((list) => this.#history(list, addressOf(list.frame))), ""];
  }
}

/** A Playwright test that makes the plan's steps, and asserts the URL, the heading and the history after each navigation. */
export function writePlaywrightSpec(plan: ReplayPlan, redactions: readonly Redaction[] = []): string {
  const writer = new SpecWriter(plan, redactions);
  const opening = plan.steps.findIndex((step) => step.expected);
  const body = plan.steps.flatMap((step, at) => writer.step(step, at === opening));
  const visited = plan.steps.flatMap(
    (step) => step.expected?.navigations.at(-1)?.url ?? urlOfAction(step.action) ?? [],
  );
  const [from, to] = [visited[0], visited.at(-1)].map((url) =>
    pathOf(url)
      .replace(/[?#].*/, "")
      .slice(0, 60),
  );
  return [
    'import { expect, test, type FrameLocator, type Page } from "@playwright/test";',
    "",
    ...plan.notes.map(comment),
    ...useBaseUrl(plan.origin),
    "",
    `test(${literal(`history is as recorded from ${from} to ${to}`)}, async ({ page }) => {`,
    body
      .map((line) => line && `  ${line}`)
      .join("\n")
      .trimEnd(),
    "});",
    "",
    ...(writer.actions.variables.size > 0 ? [SECRET_HELPER, ""] : []),
    ...(plan.steps.some(({ expected }) => expected?.heading !== undefined) ? [HEADING_HELPER, ""] : []),
    HISTORY_HELPER,
    "",
  ].join("\n");
}
