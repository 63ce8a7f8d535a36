import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, test as base } from "navscope/playwright";
import { navscope, projectRoot, runPlaywright, start } from "../support/command.ts";
import { longOnly } from "../support/size.ts";
import { startSite } from "./back/site.ts";
import { fromHome } from "./back/steps.js";

const PROJECT = `${projectRoot}tests/playwright/back`;
const PLAYWRIGHT = `${projectRoot}node_modules/@playwright/test/cli.js`;

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = await startSite();
    await use(site);
    await site.close();
  },
  baseURL: ({ site }, use) => use(site.origin),
});

function recordOf({ attachments }) {
  const body = attachments.find(({ name }) => name === "navscope-back")?.body;
  return body && JSON.parse(Buffer.from(body, "base64").toString());
}

const failure = (promise) =>
  promise.then(
    () => "It passed.",
    ({ message }) => stripVTControlCharacters(message),
  );

test("testBack does no harm to a suite, sends nothing again, and raises nothing on pages that were used up", async ({
  site,
}, info) => {
  test.slow();
  const { code, stdout, results } = await runPlaywright(PROJECT, ["harmless"], {
    SITE: site.origin,
    OUTPUT: info.outputPath(),
  });
  expect(code, stdout).toBe(0);
  const records = Object.fromEntries(Object.entries(results).map(([title, result]) => [title, recordOf(result)]));
  const skipped = (title) => new Set(records[title].skipped.map(({ reason, path }) => `${reason} ${path}`));
  // The app has one title for all of its pages, and never moves focus.
  const found = Object.values(records).flatMap((record) => record?.findings ?? []);
  expect(found.filter(({ finding }) => finding.rule !== "focus-lost")).toEqual([]);

  expect(records["cleans up"]).toMatchObject({ tried: ["/items/1", "/", "/items/1", "/about", "/about"], skipped: [] });
  expect(skipped("uses pages up")).toEqual(new Set(["used-up /basket", "used-up /items/2", "used-up /rates"]));
  expect(skipped("sends a form")).toEqual(
    new Set(["method /plain/sent", "harmful /plain/delete", "refused /plain/once"]),
  );
  expect(records["sends a form"].tried).toEqual(["/plain/form", "/plain/next", "/plain/next"]);
  expect(records["reads by POST"].warnings).toEqual([expect.stringMatching(/refused POST \/api\/search.*allowRead/)]);
  expect(records["pauses the clock"]).toMatchObject({ tried: { length: 5 }, warnings: [] });
  expect(records["opens a popup and closes its page"].tried).toEqual(["/", "/about", "/about"]);
  expect(records["leaves a page that never loads"].warnings).toEqual([expect.stringContaining("Its time ran out.")]);
  for (const title of ["has a mock that runs out", "has a mock that asserts"])
    expect(records[title].warnings).toEqual([expect.stringContaining("The test's mock of /api/rates threw")]);
  expect(records["has a mock that asserts softly"].warnings).toEqual([expect.stringContaining("toHaveLength")]);
  expect([records["opts out"], records["is meant to fail"]]).toEqual([undefined, undefined]);

  // A page sends each of these once, or not at all if its context is closed under it.
  const unrouted = site.requests.filter((request) => request.includes("/sent/"));
  expect(unrouted).toEqual(expect.arrayContaining(["POST /sent/worker", "POST /sent/timer"]));
  expect(unrouted).toEqual([...new Set(unrouted)]);
  const routed = site.requests.filter((request) => !unrouted.includes(request));
  expect(routed.filter((request) => !request.startsWith("GET") || /delete|logout/.test(request))).toEqual([
    "DELETE /api/items/1",
    "DELETE /api/items/2",
    "POST /api/orders",
    "DELETE /plain/once",
    "GET /plain/delete",
    "POST /plain/sent",
    "POST /api/search",
  ]);
});

