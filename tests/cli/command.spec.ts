import { chromium } from "@playwright/test";
import { readFile, truncate, writeFile } from "node:fs/promises";
import { serve } from "../../node/serve.ts";
import { apps, expect, test } from "../sessions/recordings.ts";
import { requireBrowser } from "../support/browsers.ts";
import { navscope, projectRoot, startNavscope, stopRecording } from "../support/command.ts";
import { servePages } from "../support/pages.ts";

const FIXTURE = `${projectRoot}tests/fixtures/session-v1.navscope.json`;
const LOGIN = ["--allow-post", "--set", "password=opensesame"];

async function freePort() {
  const server = await serve(() => {});
  await server.close();
  return server.port;
}

test("--help lists each command with an example, and --version is the package's", async () => {
  const { code, stdout } = await navscope("--help");
  expect(code).toBe(0);
  for (const name of ["audit", "open", "record", "view", "check", "shrink", "replay", "run", "export"])
    expect(stdout).toContain(`  navscope ${name} `);
  expect((await navscope("replay", "-h")).stdout).toMatch(/--base-url URL[^]*Examples:/);
  const { version } = JSON.parse(await readFile(`${projectRoot}package.json`, "utf8"));
  expect(await navscope("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("bad usage and unreadable files exit with 2 and one plain line", async () => {
  const [huge, hostile] = [test.info().outputPath("huge.json"), test.info().outputPath("hostile.json")];
  await writeFile(huge, "");
  await truncate(huge, 500_000_001);
  await writeFile(hostile, '{"format":"navscope","version":"\\u001b[2J\\n"}');
  const cases = [
    [[], "A command is needed"],
    [["frobnicate"], 'There is no command "frobnicate"'],
    [["replay"], "replay needs a FILE"],
    [["replay", FIXTURE, "--fast"], "replay has no option --fast"],
    [["replay", FIXTURE, "--base-url"], "--base-url needs a value"],
    [["replay", FIXTURE, "--base-url", "javascript:alert(1)"], "is not an http or https URL"],
    [["replay", FIXTURE, "--set", "hunter2"], "--set takes NAME=VALUE."],
    [["replay", FIXTURE], "pass --set password=VALUE. Step 9 submits a POST to /account: pass --allow-post."],
    [["replay", FIXTURE, ...LOGIN, "--storage-state", FIXTURE], "not a Playwright storage state"],
    [["replay", FIXTURE, ...LOGIN, "--headed"], "There is no display"],
    [["export", FIXTURE, "--format", "pdf"], 'There is no format "pdf"'],
    [["export", FIXTURE, "--format", "html", "--output", `${huge}/x.html`], "Cannot write"],
    [["view", "absent.json"], "absent.json: There is no such file."],
    [["view", projectRoot], "It is a folder."],
    [["view", huge], "larger than the limit of 500 MB"],
    [["view", hostile], "wrong field at version"],
    [["record", "ftp://localhost"], "is not an http or https URL"],
    [["open", "localhost:1", "--browser", "lynx"], "--browser must be chromium or firefox"],
  ];
  for (const [args, message] of cases) {
    const { code, stdout, stderr } = await navscope(...[args].flat());
    expect({ args, code, stdout, stderr }).toEqual({
      args,
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(stderr).toMatch(/^navscope: \P{Cc}+\n$/u);
  }
});

test("replay of the version 1 file exits with 0 on the app, 1 on the changed one and 2 with no server", async ({
  using,
}) => {
  const on = async (origin) => navscope("replay", FIXTURE, "--base-url", origin, ...LOGIN);
  const same = await on((await using(apps.shop.serve())).origin);
  expect(same).toMatchObject({ code: 0, stderr: "" });
  expect(same.stdout).toMatch(/✓ {2}5 Back\n[^]*✓ 10 Reload\n\nThe replay matches the recording\.\n$/);

  const changed = await on((await using(apps.shop.serve(true))).origin);
  expect(changed.code).toBe(1);
  expect(changed.stdout).toMatch(
    /✗ {2}6 Click link "Account"[^]*≠ push \/account → \/login +push \/account → \/signin/,
  );

  const absent = await on(`localhost:${await freePort()}`);
  expect(absent).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Step 1 could not open .*ERR_CONNECTION_REFUSED/),
  });
});

test("--storage-state gives a replay its login", async ({ record, using }, info) => {
  const { origin } = await using(
    servePages({
      "/": `<button onclick="location = document.cookie.includes('user=ann') ? '/mine' : '/login'">Go</button>`,
    }),
  );
  const file = await record(origin, async (page) => {
    await page.context().addCookies([{ name: "user", value: "ann", url: origin }]);
    await page.context().storageState({ path: info.outputPath("state.json") });
    await page.getByText("Go").click();
    await page.waitForURL("**/mine");
  });
  expect((await navscope("replay", file)).code).toBe(1);
  expect((await navscope("replay", file, "--storage-state", info.outputPath("state.json"))).code).toBe(0);
});

for (const ending of ["Ctrl+C", "closing its window"])
  test(`record saves what was done in its browser on ${ending}, redacted`, async ({ using }, info) => {
    test.skip(ending === "Ctrl+C" && process.platform === "win32", "Windows has no way to send a child that signal.");
    const { origin } = await using(servePages({ "/": `<a href="/next?access_token=hunter2hunter2">Next</a>` }));
    const [port, output] = [await freePort(), info.outputPath("new/bug.navscope.json")];
    const recorder = startNavscope(["record", origin, "--output", output, "--debugging-port", String(port)]);
    try {
      await expect.poll(() => recorder.output.stderr).toContain("Recording");
      const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
      const page = browser
        .contexts()
        .flatMap((context) => context.pages())
        .find((one) => one.url().startsWith(origin));
      await page.getByText("Next").click();
      await page.waitForURL("**/next*");
      if (ending === "Ctrl+C") recorder.child.kill("SIGINT");
      else await page.close();
    } catch (error) {
      recorder.child.kill();
      throw error;
    }
    expect(await recorder.done).toMatchObject({
      code: 0,
      stdout: `Saved 2 navigations to ${output}. 1 secret was redacted.\n`,
    });
    expect(await readFile(output, "utf8")).toMatch(/"type":"click"[^]*access_token=__redacted_1__/);
  });

test("record stops by itself after --duration, and keeps secrets with --no-redact", async ({ using }, info) => {
  const { origin } = await using(
    servePages({ "/": `<script>history.replaceState(null, "", "/?token=hunter2")</script>` }),
  );
  const output = info.outputPath("bug.navscope.json");
  const run = await navscope("record", origin, "-o", output, "--headless", "--duration", "0", "--no-redact");
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("Secrets were not redacted.") });
  expect(await readFile(output, "utf8")).toContain("token=hunter2");
});

