import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { locateFile } from "../../node/repository/locate-file.ts";
import { markKnown, parseBaseline } from "../../output/reports/baseline.ts";
import { Blamer } from "../../session/findings/blame.ts";
import { describeSource } from "../../session/findings/describe-finding.ts";
import { partsOf, withoutRules } from "../../session/findings/group.ts";
import { diagnose } from "../../session/findings/index.ts";
import { rules } from "../../session/rules/list.ts";
import { parseStack } from "../../session/stacks/parse.ts";
import { readCall } from "../../session/stacks/read-call.ts";
import { mapFrame } from "../../session/stacks/source-map.ts";
import { LogWriter } from "./log.ts";

const APP = [
  "function go(url) {",
  'history.pushState({}, "", url);',
  "}",
  "go(link.href);",
  'go("/login");',
  'go("/plans");',
];
const [LINK, GUARD, PAYWALL] = [4, 5, 6];

const through = (line) => ({
  stack: `    at go (https://shop.test/src/app.js:2:1)\n    at https://shop.test/src/app.js:${line}:1`,
});
const findingsIn = ({ events }, lines = APP) =>
  diagnose(events, { resolveStack: (stack) => parseStack(stack).map((frame) => mapFrame(frame, { lines })) });
const rulesIn = (findings) => findings.map(({ rule, also = [] }) => [rule, ...also].join(" "));
const knownIn = (findings, saved) =>
  markKnown(findings, parseBaseline(JSON.parse(JSON.stringify({ findings: saved })))).map(({ known }) => known);

function pushOnLoad(options = {}) {
  const log = new LogWriter();
  log.write("push", "/", options);
  return log;
}

function trap(log, from, to, line) {
  log.click();
  log.write("push", from, through(LINK));
  log.write("push", to, through(line));
  log.traverse(-1);
  log.write("push", to, through(line));
  return log;
}

test("one push as a page loads is one finding, also where it has no line", () => {
  for (const options of [{}, { stack: "    at K (https://shop.test/assets/index-D1wrgTda.js:1:9000)" }])
    expect(rulesIn(diagnose(pushOnLoad(options).events))).toEqual(["duplicate-entry skippable-entry"]);
});

test("two calls that go wrong in one way each stay two findings", () => {
  const log = new LogWriter();
  log.write("push", "/welcome", { line: 1 });
  log.click();
  log.write("push", "/welcome", { line: 2 });
  expect(rulesIn(diagnose(log.events))).toEqual(["duplicate-entry", "skippable-entry"]);
});

test("two bugs stay two at a line that healthy navigations pass too", () => {
  const log = new LogWriter();
  log.write("push", "/welcome");
  for (const path of ["/kettles", "/kettles"]) {
    log.add({ type: "click", element: { selector: "a", tag: "a" } });
    log.write("push", path, { during: log.events.length - 1 });
  }
  expect(rulesIn(diagnose(log.events))).toEqual(["duplicate-entry", "skippable-entry"]);
});

test("the rules that yield to a finding are in its `also`", () => {
  expect(rulesIn(findingsIn(trap(new LogWriter(), "/account", "/login", GUARD)))).toEqual([
    "back-trap skippable-entry",
  ]);
});

test("no rule yields to one that yields to it, however indirectly", () => {
  const above = (id, path) => {
    expect(path).not.toContain(id);
    for (const other of rules.find((rule) => rule.id === id).yieldsTo ?? []) above(other, [...path, id]);
  };
  for (const { id } of rules) above(id, []);
});

test("to ignore a rule hides what that rule finds, and neither what was folded under it nor its leader", () => {
  const folded = diagnose(pushOnLoad().events);
  expect(rulesIn(withoutRules(folded, ["duplicate-entry"]))).toEqual(["skippable-entry"]);
  expect(rulesIn(withoutRules(folded, ["skippable-entry"]))).toEqual(["duplicate-entry"]);
  expect(withoutRules(folded, ["duplicate-entry", "skippable-entry"])).toEqual([]);
  // A rule that yields has never had a finding of its own.
  expect(withoutRules(findingsIn(trap(new LogWriter(), "/account", "/login", GUARD)), ["back-trap"])).toEqual([]);
});

test("a baseline that knew a bug under any of its rules still knows it", () => {
  const folded = diagnose(pushOnLoad().events);
  for (const part of partsOf(folded[0])) expect(knownIn(folded, [part])).toEqual([true]);
  expect(knownIn(folded, [{ ...partsOf(folded[0])[0], rule: "entry-spam" }])).toEqual([undefined]);
});

