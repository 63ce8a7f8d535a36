import { expect, test } from "vitest";
import { locateBugs, matchBug, PLANTED } from "./bugs.ts";
import { readSources } from "./build.ts";

const bugs = locateBugs(PLANTED.antd, await readSources("antd"));
const match = (rule, message, source) => matchBug(bugs, { rule, message, source })?.name;

test.each(Object.keys(PLANTED))("Each bug of the %s back office is marked in a file of its own", async (app) => {
  expect(new Set(locateBugs(PLANTED[app], await readSources(app)).map(({ file }) => file)).size).toBe(12);
});

test("A finding counts for a bug only with its rule and its route", () => {
  expect(match("stale-view", "Back to /contracts/7?tab=notes still shows “Cedar Row”.")).toBe("stale-record");
  expect(match("stale-title", "Back to /contracts/7 has the wrong title.")).toBeUndefined();
  expect(match("stale-view", "Back to /contracts still shows “Cedar Row”.")).toBeUndefined();
  expect(match("stale-view", "Back to /contracts/7/edit still shows “Cedar Row”.")).toBeUndefined();
});

test("A finding that names no route counts only with the bug's own line", () => {
  const { file, line } = bugs.find(({ name }) => name === "push-per-keystroke");
  const url = `http://localhost/${file}`;
  expect(match("entry-spam", "Typing makes 5 entries.", { url, line })).toBe("push-per-keystroke");
  expect(match("entry-spam", "Typing makes 5 entries.", { url, line: line + 1 })).toBeUndefined();
});