test("record and replay have the back/forward cache, as a user's browser does", async ({ using }, info) => {
  test.skip(process.platform === "win32", "Windows has no way to send a child Ctrl+C.");
  let restored = 0;
  const pages = {
    "/": `<h1>First</h1><script>
      onpageshow = ({ persisted }) => (persisted ? fetch("/restored") : setTimeout(() => (location = "/next"), 500));
    </script>`,
    "/next": "<h1>Next</h1><script>setTimeout(() => history.back(), 500)</script>",
  };
  const { origin } = await using(
    serve(({ url }, response) => {
      if (url === "/restored") restored++;
      response.writeHead(200, { "content-type": "text/html" }).end(pages[url]);
    }),
  );
  const env = { NAVSCOPE_CHROMIUM: requireBrowser("chromium") };
  const file = info.outputPath("cached.navscope.json");
  const recording = startNavscope(["record", origin, "--output", file], { env });
  await expect.poll(() => restored, { timeout: 60_000 }).toBe(1);
  await stopRecording(recording);
  await recording.done;
  const types = JSON.parse(await readFile(file, "utf8")).events.map(({ type }) => type);
  expect(types.filter((type) => type.startsWith("page"))).toEqual(["pagehide", "pagehide", "pageshow"]);
  expect(types).not.toContain("gap");
  expect(await startNavscope(["replay", file], { env }).done).toMatchObject({ code: 0 });
  expect(restored).toBe(2);
});
