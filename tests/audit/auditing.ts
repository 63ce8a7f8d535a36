import { appendFile, mkdir, readdir, writeFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serveShop } from "../../examples/shop/serve.ts";
import { requireBrowser } from "../support/browsers.ts";
import { navscope, runPlaywright } from "../support/command.ts";

export { expect };

/** An audit leaves "Place order" alone, and one of the shop's bugs is behind that. */
export const serveBugShop = ({ fixed = false } = {}) =>
  serveShop((text) =>
    (fixed ? text.replace(/const fixed = .*;/, "const fixed = true;") : text).replaceAll("Place order", "Continue"),
  );

/** Keeps an audit of one bug page from the rest of the shop, and from the switch that applies its fix. */
export const THIS_PAGE_ONLY = ["--exclude", "nav", "--exclude", "h1 + p + .switch", "--depth", "0"];

/** For a small app that does not manage focus, of which `focus-lost` is true with any bug and without. */
export const WITHOUT_FOCUS = ["--ignore", "focus-lost"];

export const rulesOf = ({ findings }) => findings.map(({ rule }) => rule).sort();

export const skipped = ({ coverage }, reason) => coverage.skipped.find((one) => one.reason === reason)?.examples ?? [];

/** Runs the tests in a folder with nothing but Playwright. Gives "passed", or the line of the assertion that failed. */
export async function runGenerated(folder, origin, env = {}) {
  const config = { testDir: ".", use: { launchOptions: { executablePath: requireBrowser("chromium") } } };
  await writeFile(`${folder}/playwright.config.js`, `export default ${JSON.stringify(config)};`);
  const { results, stdout } = await runPlaywright(folder, [], { BASE_URL: origin, ...env });
  const outcomes = Object.entries(results).map(([title, { status, error }]) => {
    const atAssertion = /expect\(|toBe|toEqual|toContain|Expected/.test(error?.message ?? "");
    return [title, status === "failed" && atAssertion ? "failed" : status === "passed" ? status : error?.message];
  });
  expect(outcomes, stdout).not.toEqual([]);
  return Object.fromEntries(outcomes);
}

export async function expectFailsThenPasses(folder, buggy, fixed, env) {
  const all = (outcomes, outcome) => Object.fromEntries(Object.keys(outcomes).map((title) => [title, outcome]));
  const today = await runGenerated(folder, buggy, env);
  expect.soft(today, "with the bug").toEqual(all(today, "failed"));
  const later = await runGenerated(folder, await (typeof fixed === "function" ? fixed() : fixed), env);
  expect(later, "with the fix").toEqual(all(later, "passed"));
}

const THROTTLE = `
test.beforeEach(async ({ page }) => {
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 4 });
});`;

/** The tests in a folder fail on their bugs each time, on a CPU that is a quarter as fast. */
export async function expectFailsEachTime(folder, buggy, runs) {
  for (const name of (await readdir(folder)).filter((one) => one.endsWith(".spec.ts")))
    await appendFile(`${folder}/${name}`, THROTTLE);
  for (let run = 1; run <= runs; run++) {
    const others = Object.entries(await runGenerated(folder, buggy)).filter(([, outcome]) => outcome !== "failed");
    expect.soft(others, `throttled run ${run}`).toEqual([]);
  }
}

export const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async using({}, use) {
    const opened = [];
    await use(async (opening) => opened[opened.push(await opening) - 1]);
    await Promise.all(opened.map((one) => one.close()));
  },
  /** Runs the built command into a folder of its own, and gives its JSON. Only a test tagged so may meet an obstacle. */
  // oxlint-disable-next-line no-empty-pattern -- As above.
  async audit({}, use, info) {
    requireBrowser("chromium");
    info.setTimeout(Math.max(info.timeout, 300_000));
    let runs = 0;
    await use(async (url, ...flags) => {
      const folder = info.outputPath(`audit-${++runs}`);
      await mkdir(folder, { recursive: true });
      const { code, stdout, stderr } = await navscope("audit", url, "--json", "--output", folder, ...flags);
      expect(stdout, stderr).not.toBe("");
      const result = { code, folder, stderr, ...JSON.parse(stdout) };
      expect(code === 2, stderr).toBe("obstacle" in result.coverage);
      if (!info.tags.includes("@obstacle")) expect(code, stderr).toBeLessThan(2);
      return result;
    });
  },
});
