import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { readOptions } from "../../node/playwright/test-back/options.ts";
import NavscopeReporter from "../../node/reporter/index.ts";
import { joinCoverage, joinFindings } from "../../node/reporter/join-run.ts";
import { readReached } from "../../node/audit/start/read-reached.ts";
import { positionKeyOf } from "../../session/findings/identity.ts";

const folder = await mkdtemp(join(tmpdir(), "navscope-reporter-"));
afterAll(() => rm(folder, { recursive: true, force: true }));

function met(rule, title, { line = 1, steps = 2, severity = "warning", call } = {}) {
  const source = { url: "http://localhost:1/app.js", line, column: 1 };
  const ledBy = [{ title, file: "a.spec.ts", line: 1 }];
  const finding = {
    rule,
    severity,
    message: `Back to /a, in ${title}.`,
    fix: "",
    count: 1,
    navigations: [],
    source,
    ledBy,
    addToTest: [],
    steps: Array(steps).fill("Back"),
  };
  return { finding, causes: [positionKeyOf(finding), ...(call ? [call] : [])], route: "/a" };
}

const record = (fields) => ({
  version: 1,
  origin: "http://localhost:1",
  tried: ["/a"],
  skipped: [],
  warnings: [],
  findings: [],
  sessionOf: () => undefined,
  ...fields,
});

test("a cause that several tests met is one finding, as the test with the fewest steps saw it", () => {
  const findings = [
    met("state-lost", "long", { steps: 5 }),
    met("state-lost", "short"),
    met("state-lost", "other", { line: 9 }),
  ];
  const joined = joinFindings(findings.map((one) => record({ findings: [one] })));
  expect(joined.map(({ finding }) => [finding.count, finding.ledBy.map(({ title }) => title)])).toEqual([
    [2, ["short", "long"]],
    [1, ["other"]],
  ]);
});

test("two rules that two tests saw in one call are one finding, under the more telling rule", () => {
  const findings = [
    met("duplicate-entry", "first", { call: "push" }),
    met("back-trap", "second", { severity: "error", call: "push" }),
  ];
  const joined = joinFindings(findings.map((one) => record({ findings: [one] })));
  expect(joined).toMatchObject([{ finding: { rule: "back-trap", also: ["duplicate-entry"], ledBy: { length: 2 } } }]);
});

test("a finding that was folded under an ignored rule takes its place", () => {
  const lead = met("forward-lost", "first");
  const { ledBy: _, ...folded } = met("duplicate-entry", "first").finding;
  Object.assign(lead.finding, { also: ["duplicate-entry"], folded: [folded] });
  const joined = joinFindings([record({ findings: [JSON.parse(JSON.stringify(lead))] })], ["forward-lost"]);
  expect(joined).toMatchObject([{ finding: { rule: "duplicate-entry", ledBy: [{ title: "first" }] } }]);
});

test("a route is given by a page that still exists and has lost no secret", () => {
  const records = [
    record({ tried: ["/orders/1", "/orders/1"], skipped: [{ reason: "used-up", path: "/orders/1" }] }),
    record({ tried: ["/orders/2?t=[omitted]", "/orders/33333333333333333"] }),
  ];
  expect(joinCoverage(records, 2, []).routes).toEqual([
    { route: "/orders/:id", path: "/orders/33333333333333333", tried: 4, tests: 2, findings: 0 },
  ]);
});

async function runWith(options, ...bodies) {
  const written = [];
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockImplementation((text) => written.push(text) > 0),
  );
  const reporter = new NavscopeReporter({ configDir: folder, ...options });
  for (const body of bodies) {
    const attachments = [{ name: "navscope-back", body: Buffer.from(JSON.stringify(body)) }];
    reporter.onTestEnd({ title: "a test", titlePath: () => [] }, { status: "passed", attachments });
  }
  const { status = "passed" } = (await reporter.onEnd({ status: "passed" })) ?? {};
  for (const spy of spies) spy.mockRestore();
  return { status, printed: written.join("") };
}

test("a run fails only when asked to, and then not for what the baseline has", async () => {
  const [known, fresh] = [
    record({ findings: [met("state-lost", "a")] }),
    record({ findings: [met("stale-title", "b")] }),
  ];
  const baseline = "first/findings.json";
  expect((await runWith({ output: "first" }, known)).status).toBe("passed");
  expect((await runWith({ failOn: "warning" }, known)).status).toBe("failed");
  expect((await runWith({ baseline }, known)).status).toBe("passed");
  expect((await runWith({ baseline }, known, fresh)).status).toBe("failed");
  expect(await runWith({ baseline: "absent.json" }, known)).toEqual({
    status: "failed",
    printed: expect.stringContaining("absent.json: There is no such file."),
  });
  expect(await readReached([join(folder, baseline)], "http://localhost:2")).toEqual(["/a"]);
});

test("the reporter takes a rule's severity and the accepted findings from the config beside Playwright's", async () => {
  const configDir = await mkdtemp(join(folder, "configured-"));
  const findings = [met("state-lost", "a"), met("stale-title", "b")];
  findings[1].finding.id = "1234abcd";
  const run = () => runWith({ configDir, failOn: "warning" }, record({ findings }));
  expect((await run()).status).toBe("failed");
  const config = { rules: { "state-lost": "info" }, accept: [{ id: "1234abcd", reason: "Meant" }] };
  await writeFile(join(configDir, "navscope.config.json"), JSON.stringify(config));
  expect(await run()).toEqual({ status: "passed", printed: expect.stringMatching(/Accepted: Meant/) });
});

test("a run of which nothing can be read is not said to have no findings", async () => {
  const { status, printed } = await runWith({ failOn: "error" }, { version: 99 });
  expect(status).toBe("failed");
  expect(printed).toMatch(/“a test” could not be read[^]*Back was tried after no test/);
  expect(printed).not.toContain("No findings");
});

test("a session gives its paths to an audit on another host, and any other file is refused by name", async () => {
  const paths = await readReached(["tests/fixtures/session-v3.navscope.json"], "http://localhost:2");
  expect(paths.length).toBeGreaterThan(1);
  expect(paths.filter((path) => !path.startsWith("/") || path.includes("redacted"))).toEqual([]);
  await writeFile(join(folder, "audit.json"), '{ "findings": [], "coverage": { "routes": [{ "route": "/" }] } }');
  await expect(readReached([join(folder, "audit.json")], "")).rejects.toThrow(
    /audit\.json: It is neither a session file nor/,
  );
  await expect(readReached([join(folder, "absent")], "")).rejects.toThrow(/absent: There is no such file/);
});

test.each([
  ["yes", /cannot be "yes"/],
  [{ allowPost: true }, /has no option "allowPost"/],
  [{ allowRead: "/graphql" }, /allowRead takes a list/],
  [{ timeout: 0 }, /timeout must be from 1/],
])("testBack refuses %j", (given, message) => {
  expect(() => readOptions("testBack", given)).toThrow(message);
});
