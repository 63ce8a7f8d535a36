import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { AXE, findViolations } from "../panel/looks.ts";
import { navscope, projectRoot } from "../support/command.ts";
import { longOnly } from "../support/size.ts";
import { expect, expectFailsThenPasses, rulesOf, test } from "./auditing.ts";
import { serveSmallApp } from "./small-app.ts";

const DESKTOP = ["--device", "Desktop Chrome"];

test("verify tells a fix from a bug that stays, a new bug, and a step that cannot be taken", async ({
  audit,
  using,
  page,
}, info) => {
  const { origin, state } = await using(serveSmallApp());
  await mkdir(info.outputPath("node_modules"), { recursive: true });
  await symlink(projectRoot, info.outputPath("node_modules/navscope"), "junction");
  const { folder, findings } = await audit(origin, "--route", "/", ...DESKTOP);
  expect(rulesOf({ findings })).toEqual(["back-trap"]);
  const [{ id, session, test: spec }] = findings;
  const verify = (change, ...args) => (Object.assign(state, change), navscope("verify", "--output", folder, ...args));

  expect(await verify({}, id)).toMatchObject({ code: 1, stdout: expect.stringContaining("Still there: back-trap") });
  expect(await verify({ traps: false }, session)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("1 of 1 finding fixed"),
  });
  expect((await verify({ repeats: true })).code).toBe(1);
  expect(await verify({ isDown: true })).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('Step 2 could not be taken: Click button "Check out"'),
  });
  expect(await verify({ isDown: false, repeats: false, traps: true }, "0000")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(id),
  });

  const config = info.outputPath("navscope.config.json");
  await writeFile(config, JSON.stringify({ accept: [{ id, reason: "Meant" }] }));
  expect(await navscope("check", session, "--config", config)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Accepted: Meant"),
  });

  const code = await readFile(spec, "utf8");
  expect(code).toContain('from "navscope/playwright"');
  expect(code.trimEnd().split("\n").length, code).toBeLessThanOrEqual(25);
  await expectFailsThenPasses(folder, origin, () => ((state.traps = false), origin));

  await page.goto(pathToFileURL(`${folder}/report.html`).href);
  await expect(page.getByRole("table")).toContainText("errorBack from /login");
  await page.evaluate(AXE);
  for (const [colorScheme, width] of [
    ["light", 1200],
    ["dark", 360],
  ]) {
    await Promise.all([page.emulateMedia({ colorScheme }), page.setViewportSize({ width, height: 800 })]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    expect(await page.evaluate(findViolations)).toEqual([]);
  }
  await page.getByRole("button", { name: "after step 2" }).click();
  await expect(page.locator(":popover-open img")).toBeVisible();
});

test("a page's first visit finds a lost search, and --route keeps to its pages @obstacle", async ({ audit, using }) => {
  const { origin } = await using(serveSmallApp());
  const { findings, coverage } = await audit(origin, "--route", "/customers", ...DESKTOP);
  expect(findings).toMatchObject([{ rule: "state-lost", route: "/customers" }]);
  expect(coverage.routes.filter(({ route }) => /orders|invoices/.test(route))).toMatchObject([
    { tried: 0 },
    { tried: 0 },
  ]);
  expect(await audit(origin, "--route", "/no/*", ...DESKTOP)).toMatchObject({
    code: 2,
    coverage: { obstacle: { kind: "inconclusive" } },
  });
});

test(
  "runs with --resume add up to a whole one, and drop the findings that are fixed",
  longOnly(),
  async ({ using }, info) => {
    test.setTimeout(300_000);
    const { origin, state } = await using(serveSmallApp());
    const run = async (...flags) =>
      JSON.parse(
        (await navscope("audit", origin, "--json", "-o", info.outputPath("audit"), ...DESKTOP, ...flags)).stdout,
      );
    const triedIn = ({ coverage }) => coverage.routes.map(({ route, tried }) => [route, tried]);
    const whole = await run();
    expect(rulesOf(whole)).toEqual(["back-trap", "state-lost"]);
    const part = ["--resume", "--max-time", `${Math.ceil(whole.coverage.seconds / 3)}`];
    let last = await run(...part);
    expect(last.coverage.ended).toBe("time");
    while (last.coverage.ended !== "done") last = await run("--resume");
    expect([rulesOf(last), triedIn(last)]).toEqual([rulesOf(whole), triedIn(whole)]);
    state.traps = false;
    expect(rulesOf(await run("--resume"))).toEqual(["state-lost"]);
  },
);

test("a script that hijacks Back only for a visitor from a search is found", longOnly(), async ({ audit, using }) => {
  const { origin } = await using(serveSmallApp({ traps: false, forgets: false, hijacks: true }));
  const { findings } = await audit(origin, ...DESKTOP);
  expect(findings[0]).toMatchObject({
    rule: "back-hijack",
    steps: expect.arrayContaining([expect.stringContaining("as from a search engine")]),
  });
});