test("each guard that calls one helper is a finding at its own line, which a baseline with the helper's knows", () => {
  const findings = findingsIn(trap(trap(new LogWriter(), "/account", "/login", GUARD), "/reports", "/plans", PAYWALL));
  expect(findings).toMatchObject(
    [GUARD, PAYWALL].map((line) => ({ source: { line }, via: [{ name: "go", line: 2 }] })),
  );
  expect(describeSource(findings[0]).at(-1)).toBe("via go (https://shop.test/src/app.js:2:1)");

  // As it was written before the helper moved down its file.
  const released = {
    rule: "back-trap",
    message: "Back from /login sends the user straight there again, so they cannot get out of it.",
    source: { name: "go", url: "http://localhost:3000/src/app.js", line: 40, column: 1 },
    code: { firstLine: 39, lines: APP.slice(0, 3) },
  };
  expect(knownIn(findings, [released])).toEqual([true, true]);
  expect(knownIn(findings, [findings[0]])).toEqual([true, undefined]);
});

test("a wrong page under a router is blamed on the page that called the helpers, and with no router on their write", () => {
  const frames = [
    { url: "src/navigation.js", line: 2, column: 1, call: "forwards" },
    { url: "src/navigation.js", line: 9, column: 1 },
    { url: "src/Wizard.jsx", line: 11, column: 1 },
  ];
  const blame = (historyState) => {
    const culprit = { cause: { stack: "stack" }, to: { historyState }, events: [] };
    const group = { rule: { id: "stale-view" } };
    return new Blamer(() => frames).blame(group, { culprit }).fields.source.url;
  };
  expect([blame({ idx: 1, key: "k", usr: null }), blame(null)]).toEqual(["src/Wizard.jsx", "src/navigation.js"]);
});

test.each([
  ['const go = (url) => history.§pushState({}, "", url);', "forwards"],
  [
    "function go(to: string, options = {}): void {\n  if (to) {\n    void router.§push(base + to, options);",
    "forwards",
  ],
  ["go(path) {\n  location.§href = path;", "forwards"],
  ["const go = url => §navigate(\n  url,\n);", "forwards"],
  ['§go("/login?next=" + encodeURIComponent(here));', "spells"],
  ["const find = (q) => history.§pushState(null, '', `?q=${q}`);", "spells"],
  ['function draw(state) {\n  history.§pushState(state, "", location.href);', undefined],
  ["function other(url) {}\nconst url = pick();\n§navigate(url);", undefined],
  ["function go(url) {\n  setTimeout(() => §navigate(next));", undefined],
  ["§go(", undefined],
])("the call in %j is read as %s", (code, expected) => {
  const before = code.slice(0, code.indexOf("§")).split("\n");
  expect(readCall(code.replace("§", "").split("\n"), before.length, before.at(-1).length + 1)).toBe(expected);
});

test("a position in a bundle with no map shows the code around it, and how to get a line", () => {
  const bundle = `${"a();".repeat(200)}history.pushState(0,"",u);${"b();".repeat(200)}`;
  const log = pushOnLoad({ stack: "    at K (https://shop.test/_next/static/chunks/main.js:1:809)" });
  const [where, code, caret, advice] = describeSource(findingsIn(log, [bundle])[0]);
  expect(where).toBe("at K (https://shop.test/_next/static/chunks/main.js:1:809), unmapped");
  expect(code.slice(caret.indexOf("^"))).toMatch(/^pushState\(0,"",u\);(b\(\);){5}/);
  expect(code.length).toBeLessThan(130);
  expect(advice).toContain("productionBrowserSourceMaps");
});

test("a line far down a script with no map is a bundle's, and may be its router's", () => {
  const [finding] = diagnose(pushOnLoad({ line: 39_287 }).events);
  expect([finding.source, finding.unmapped.line]).toEqual([undefined, 39_287]);
});

test("in a terminal a line is a path from the working folder, if that file has the line", () => {
  const folder = mkdtempSync(join(tmpdir(), "navscope-"));
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  onTestFinished(() => (cwd.mockRestore(), rmSync(folder, { recursive: true })));
  mkdirSync(join(folder, "src"));
  const [finding] = findingsIn(trap(new LogWriter(), "/account", "/login", GUARD));
  const places = () => describeSource(finding, locateFile).filter((line) => /^(at|via) /.test(line));

  writeFileSync(join(folder, "src/app.js"), APP.join("\n"));
  expect(places()).toEqual([`at ${join("src", "app.js")}:5:1`, `via go (${join("src", "app.js")}:2:1)`]);
  writeFileSync(join(folder, "src/app.js"), "other();\n".repeat(9));
  expect(places()[0]).toBe("at https://shop.test/src/app.js:5:1");
});
