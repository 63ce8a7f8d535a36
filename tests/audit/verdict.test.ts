import { expect, test } from "vitest";
import { judgeCompleteness } from "../../audit/obstacles/completeness.ts";
import { findingsAsMarkdown } from "../../output/reports/markdown.ts";
import { conclude, headline } from "../../output/reports/verdict.ts";

const finding = (severity, known) => ({ rule: "back-trap", severity, known, message: "", fix: "" });
const obstacle = (kind) => ({ obstacle: { kind, message: "Why." } });

test.each([
  [[], {}, "passed", "No findings"],
  [[finding("info")], {}, "passed", "1 info"],
  [[finding("error")], {}, "findings", "1 error"],
  [[finding("error")], obstacle("inconclusive"), "findings", "1 error"],
  [[finding("error", true)], obstacle("inconclusive"), "none", /^No verdict.*1 in the baseline/],
  [[finding("error")], obstacle("crashed"), "none", /^No verdict.*1 error/],
  [[], obstacle("login"), "none", "The app was not audited"],
  [[], { suspects: [{ rule: "scroll-lost" }] }, "passed", "Nothing confirmed. Suspected: scroll-lost"],
])("%j with %j comes to %s", (findings, caveats, expected, line) => {
  const { verdict, coverage } = conclude(findings, caveats);
  expect(verdict).toBe(expected);
  expect("obstacle" in coverage).toBe(verdict === "none");
  expect(headline(findings, coverage)).toMatch(line);
  if (caveats.obstacle) expect(findingsAsMarkdown(findings, [], coverage)).toContain("> Why.");
});

test.each([
  [{}, undefined],
  [{ menu: { routes: 4, visited: 1 } }, "Only 1 of the 4 routes"],
  [{ suspects: [{ rule: "back-trap", severity: "error" }] }, "back-trap is suspected"],
  [{ suspects: [{ rule: "scroll-lost", severity: "warning" }] }, undefined],
  [{ ended: "interrupted" }, "interrupted"],
])("an audit with %j is inconclusive for: %s", (more, cause) => {
  const stop = judgeCompleteness({ ended: "time", menu: { routes: 4, visited: 2 }, suspects: [], ...more }, true);
  expect(stop?.cause).toEqual(cause && expect.stringContaining(cause));
});
