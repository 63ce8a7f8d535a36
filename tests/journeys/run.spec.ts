import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { serveShop } from "../../examples/shop/serve.ts";
import { apps, expect, test } from "../sessions/recordings.ts";
import { navscope, projectRoot, start, startNavscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";

const LOGIN = ["--allow-post", "--set", "password=opensesame"];

async function write(name, ...lines) {
  const path = test.info().outputPath(name);
  await writeFile(path, ['import { Back, Click, Expect, Visit } from "navscope/journey";', ...lines].join("\n"));
  return path;
}

test("a journey exported from the shop passes there, and fails at the right line on a changed shop", async ({
  recordApp,
  using,
}) => {
  test.slow();
  const path = test.info().outputPath("shop.journey.tsx");
  expect((await navscope("export", await recordApp("shop"), "--format", "journey", "-o", path)).code).toBe(0);
  const lines = (await readFile(path, "utf8")).split("\n").map((line) => line.trim());
  expect(lines.join()).not.toContain("opensesame");

  const passed = await navscope("run", path, ...LOGIN);
  expect(passed).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("steps passed.") });

  const changed = await using(apps.shop.serve(true));
  const failed = await navscope("run", path, "--base-url", changed.origin, ...LOGIN);
  const line = lines.indexOf('<Click link="Account" />') + 2;
  expect(failed.code).toBe(1);
  expect(failed.stdout).toContain(`shop.journey.tsx:${line}: Expect /login`);
  expect(failed.stdout).toContain("The URL is /signin, and not /login.");
  expect(failed.stdout).toMatch(new RegExp(`^> +${line} \\| +<Expect url="/login"`, "m"));
  expect(failed.stdout).toContain("push /account → /signin");
});

test("a journey whose steps pass still exits 1 for a finding, and --json prints only JSON", async ({ using }) => {
  const { origin } = await using(serveShop());
  const path = await write(
    "bug.tsx",
    'export default <><Visit url="/bugs/duplicate-entry" />{[1, 2].map(() => <Click button="Refresh prices" />)}</>;',
  );
  const { code, stdout } = await navscope("run", path, "--base-url", origin, "--json");
  expect(JSON.parse(stdout)).toEqual({
    findings: [expect.objectContaining({ rule: "duplicate-entry", source: expect.objectContaining({ line: 19 }) })],
    steps: 3,
  });
  expect(code).toBe(1);
});

test("steps go on in a page that the back/forward cache restored, and a throwing component is exit 2, whatever it left open", async ({
  using,
}) => {
  const { origin } = await using(
    servePages({ "/": '<h1>Home</h1><a href="/a">A</a> <a href="/b">B</a>', "*": "<h1>Other</h1>" }),
  );
  const path = await write(
    "throws.tsx",
    "async function* Tour() { setInterval(() => {}, 1000);",
    '  yield <><Click link="A" /><Back /><Expect url="/" heading="Home" /><Click link="B" /><Expect url="/b" /></>;',
    '  throw new Error("The database is down");',
    "}",
    "export default <Tour />;",
  );
  const { code, stdout, stderr } = await navscope("run", path, "--base-url", origin);
  expect(stderr).toMatch(/^navscope: .*throws\.tsx:4: In <Tour>: The database is down\n$/);
  expect(stdout).toMatch(/✓ Expect \/b\n$/);
  expect(code).toBe(2);
});

test("an error that nothing awaits is one line, and exit 2", async () => {
  const path = await write(
    "late.js",
    'setTimeout(() => { throw new Error("late"); });',
    "await new Promise(() => {});",
  );
  expect(await navscope("run", path)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^navscope: .*late\.js:2: late\n$/),
  });
});

test("Ctrl+C stops an endless journey, with its findings so far", async ({ using }) => {
  test.skip(process.platform === "win32", "Windows cannot send Ctrl+C to one process.");
  const { origin } = await using(serveShop());
  const path = await write(
    "endless.tsx",
    "export default function* () {",
    '  yield <><Visit url="/bugs/duplicate-entry" />{[1, 2].map(() => <Click button="Refresh prices" />)}</>;',
    "  for (;;) yield <Expect url={/bugs/} />;",
    "}",
  );
  const { child, output, done } = startNavscope(["run", path, "--base-url", origin]);
  try {
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toContain("✓ Expect");
    child.kill("SIGINT");
    await expect.poll(() => child.exitCode).toBe(1);
    expect((await done).stdout).toMatch(/duplicate-entry[^]*The journey was stopped after \d+ steps\./);
  } finally {
    child.kill("SIGKILL");
  }
});

test("the help says that the file is run as code", async () => {
  expect((await navscope("run", "--help")).stdout).toContain("It runs the file as code, which replay never does");
});

test("a wrong or missing prop is a type error, and h() keeps literal types", async () => {
  const compiler = join(projectRoot, "node_modules/typescript/bin/tsc");
  const project = join(projectRoot, "tests/journeys/types");
  expect(await start(process.execPath, [compiler, "--project", project]).done).toMatchObject({ code: 0, stdout: "" });
});
