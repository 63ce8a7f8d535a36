import { expect, test } from "@playwright/test";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { navigations } from "navscope/session";
import { lightChromium } from "../support/browsers.ts";
import { projectRoot, runPlaywright } from "../support/command.ts";
import { servePages } from "../support/pages.ts";

const ours = ({ attachments }) =>
  Object.fromEntries(
    attachments.filter(({ name }) => name.startsWith("navscope")).map(({ name, path }) => [name, path]),
  );

test("the example's failing test gets the session, the report and an account, which the terminal shows", async ({
  page,
}, info) => {
  const { code, stdout, results } = await runPlaywright(`${projectRoot}examples/playwright`, [], {
    OUTPUT: info.outputPath(),
  });
  const [passed, failed] = Object.values(results);
  expect([code, passed.status, failed.status]).toEqual([1, "passed", "failed"]);
  expect(ours(passed)).toEqual({});

  const files = ours(failed);
  expect(Object.keys(files)).toEqual(["navscope-session", "navscope-report", "navscope-account"]);
  const account = await readFile(files["navscope-account"], "utf8");
  expect(account).toMatch(/^How the page got to http:\/\/localhost:\d+\/login:\n/);
  expect(account).toMatch(/push \/account → \/login +← click “Account”\nHistory entries:\n[^]*▸ \/login\n/);
  for (const line of account.trim().split("\n")) expect(stdout).toContain(line.trim());
  for (const path of Object.values(files)) expect(await readFile(path, "utf8")).not.toContain("demo-secret-1234");

  const recorded = await navigations(await readFile(files["navscope-session"]));
  expect(recorded.map(({ url }) => new URL(url).pathname)).toEqual(["/", "/products", "/login"]);
  await page.goto(pathToFileURL(files["navscope-report"]).href);
  await expect(page.locator(".row.navigation").last()).toContainText("/login");
});

test("the options attach always, force the polyfill, keep secrets and fail a test on findings", async () => {
  const server = await servePages({
    "/twice": `<button onclick="history.pushState(null, '', '/a'); history.pushState(null, '', '/a')">Go</button>`,
  });
  const folder = test.info().outputPath("project");
  await mkdir(folder, { recursive: true });
  const use = { baseURL: server.origin, launchOptions: { executablePath: lightChromium() } };
  await writeFile(`${folder}/playwright.config.js`, `export default ${JSON.stringify({ use })};`);
  await writeFile(
    `${folder}/options.spec.js`,
    `import { expect, test } from "navscope/playwright";
    const withOptions = (title, navscopeOptions, body) => test.describe(() => (test.use({ navscopeOptions }), test(title, body)));
    const pushTwice = async ({ page }) => (await page.goto("/twice"), await page.getByText("Go").click());
    withOptions("always", { attach: "always", polyfill: "always", redact: false }, async ({ page }) => {
      await page.goto("/?token=hunter2");
      const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("/popup"))]);
      await popup.waitForURL("/popup");
      await expect(popup).toHaveEntries(["/popup"]);
    });
    withOptions("ignored", { failOnFindings: true, ignore: ["duplicate-entry"] }, pushTwice);
    withOptions("findings", { failOnFindings: true }, pushTwice);
    test("no browser", () => {});`,
  );
  const { results } = await runPlaywright(folder).finally(() => server.close());
  expect(Object.fromEntries(Object.entries(results).map(([title, { status }]) => [title, status]))).toEqual({
    always: "passed",
    ignored: "passed",
    findings: "failed",
    "no browser": "passed",
  });
  expect(await readFile(ours(results.always)["navscope-session"], "utf8")).toMatch(/token=hunter2","api":"polyfill"/);
  expect(await readFile(ours(results.always)["navscope-session-2"], "utf8")).toContain("/popup");
  expect(results.findings.error.message).toMatch(/Navscope found 1 history bug\.[^]*duplicate-entry[^]*Fix: /);
  expect(Object.keys(ours(results.findings))).toHaveLength(3);
});
