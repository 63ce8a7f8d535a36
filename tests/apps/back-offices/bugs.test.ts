import { expect, test } from "vitest";
import { locateBugs, matchBug, PLANTED } from "./bugs.ts";
import { readSources } from "./build.ts";
import { movedRoute, placeBugs } from "./placement.ts";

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

test("A seed gives each section's code to one other section with the same form", async () => {
  const sections = JSON.parse((await readSources("antd")).get("sections.json"));
  const formOf = (path) => sections.find((section) => section.path === path).pages[0];
  const placements = [1, 2, 3].map((seed) => placeBugs(seed, sections, Object.keys(PLANTED.antd)));
  for (const placement of placements) {
    expect(new Set(Object.values(placement.sections)).size).toBe(sections.length);
    for (const [path, home] of Object.entries(placement.sections)) {
      expect(formOf(path)).toBe(formOf(home));
      expect(movedRoute(placement, `/${home}/:id`)).toBe(`/${path}/:id`);
    }
  }
  expect(new Set(placements.map((placement) => movedRoute(placement, "/invoices"))).size).toBe(3);
});