test("the reporter joins two shards into one finding for each cause, which a baseline then accepts", async ({
  page,
  site,
}, info) => {
  test.slow();
  const out = info.outputPath();
  const playwright = (args, env) =>
    start(process.execPath, [PLAYWRIGHT, ...args], { cwd: PROJECT, env: { SITE: site.origin, ...env } }).done;
  for (const shard of [1, 2]) {
    const args = ["test", "bugs", "--workers=1", `--shard=${shard}/2`, "--reporter=blob", `--output=${out}/results`];
    await playwright(args, { PLAYWRIGHT_BLOB_OUTPUT_FILE: `${out}/blobs/${shard}.zip` });
  }
  async function merge(options) {
    const reporter = [
      ["json", { outputFile: "report.json" }],
      [createRequire(import.meta.url).resolve("navscope/reporter"), options],
    ];
    await writeFile(`${out}/merge.config.js`, `export default ${JSON.stringify({ testDir: PROJECT, reporter })};`);
    return playwright(["merge-reports", "--config", `${out}/merge.config.js`, `${out}/blobs`]);
  }
  const read = (name) => readFile(`${out}/${name}`, "utf8");

  const { stdout, stderr } = await merge({});
  expect(stdout, stderr).toContain("Tried Back, Forward and Reload on 4 routes, after 3 of 3 tests.");
  const { findings, coverage } = JSON.parse(await read("navscope-back/findings.json"));
  expect(coverage.pages).toEqual(["/", "/about", "/bug/deaf", "/bug/deep"]);
  expect(findings.map(({ rule, ledBy }) => [rule, ledBy.map(({ title }) => title).sort()])).toEqual([
    ["stale-view", ["meets the deaf page", "meets the deaf page strictly"]],
    ["broken-link-to-entry", ["meets the deep page"]],
  ]);
  expect(findings[0].source.url).toBe(`${site.origin}/app.js`);
  expect(findings[0].addToTest.at(-1)).toBe('await expect(page).toSurviveBack({ only: ["stale-view"] });');

  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  const tests = specsOf(JSON.parse(await read("report.json"))).map(({ title, tests: [one] }) => [title, one]);
  expect(tests.filter(([, { status }]) => status !== "expected").map(([title]) => title)).toEqual([
    "meets the deaf page strictly",
  ]);
  for (const [, { annotations }] of tests) expect(annotations.map(({ type }) => type)).toContain("navscope");

  expect(JSON.parse(await read("navscope-back/findings.sarif")).runs[0].results).toHaveLength(2);
  expect(await read("navscope-back/findings.md")).toMatch(/Found by: bugs\.check\.js:\d+ › meets the deep page/);
  for (const name of ["findings.json", "findings.md", "findings.sarif", "report.html", "finding-1.navscope.json"])
    expect(await read(`navscope-back/${name}`)).not.toContain("hunter2");
  await page.goto(pathToFileURL(`${out}/navscope-back/report.html`).href);
  await expect(page.locator("#map").getByRole("row", { name: "/bug/deep" })).toContainText("broken-link-to-entry");
  await page.getByRole("link", { name: "Open in the panel" }).last().click();
  await expect(page.locator(".row.navigation").last()).toContainText("/bug/deep");

  await writeFile(`${out}/baseline.json`, JSON.stringify({ findings: findings.slice(0, 1) }));
  expect((await merge({ baseline: "baseline.json" })).stdout).toContain("1 error, 1 warning (1 in the baseline)");
});

test("the lines that a finding gives fail while the bug is there, and pass once it is fixed", async ({
  page,
  context,
}) => {
  await fromHome(page, "/bug/deaf");
  expect(await failure(expect(page).toSurviveBack({ only: ["stale-view"] }))).toMatch(
    /stale-view: Back to \/ [^]*app\.js/,
  );
  const fixed = await context.newPage();
  await fixed.addInitScript(() => (sessionStorage.fixed = "yes"));
  await fromHome(fixed, "/bug/deaf");
  await expect(fixed).toSurviveBack({ only: ["stale-view"] });
});

test("toSurviveBack keeps the test's mocks, takes allowRead, and passes for nothing that it did not see", async ({
  page,
  context,
}) => {
  await page.route("**/api/rates", (route) => route.fulfill({ json: { name: "Cheap" } }));
  await page.goto("/rates");
  await page.goto("/search");
  await expect(page.getByRole("heading")).toHaveText("Search");
  await expect(page).toSurviveBack({ allowRead: ["/api/search"] });
  await expect(page.getByRole("heading")).toHaveText("Search");

  const other = await context.newPage();
  await other.goto("/search");
  expect(await failure(expect(other).toSurviveBack())).toMatch(
    /nothing to go by\. The page was refused POST \/api\/search/,
  );
  expect(await failure(expect(other).toSurviveBack({ allowReads: [] }))).toMatch(/has no option "allowReads"/);
});

test(
  "audit --from opens the routes of a session that nothing links to",
  longOnly(),
  async ({ page, site, navscope: recorded }, info) => {
    for (const path of ["/plain/a", "/plain/unlinked", "/plain/logout"]) await page.goto(path);
    await recorded.save(info.outputPath("visit.navscope.json"));
    site.requests.length = 0;
    const flags = ["--from", info.outputPath("visit.navscope.json"), "--json", "--output", info.outputPath("audit")];
    const { stdout } = await navscope("audit", `${site.origin}/plain/a`, "--device", "Desktop Chrome", ...flags);
    expect(JSON.parse(stdout).coverage.pages).toContain("/plain/unlinked");
    expect(site.requests).not.toContain("GET /plain/logout");
  },
);
