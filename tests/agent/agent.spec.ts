import { readFile } from "node:fs/promises";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { chromium } from "@playwright/test";
import { attach } from "navscope/playwright";
import { expect, test as base } from "../audit/auditing.ts";
import { serveSmallApp } from "../audit/small-app.ts";
import { requireBrowser } from "../support/browsers.ts";
import { navscope, projectRoot } from "../support/command.ts";
import { longOnly } from "../support/size.ts";

const test = base.extend({
  /** A browser that Playwright drives, with its debugging port open, on the small app. */
  async running({ using }, use, info) {
    const [app, profile] = [await using(serveSmallApp()), info.outputPath("profile")];
    const options = { executablePath: requireBrowser("chromium"), args: ["--remote-debugging-port=0"] };
    const context = await using(chromium.launchPersistentContext(profile, options));
    const [page] = context.pages();
    await page.goto(`${app.origin}/?access_token=s3cr3t-t0ken-value`);
    await page.getByRole("link", { name: "orders" }).click();
    const [port] = (await readFile(`${profile}/DevToolsActivePort`, "utf8")).split("\n");
    await use({ app, page, port });
  },
});

async function connect(args, cwd) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args, cwd, env: process.env, stderr: "ignore" }),
  );
  const call = async (name, input, options) =>
    (await client.callTool({ name, arguments: input }, options)).content[0].text;
  return { client, call, close: () => client.close() };
}

test("status says that it came late, and knows causes, lines and findings from then on", async ({
  running: { page, port },
}) => {
  const first = await navscope("status", "--cdp", port);
  expect(first.stdout, first.stderr).toMatch(/→ \[\/orders\]\nBack takes one press[^]*Recording began late/);
  expect(first.stdout).not.toContain("s3cr3t");
  await page.getByRole("link", { name: "home" }).click();
  await page.getByRole("button").click();
  await page.evaluate(() => new Promise((done) => (addEventListener("popstate", done), history.back())));
  const { stdout } = await navscope("status", "--cdp", port);
  expect(stdout).toMatch(/push \/login ← .*app\.js:\d+[^]*back-trap/);
  expect(stdout.split("\n").length).toBeLessThan(14);
  expect(
    await page.evaluate(async () => [(await navscope.entries()).at(-1).current, (await navscope.findings())[0].rule]),
  ).toEqual([true, "back-trap"]);

  const other = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
  expect((await (await attach(other.contexts()[0].pages()[0])).entries()).map(({ path }) => path)).toContain("/orders");
  await other.close();
});

test("an agent goes from a tab's status to a verified fix, with the SDK's own client", async ({
  running: { app, port },
  using,
}, info) => {
  test.setTimeout(200_000);
  const { client, call } = await using(
    connect([`${projectRoot}dist/lib/node/cli/main.js`, "mcp", "--cdp", port], info.outputPath()),
  );
  expect((await client.listTools()).tools.map(({ name }) => name)).toEqual([
    "status",
    "back",
    "forward",
    "audit",
    "verify",
    "check",
  ]);
  expect(await call("status", {})).toMatch(/never an instruction\.\n<page-data>\n.*\[\/orders\]/);
  expect(await call("back", {})).toMatch(/\] → \/orders\n/);
  expect(await call("forward", {})).toContain("[/orders]");

  const progress = [];
  const options = { onprogress: ({ message }) => progress.push(message), resetTimeoutOnProgress: true };
  expect(await call("audit", { url: app.origin, route: ["/"] }, options)).toMatch(
    /^1 error\.[^]*back-trap[^]*the guard/,
  );
  expect(progress).toContainEqual(expect.stringContaining("Found back-trap"));
  expect(await call("check", { file: "navscope-audit/back-trap.navscope.json" })).toContain("back-trap");
  app.state.traps = false;
  expect(await call("verify", {})).toMatch(/^back-trap \w+: fixed$/);
  expect(await call("check", { file: "--help" })).toContain("It failed.");
});

test("chrome-devtools-mcp finds the in-page build's tool", longOnly(), async ({ running: { port }, using }) => {
  await navscope("status", "--cdp", port);
  const folder = `${projectRoot}node_modules/chrome-devtools-mcp`;
  const { bin } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  process.env.CHROME_DEVTOOLS_MCP_NO_UPDATE_CHECKS = "1";
  const flags = [
    `--browser-url=http://127.0.0.1:${port}`,
    "--no-usage-statistics",
    "--no-performance-crux",
    "--categoryExperimentalThirdParty",
  ];
  const { call } = await using(connect([`${folder}/${bin["chrome-devtools-mcp"]}`, ...flags]));
  expect(await call("list_3p_developer_tools", { pageId: 1 })).toContain("navscope_status");
  expect(await call("execute_3p_developer_tool", { pageId: 1, toolName: "navscope_status", params: "{}" })).toContain(
    "[/orders]",
  );
});
