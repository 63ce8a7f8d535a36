import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { placeFinding } from "../../node/repository/place-finding.ts";
import { Repository } from "../../node/repository/repository.ts";
import { describeLostReach, markKnown, parseBaseline } from "../../output/reports/baseline.ts";
import { lineHash } from "../../output/reports/line-hash.ts";
import { findingsAsMarkdown } from "../../output/reports/markdown.ts";
import { findingsAsSarif } from "../../output/reports/sarif.ts";

const released = JSON.parse(readFileSync("tests/fixtures/baseline-v1.json", "utf8"));
const on = (route) => ({ ...released.findings.find(({ message }) => message.startsWith(route)), route });
const knownOf = (findings, baseline = released) =>
  markKnown(findings, parseBaseline(baseline)).map(({ known }) => known ?? false);
const moved = (finding, source, lines) => ({
  ...finding,
  stack: undefined,
  source: { ...finding.source, url: finding.source.url.replace(/:\d+/, ":1"), ...source },
  code: lines && { firstLine: source.line, lines },
});
const PUSH = 'history.pushState(null, "", location.href);';

test("a released baseline knows its findings under other names, at other lines and on another port", () => {
  const rebuilt = [
    moved(on("/mapped"), { name: "K", line: 9 }, [PUSH]),
    moved(on("/bare"), { name: "t", line: 1, column: 84 }, ['let n=1;function t(){history.pushState(null,"",n)}']),
    moved(on("/inline"), { name: "redone", line: 6 }),
    { ...on("/plain"), source: undefined, code: undefined, unmapped: { url: "/x-A1b2c3d4.js", line: 1, column: 900 } },
  ];
  expect(knownOf(rebuilt)).toEqual([true, true, true, true]);
});

test("a copy of a known line is new, and so is a bug with no line on another page", () => {
  const copy = { ...moved(on("/mapped"), { name: "K", line: 20 }, [PUSH]), route: "/other" };
  const elsewhere = { ...on("/inline"), route: "/new", source: undefined };
  expect(knownOf([copy, on("/mapped"), elsewhere, on("/mapped")])).toEqual([false, true, false, true]);
});

test("a released baseline's finding is not taken for one on another page, whatever its button is named", () => {
  const message =
    "One press of “Yes / No” makes several entries, /polls and then /polls?a=1, so Back has to be pressed for each.";
  const baseline = { findings: [{ rule: "entry-spam", message }] };
  const found = ["/orders", "/polls"].map((route) => ({ rule: "entry-spam", route }));
  expect(knownOf(found, baseline)).toEqual([false, true]);
});

test("a released finding whose message has no path stays known", () => {
  const baseline = {
    findings: [{ rule: "history-flood", message: "The page wrote to history 80 times within 10 s." }],
  };
  expect(knownOf([{ rule: "history-flood", route: "/map" }], baseline)).toEqual([true]);
});

test("a finding stays known when another frame of its stack is blamed", () => {
  const { stack } = on("/plain");
  expect(knownOf([{ ...moved(on("/plain"), { line: 30 }, ["guard();"]), stack }])).toEqual([true]);
});

test("reaching half of a baseline's routes or fewer is said", () => {
  const baseline = parseBaseline(released);
  expect(describeLostReach(["/", "/bare"], baseline)).toMatch(/2 routes, where it had 5\. Not reached: \/inline, /);
  expect(describeLostReach(["/", "/bare", "/plain"], baseline)).toBeUndefined();
  expect(describeLostReach([], parseBaseline({ findings: [] }))).toBeUndefined();
});

test("a line's hash is the one that GitHub's upload gives it", () => {
  const lines = ["go();", "\tgo( );", ""];
  expect([1, 2].map((line) => lineHash(lines, line))).toEqual(["dc21a1fddfb60eab:1", "b7c7c0d83f5ad877:1"]);
  const repeated = Array(60).fill("go();");
  expect(lineHash(repeated, 3)).toBe(lineHash(repeated, 1).replace(":1", ":3"));
});

function monorepo(files) {
  const root = mkdtempSync(join(tmpdir(), "navscope-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  execFileSync("git", ["init", "--quiet"], { cwd: root });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return (folder, findings, caveats) => {
    const repository = new Repository(join(root, folder));
    const placeOf = (finding) => placeFinding(finding, repository);
    return JSON.parse(findingsAsSarif(findings, { version: "1.0.0", compared: false, placeOf, ...caveats }));
  };
}

const FILES = {
  ".gitignore": "dist\n",
  "apps/admin/src/refresh.js": "// Another app's file\nexport {};\n",
  "apps/web/dist/src/refresh.js": on("/mapped").code.lines.join("\n"),
  "apps/web/src/refresh.js": on("/mapped").code.lines.join("\n"),
  "apps/web/src/pages/orders/[id].vue": "<template></template>\n",
  "apps/web/src/router.ts": 'export const routes = [\n  { path: "/basket" },\n];\n',
  "apps/web/src/menu.tsx": '<a href="/basket" />\n',
  "apps/web/package.json": "{}\n",
};
const placesIn = (log) =>
  log.runs[0].results.map(
    ({
      locations: [
        {
          physicalLocation: { artifactLocation, region },
        },
      ],
    }) => `${artifactLocation.uri}:${region.startLine}`,
  );

test.each(["apps/web", "."])("SARIF written in %s has all that code scanning requires, from the root", (folder) => {
  const log = monorepo(FILES)(folder, [on("/mapped")]);
  const some = { text: expect.stringMatching(/^[^]{1,1024}$/) };
  expect(log).toMatchObject({ $schema: expect.stringContaining("sarif-2.1.0"), version: "2.1.0" });
  const [{ tool, results, invocations }] = log.runs;
  for (const rule of tool.driver.rules)
    expect(rule).toMatchObject({ shortDescription: some, fullDescription: some, help: some });
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe("duplicate-entry");
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "apps/web/src/refresh.js" },
    region: { startLine: 2, startColumn: 11, endLine: 2, endColumn: 46 },
  });
  expect(results[0].partialFingerprints.primaryLocationLineHash).toBe(lineHash(on("/mapped").code.lines, 2));
  expect(invocations).toMatchObject([{ executionSuccessful: true }]);
});

test("a finding with no line stands at its route's file, or at the app's package, as an alert of its own", () => {
  const lineless = ["/orders/:id", "/basket", "/help", "/team"].map((route) => ({ ...on("/inline"), route }));
  const log = monorepo(FILES)("apps/web", lineless);
  expect(placesIn(log)).toEqual([
    "apps/web/src/pages/orders/%5Bid%5D.vue:1",
    "apps/web/src/router.ts:2",
    "apps/web/package.json:1",
    "apps/web/package.json:1",
  ]);
  const { results } = log.runs[0];
  expect(results[1].message.text).toContain("It is shown here because this line names /basket.");
  expect(new Set(results.map((one) => one.partialFingerprints.primaryLocationLineHash)).size).toBe(4);
});

test("after an obstacle neither SARIF nor Markdown reads as a clean run", () => {
  const caveats = { obstacle: { message: "It led to a login." }, warnings: ["Little was reached."] };
  expect(monorepo(FILES)(".", [], caveats).runs[0].invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }, { level: "warning" }] },
  ]);
  expect(findingsAsMarkdown([], [], caveats)).toBe(
    "## Navscope: The app was not audited\n\n> It led to a login.\n\n> Little was reached.\n",
  );
});
