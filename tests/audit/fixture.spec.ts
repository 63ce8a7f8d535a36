import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { test as recorded } from "navscope/playwright";
import { mergeTests } from "@playwright/test";
import { requireBrowser } from "../support/browsers.ts";
import { projectRoot, runPlaywright, start } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { sized } from "../support/size.ts";
import { expect, runGenerated, serveBugShop, test as auditing } from "./auditing.ts";

const test = mergeTests(auditing, recorded);

test("navscope.audit goes on from where the test has got to, and its test takes the same way", async ({
  page,
  navscope,
  using,
}, info) => {
  const { origin } = await using(
    servePages({
      "/": `<input type="password" id="password"><button onclick="sessionStorage.user = password.value; location = '/in'">Enter</button>`,
      "/in": `<h1>Inside</h1><button onclick="sessionStorage.user && history.pushState(null, '', '/in')">Refresh</button>`,
    }),
  );
  await page.goto(origin);
  await page.locator("input").fill("opensesame");
  await page.getByRole("button").click();
  await expect(page.getByRole("heading")).toHaveText("Inside");

  const { findings, report } = await navscope.audit();
  expect(findings).toMatchObject([{ rule: "duplicate-entry", steps: ["Open /in", 'Click button "Refresh"'] }]);
  expect(info.attachments.map(({ name }) => name)).toContain("duplicate-entry.spec.ts");
  expect(await navscope.entries()).toHaveLength(2);
  expect(await readFile(findings[0].test, "utf8")).not.toContain("opensesame");
  expect(Object.values(await runGenerated(dirname(report), origin, { NAVSCOPE_PASSWORD: "any" }))).toEqual(["failed"]);
  await expect(navscope.audit({ maxTime: 0 })).rejects.toThrow("maxTime must be a number from 1");
});

function findingsIn({ suites = [], specs = [] }) {
  const own = specs
    .flatMap(({ tests }) => tests[0].results[0].attachments)
    .filter(({ name }) => name === "navscope-audit");
  const read = ({ body }) => JSON.parse(Buffer.from(body, "base64").toString()).findings;
  return [
    ...own.flatMap(read).map(({ rule, steps }) => [rule, ...steps].join("; ")),
    ...suites.flatMap(findingsIn),
  ].sort((a, b) => a.localeCompare(b));
}

for (const title of sized([], ["two shards, merged, give the findings of one run"])) {
  test(`${title} @long`, async ({ using }, info) => {
    test.setTimeout(600_000);
    const cwd = `${projectRoot}examples/audit`;
    const env = { BASE_URL: (await using(serveBugShop())).origin, NAVSCOPE_CHROMIUM: requireBrowser("chromium") };
    const cli = (args, more) =>
      start(process.execPath, [`${projectRoot}node_modules/@playwright/test/cli.js`, ...args], {
        cwd,
        env: { ...env, ...more },
      }).done;
    await runPlaywright(cwd, [], { ...env, OUTPUT: info.outputPath("whole") });
    const whole = findingsIn(JSON.parse(await readFile(info.outputPath("whole", "report.json"), "utf8")));
    expect(whole).toEqual([expect.stringMatching(/^back-trap/), expect.stringMatching(/^stale-title/)]);

    for (const shard of [1, 2]) {
      const args = [
        "test",
        `--shard=${shard}/2`,
        "--reporter=blob,line",
        `--output=${info.outputPath(`shard-${shard}`)}`,
      ];
      const { stdout } = await cli(args, { PLAYWRIGHT_BLOB_OUTPUT_FILE: info.outputPath("blobs", `${shard}.zip`) });
      expect(stdout).toContain("1 failed");
    }
    const merged = await cli(["merge-reports", "--reporter=json", info.outputPath("blobs")]);
    expect(findingsIn(JSON.parse(merged.stdout))).toEqual(whole);
  });
}

test("navscope.audit rejects at an obstacle, and names the option that gets past it @long-only", async ({
  navscope,
  using,
}) => {
  const html = `<script>fetch("/rpc", { method: "POST" }).then(() => (document.body.innerHTML = "<button>Hello</button>"))</script><body>`;
  const { origin } = await using(servePages({ "/": html }));
  await expect(navscope.audit({ url: origin })).rejects.toThrow("pass learnReads");
  const { coverage } = await navscope.audit({ url: origin, learnReads: true });
  expect(coverage).toMatchObject({ warnings: [], writes: [{ method: "POST", route: "/rpc" }] });
});
