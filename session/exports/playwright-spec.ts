import type { Gesture } from "../actions/commands.ts";
import type { Redaction } from "../file/format.ts";
import { describeObservation, shortUrl } from "../replay/describe.ts";
import { headingPattern } from "../replay/headings.ts";
import { withoutCredentials } from "../replay/match-url.ts";
import { fillValues } from "../replay/needs.ts";
import { urlOfAct, type Act, type EntryList, type FrameAddress, type ReplayPlan, type Step } from "../replay/step.ts";
import { pathOf } from "../urls.ts";
import { repeatCode } from "./page-code.ts";
import { elementLocator, frameLocator } from "./playwright-locator.ts";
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

const SECRET_HELPER = `/** A value that the recording does not hold. */
function secret(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(\`Set the environment variable \${name}.\`);
  return value;
}`;

/** Stands in a string for a secret until that string is written as code. It survives URL encoding. */
const SLOT = /__secret_([A-Z\d_]+?)_slot__/;

class SpecWriter {
  /** From what a value is known by in the file to its environment variable. */
  readonly variables = new Map<string, string>();
  readonly #plan: ReplayPlan;
  readonly #redactions: readonly Redaction[];

  constructor(plan: ReplayPlan, redactions: readonly Redaction[]) {
    this.#plan = plan;
    this.#redactions = redactions;
  }

  #slotFor(id: string, name: string): string {
    const base = `NAVSCOPE_${
      name
        .toUpperCase()
        .match(/[A-Z\d]+/g)
        ?.join("_") ?? "SECRET"
    }`;
    const taken = Array.from(this.variables.values()).includes(base);
    if (!this.variables.has(id)) this.variables.set(id, taken ? `${base}_${this.variables.size + 1}` : base);
    return `__secret_${this.variables.get(id)}_slot__`;
  }

  #text(text: string, inUrl = false): string {
    const code = text.split(SLOT).map((part, at) => {
      if (at % 2 === 0) return part && literal(part);
      return inUrl ? `encodeURIComponent(secret("${part}"))` : `secret("${part}")`;
    });
    return code.filter(Boolean).join(" + ") || '""';
  }

  /** A path that begins with two slashes would be read as another host. */
  #relative(url: string): string {
    const short = shortUrl(url, this.#plan.origin);
    return short.startsWith("//") ? url : short;
  }

  #gesture(gesture: Gesture, frame: FrameAddress): string {
    const element = elementLocator(frame, gesture.element);
    switch (gesture.kind) {
      case "click":
        return `await ${element}.click();`;
      case "check":
        return `await ${element}.${gesture.checked ? "check" : "uncheck"}();`;
      case "press":
        return `await ${element}.press(${literal(gesture.key)});`;
      case "submit":
        return `await ${element}.evaluate((form: HTMLFormElement) => form.requestSubmit());`;
      case "fill":
        return `await ${element}.${gesture.element.tag === "select" ? "selectOption" : "fill"}(${this.#text(gesture.value)});`;
    }
  }

  #act(act: Act, { frame, expected }: Step): string[] {
    const url = this.#text(this.#relative(urlOfAct(act) ?? ""), true);
    switch (act.kind) {
      case "visit":
        return [
          act.replace ? `await page.evaluate((url) => location.replace(url), ${url});` : `await page.goto(${url});`,
        ];
      case "reload":
        return ["await page.reload();"];
      case "traverse": {
        // Playwright's own Back waits for the top frame to move.
        const moves = expected?.navigations.some((one) => one.frame === "" && one.outcome === "success") ?? true;
        const own = Math.abs(act.delta) === 1 && moves;
        return [
          own
            ? `await page.go${act.delta < 0 ? "Back" : "Forward"}();`
            : `await page.evaluate(() => history.go(${act.delta}));`,
        ];
      }
      case "repeat": {
        const scope = frame.path.length === 0 ? "page" : `${frameLocator(frame)}.locator(":root")`;
        const parameters = urlOfAct(act) ? (frame.path.length === 0 ? "url" : "_, url") : "";
        const body = repeatCode(act, "url").map((line) => `  ${line}`);
        return [`await ${scope}.evaluate((${parameters}) => {`, ...body, parameters ? `}, ${url});` : "});"];
      }
      default:
        return [this.#gesture(act, frame)];
    }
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
    const act = fillValues(step.act, this.#redactions, ({ id, name }) => this.#slotFor(id, name));
    const lines = this.#act(act, step);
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
      const short = this.#relative(withoutCredentials(url));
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
  const visited = plan.steps.flatMap((step) => step.expected?.navigations.at(-1)?.url ?? urlOfAct(step.act) ?? []);
  const [from, to] = [visited[0], visited.at(-1)].map((url) =>
    pathOf(url)
      .replace(/[?#].*/, "")
      .slice(0, 60),
  );
  return [
    'import { expect, test, type FrameLocator, type Page } from "@playwright/test";',
    "",
    ...plan.notes.map(comment),
    comment("The app is at BASE_URL, or at the baseURL of the config, or else where it was recorded."),
    `test.use({ baseURL: ({ baseURL }, use) => use(process.env.BASE_URL ?? baseURL ?? ${literal(plan.origin)}) });`,
    "",
    `test(${literal(`history is as recorded from ${from} to ${to}`)}, async ({ page }) => {`,
    body
      .map((line) => line && `  ${line}`)
      .join("\n")
      .trimEnd(),
    "});",
    "",
    ...(writer.variables.size > 0 ? [SECRET_HELPER, ""] : []),
    ...(plan.steps.some(({ expected }) => expected?.heading !== undefined) ? [HEADING_HELPER, ""] : []),
    HISTORY_HELPER,
    "",
  ].join("\n");
}
