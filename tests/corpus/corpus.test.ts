import { describe, expect, test } from "vitest";
import { reportRecorded } from "../../output/bug-report.ts";
import { markKnown, parseBaseline } from "../../output/reports/baseline.ts";
import { findingsAsSarif } from "../../output/reports/sarif.ts";
import { partsOf } from "../../session/findings/group.ts";
import { diagnoseFile } from "../../session/findings/index.ts";
import { redactSession } from "../../session/redaction/redact-session.ts";
import { rules } from "../../session/rules/list.ts";
import { readCorpus, summarize } from "./corpus.ts";

const corpus = readCorpus();
const buggy = corpus.filter(({ expected }) => expected.length > 0);

describe("the findings of a recorded session, whole and redacted:", () => {
  test.each(corpus)("$title", ({ session, expected }) => {
    expect(summarize(session)).toEqual(expected);
    expect(summarize(redactSession(session))).toEqual(expected);
  });
});

test("the corpus has healthy sessions, and a buggy one for each rule", () => {
  const found = new Set(buggy.flatMap(({ session }) => diagnoseFile(session).map(({ rule }) => rule)));
  // Playwright's Chromium has no back/forward cache to miss.
  expect(rules.map(({ id }) => id).filter((id) => !found.has(id))).toEqual(["bfcache-miss"]);
  expect(corpus.length - buggy.length).toBeGreaterThan(100);
});

test("a finding is the same, parts and all, once it has been through JSON", () => {
  for (const finding of buggy.flatMap(({ session }) => diagnoseFile(session)))
    expect(partsOf(JSON.parse(JSON.stringify(finding)))).toEqual(partsOf(finding));
});

/** All that is derived from a session's findings, less their words. */
function derive(session, baseline) {
  const findings = diagnoseFile(session);
  const placeOf = () => ({ path: "a", lines: [], line: 1, because: "it is here" });
  const [{ results }] = JSON.parse(findingsAsSarif(findings, { placeOf })).runs;
  return {
    groups: findings.map((finding) =>
      partsOf(finding).map(({ id, route, variant, also }) => ({ id, route, variant, also })),
    ),
    sarif: results.map(({ message: _, ...result }) => result),
    known: markKnown(findings, baseline).map(({ known }) => known),
    tests: findings.map((finding) => reportRecorded(session, finding).test?.replace(/^\/\/.*\n/gm, "")),
  };
}

test("with nonsense for every message and fix, the groups, ids, SARIF, baselines and assertions are the same", () => {
  const baselines = buggy.map(({ session }) => parseBaseline({ findings: diagnoseFile(session) }));
  const deriveAll = () => buggy.map(({ session }, at) => derive(session, baselines[at]));
  const before = deriveAll();
  let count = 0;
  const nonsense = () => `/wibble/${count++} “wobble”, still disabled, twice.`;
  const variants = rules.flatMap((rule) => Object.values(rule.variants));
  const originals = variants.map((variant) => ({ ...variant }));
  try {
    for (const variant of variants) Object.assign(variant, { message: nonsense, fix: nonsense });
    expect(diagnoseFile(buggy[0].session)[0].message).toContain("wibble");
    expect(deriveAll()).toEqual(before);
  } finally {
    variants.forEach((variant, at) => Object.assign(variant, { fix: undefined }, originals[at]));
  }
  expect(before.flatMap(({ known }) => known)).not.toContain(undefined);
}, 60_000);
