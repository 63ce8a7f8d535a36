import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { withConfig } from "../../node/cli/config-flags.ts";
import { loadConfig } from "../../node/config/load.ts";
import { parseConfig } from "../../node/config/parse.ts";
import { conclude } from "../../output/reports/verdict.ts";
import { applyPolicy, describeUnusedAccepts } from "../../session/findings/policy.ts";

function project(files) {
  const folder = mkdtempSync(join(tmpdir(), "navscope-config-"));
  mkdirSync(join(folder, "src"));
  for (const [name, text] of Object.entries({ "package.json": "{}", ...files }))
    writeFileSync(join(folder, name), text);
  return folder;
}

test.each([
  [{ maxtime: 5 }, 'maxtime is not a known key. Did you mean "maxTime"?'],
  [{ rules: { "back-trp": "off" } }, 'rules.back-trp is not a known key. Did you mean "back-trap"?'],
  [{ rules: { "back-trap": "warn" } }, 'rules.back-trap cannot be "warn". Did you mean "warning"?'],
  [{ accept: [{ id: "1234abcd" }] }, "accept.0.reason is missing."],
  [{ seed: "1" }, "seed must be a number."],
  [[], "The config must be an object."],
])("a mistake in %j gets its key and the nearest valid one", (config, message) => {
  expect(() => parseConfig(config, ".")).toThrow(message);
});

test("a config in TypeScript is found from a folder below it, and its paths are from its own", async () => {
  const text = `import { defineConfig } from "navscope/config"; const seed: number = 7; export default defineConfig({ seed, output: "out" });`;
  const folder = project({ "navscope.config.ts": text });
  const { seed, output } = await loadConfig(undefined, join(folder, "src"));
  expect([seed, resolve(output)]).toEqual([7, join(folder, "out")]);
});

test("JSON with a byte order mark is read, a missing file is named, and no file is no config", async () => {
  expect(await loadConfig(undefined, project({ "navscope.config.json": '\ufeff{ "seed": 2 }\r\n' }))).toEqual({
    seed: 2,
  });
  await expect(loadConfig("nowhere.json")).rejects.toThrow("There is no config file nowhere.json.");
  expect(await loadConfig(undefined, project({}))).toEqual({});
});

test("a flag wins over the config", () => {
  const options = {
    "max-time": { value: "N" },
    seed: { value: "N" },
    header: { value: "H", multiple: true },
    "no-pictures": {},
  };
  const config = { maxTime: 30, seed: 3, headers: { a: "b" }, pictures: false, url: "/" };
  expect(withConfig({ seed: "9" }, options, config)).toEqual({
    "max-time": "30",
    seed: "9",
    header: ["a=b"],
    "no-pictures": true,
  });
});

test("rules change severities, accepted findings fail nothing, and one that is gone is named", () => {
  const findings = [
    ["a", "back-trap", "error"],
    ["b", "stale-title", "warning"],
    ["c", "scroll-lost", "warning"],
  ].map(([id, rule, severity]) => ({ id, rule, severity }));
  const policy = {
    rules: { "stale-title": "info", "scroll-lost": "off" },
    accept: [
      { id: "a", reason: "Meant" },
      { id: "z", reason: "Old" },
    ],
  };
  const judged = applyPolicy(findings, policy);
  expect(judged).toMatchObject([
    { id: "a", accepted: "Meant" },
    { id: "b", severity: "info" },
  ]);
  expect([findings, judged].map((all) => conclude(all, {}).verdict)).toEqual(["findings", "passed"]);
  expect(describeUnusedAccepts(judged, policy)).toEqual([expect.stringContaining("z (“Old”)")]);
});
