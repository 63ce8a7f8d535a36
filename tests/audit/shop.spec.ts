import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { rules } from "../../session/rules/list.ts";
import { navscope, projectRoot } from "../support/command.ts";
import { longOnly, sized } from "../support/size.ts";
import {
  THIS_PAGE_ONLY,
  expect,
  expectFailsEachTime,
  expectFailsThenPasses,
  rulesOf,
  runGenerated,
  serveBugShop,
  test,
} from "./auditing.ts";

test("a finding comes with its steps, a session that check agrees with, a report and a failing test", async ({
  audit,
  using,
  page,
}) => {
  const [buggy, fixed] = [await using(serveBugShop()), await using(serveBugShop({ fixed: true }))];
  const { code, folder, findings, coverage } = await audit(`${buggy.origin}/bugs/back-trap`, ...THIS_PAGE_ONLY);
  expect(code).toBe(1);
  expect(findings).toMatchObject([
    {
      rule: "back-trap",
      steps: ["Open /bugs/back-trap", 'Click button "Check out"', "Press Back"],
      source: { line: 20 },
      tried: { change: "With this push as a replace, Back reaches /bugs/back-trap.", fixed: true },
    },
  ]);
  expect(coverage).toMatchObject({ ended: "done", acts: 1, pages: ["/bugs/back-trap"] });

  const [{ steps: _steps, tried: _tried, session, test: spec, ...finding }] = findings;
  expect(JSON.parse((await navscope("check", session, "--json")).stdout).findings).toEqual([finding]);
  expect((await readFile(spec, "utf8")).match(/ from ".*"/g)).toEqual([' from "@playwright/test"']);
  await expectFailsThenPasses(folder, buggy.origin, fixed.origin);

  await page.goto(pathToFileURL(`${folder}/report.html`).href);
  await expect(page.getByRole("main")).toContainText("/bugs/back-trap:20:");
  for (const step of [1, 2, 3])
    await expect(page.getByRole("img", { name: `after step ${step}` })).toHaveJSProperty("naturalWidth", 960);
  await expect(page.locator(".route")).toHaveText(["/bugs/back-trap1 of 1 control triedback-trap"]);
  await page.getByRole("link", { name: "Open in the panel" }).click();
  await expect(page.getByRole("tab", { name: "Findings" })).toHaveText("Findings1");
});

test("a test for a bug of the back/forward cache turns that on", longOnly(), async ({ audit, using }) => {
  const [buggy, fixed] = [await using(serveBugShop()), await using(serveBugShop({ fixed: true }))];
  const result = await audit(`${buggy.origin}/bugs/stale-restore`, ...THIS_PAGE_ONLY);
  expect(rulesOf(result)).toEqual(["stale-restore"]);
  await expectFailsThenPasses(result.folder, buggy.origin, fixed.origin);
});

for (const title of sized([], ["from its first page, every bug of the shop is found, and none once they are fixed"])) {
  test(`${title} @long @alone`, async ({ audit, using }) => {
    test.setTimeout(5_000_000);
    const [buggy, fixed] = [await using(serveBugShop()), await using(serveBugShop({ fixed: true }))];
    // The shop's own /offers page fails to load on purpose, and has no fix.
    const flags = ["--max-time", "1200", "--exclude", "/offers"];
    const result = await audit(buggy.origin, ...flags);
    const onItsPage = result.findings.map(({ rule, also = [], steps, message }) =>
      [rule, ...also].find((id) => (steps + message).includes(`/bugs/${id}`)),
    );
    expect.soft(onItsPage.sort()).toEqual(rules.map(({ id }) => id).sort());
    await expectFailsThenPasses(result.folder, buggy.origin, fixed.origin);
    await expectFailsEachTime(result.folder, buggy.origin, 10);
    // There the switch for each fix is wired to nothing, so it can be left in the wrong state.
    const again = await audit(fixed.origin, ...flags, "--exclude", "Apply the fix");
    expect(again).toMatchObject({ code: 0, findings: [], coverage: { ended: "done" } });
  });
}

test("behind the shop's login, a journey lets it find a bug that it cannot reach alone @obstacle", async ({
  audit,
  using,
}) => {
  const { origin } = await using(serveBugShop());
  const flags = ["--exclude", "nav", "--depth", "0"];
  expect(await audit(`${origin}/account`, ...flags)).toMatchObject({
    code: 2,
    coverage: { obstacle: { kind: "login" } },
  });
  const login = ["--after", `${projectRoot}examples/journeys/login.journey.tsx`, "--set", "password=opensesame"];
  const { findings, folder } = await audit(`${origin}/account`, ...flags, ...login);
  expect(findings).toMatchObject([
    { rule: "duplicate-entry", steps: ["Open /account", 'Click button "Refresh my orders"'] },
  ]);
  expect(await readFile(findings[0].test, "utf8")).not.toContain("opensesame");
  expect(Object.values(await runGenerated(folder, origin, { NAVSCOPE_PASSWORD: "any" }))).toEqual(["failed"]);
});
