import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { LogWriter } from "./log.ts";

const folder = mkdtempSync(join(tmpdir(), "navscope-check-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, write, head = {}) {
  const log = new LogWriter();
  write(log);
  writeFileSync(join(folder, name), JSON.stringify({ format: "navscope", version: 1, ...head, events: log.events }));
}

const stacks = {
  raw: [
    { url: "node_modules/router.js", line: 1, column: 1, library: true },
    { name: "open", url: "src/menu.ts", line: 12, column: 5 },
  ],
};
save("clean", (log) => log.write("replace", "/a"));
save("info", (log) => log.write("push", "/a"));
save("warning", (log) => [log.click(), log.write("push", "/", { stack: "raw" })], { stacks });
save("error", (log) =>
  log.add({ type: "callerror", call: "\u001b[2J", outcome: "threw", error: { name: "DataCloneError", message: "" } }),
);

const check = (...args) =>
  spawnSync(process.execPath, [resolve("dist/lib/node/cli/main.js"), "check", ...args], {
    cwd: folder,
    encoding: "utf8",
  });

test("it prints each finding with its mapped line, its proof and its fix", () => {
  expect(check("warning", "clean")).toMatchObject({
    status: 1,
    stdout: `warning
  warning duplicate-entry
    / is in the history twice in a row, so the first press of Back seems to do nothing.
    at open (src/menu.ts:12:5)
    Seen in: push /
    Fix: Replace the entry, or do nothing, when the destination is where the user already is.
    Id: b1efd991. More on this rule: ${relative(realpathSync(folder), "docs/rules/duplicate-entry.md")}

1 warning in 2 files.
`,
  });
});

test("--json gives the findings of all files", () => {
  expect(JSON.parse(check("info", "error", "--json").stdout)).toMatchObject({
    findings: [
      { file: "info", rule: "skippable-entry", severity: "info", count: 1, navigations: ["d:2"], source: { line: 1 } },
      { file: "error", rule: "unstorable-state" },
    ],
  });
});

test.each([
  ["clean --fail-on info", 0],
  ["info", 0],
  ["info --fail-on info", 1],
  ["warning --fail-on error", 0],
  ["error --fail-on error", 1],
  ["warning error --ignore duplicate-entry", 1],
  ["warning error --ignore duplicate-entry --ignore back-trap,unstorable-state", 0],
])("check %s exits with %i", (args, status) => expect(check(...args.split(" ")).status).toBe(status));

test.each([
  ["", "needs a FILE"],
  ["warning missing", "missing: There is no such file"],
  ["clean --ignore typo", '"typo". Use one of duplicate-entry'],
  ["clean --fail-on fatal", "info, warning, error"],
])("check %s is refused with one message", (args, message) => {
  const { status, stdout, stderr } = check(...args.split(" ").filter(Boolean));
  expect([status, stdout, stderr.trim().split("\n")]).toEqual([2, "", [expect.stringContaining(message)]]);
});

test("text from a file cannot control the terminal", () => {
  expect(check("error").stdout).toContain("\\u001b[2J");
});
