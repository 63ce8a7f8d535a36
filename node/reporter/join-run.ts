import { describeSkipReason } from "../../audit/coverage.ts";
import type { ReportedFinding } from "../../output/reports/reported.ts";
import { withoutRules, withRulesOf } from "../../session/findings/group.ts";
import { groupByBug } from "../../session/findings/same-bug.ts";
import { plural } from "../../session/plain-text.ts";
import { pageKind } from "../../session/routes.ts";
import type { BackRecord } from "../playwright/test-back/record.ts";
import { isWholePath } from "../audit/start/read-reached.ts";

const EXAMPLES = 20;

type Reason = BackRecord["skipped"][number]["reason"];

/** One test's record, with a way to its attachments. */
export interface TestRecord<Session> extends BackRecord {
  sessionOf(name: string | undefined): Session | undefined;
}

export interface RunRoute {
  route: string;
  /** One of its pages, for `navscope audit --from`. */
  path: string;
  /** Counts of the steps to it that were judged, of the tests that made those, and of its findings. */
  tried: number;
  tests: number;
  findings: number;
}

/** What Back was tried on in a run, and what it was not. */
export interface RunCoverage {
  url: string;
  /** How many tests ran, and how many of them had a step judged. */
  tests: { ran: number; walked: number };
  pages: string[];
  routes: RunRoute[];
  skipped: { reason: Reason; count: number; examples: string[] }[];
  warnings: string[];
}

export interface Joined<Session> {
  finding: ReportedFinding;
  route: string;
  session: Session | undefined;
}

const union = <Item>(items: Item[]): Item[] =>
  Array.from(new Map(items.map((item) => [JSON.stringify(item), item])).values());

/** One for each cause, worst first: under its most telling rule, and as the test with the fewest steps to it saw it. */
export function joinFindings<Session>(records: TestRecord<Session>[], ignored: string[] = []): Joined<Session>[] {
  const all = records.flatMap((record) =>
    record.findings.flatMap(({ finding: met, causes, route, session }) =>
      withoutRules([met], ignored).map((own) => {
        // One that was folded under an ignored rule has taken that one's place.
        const { steps, ledBy, addToTest } = met;
        const keys = own.rule === met.rule ? causes : [own.id, ...causes.slice(1)];
        return { finding: { ...own, steps, ledBy, addToTest }, keys, route, session: record.sessionOf(session) };
      }),
    ),
  );
  return groupByBug(all).map((bug) => {
    const [{ finding, route, session }] = bug;
    const findings = bug.map((one) => one.finding);
    const count = findings.reduce((sum, one) => sum + (one.rule === finding.rule ? one.count : 0), 0);
    const ledBy = union(findings.flatMap((one) => one.ledBy ?? []));
    return { finding: { ...withRulesOf(finding, findings), count, ledBy }, route, session };
  });
}

function joinRoutes(records: BackRecord[], found: { route: string }[]): RunRoute[] {
  const routes = new Map<string, RunRoute & { isGone: boolean }>();
  for (const { tried, skipped } of records) {
    const counted = new Set<string>();
    const refused = skipped.filter(({ reason }) => reason === "refused").map(({ path }) => path);
    for (const [at, path] of [...tried, ...refused].entries()) {
      const route = pageKind(path);
      const isGone = !isWholePath(path) || skipped.some((one) => one.reason === "used-up" && one.path === path);
      const own = routes.get(route) ?? { route, path, tried: 0, tests: 0, findings: 0, isGone };
      routes.set(route, own);
      if (own.isGone === isGone ? path.length < own.path.length : own.isGone) Object.assign(own, { path, isGone });
      if (at >= tried.length) continue;
      own.tried++;
      if (!counted.has(route)) own.tests++;
      counted.add(route);
    }
  }
  return Array.from(routes.values(), ({ isGone: _, ...own }) => ({
    ...own,
    findings: found.filter(({ route }) => route === own.route).length,
  })).sort((a, b) => (a.route < b.route ? -1 : 1));
}

function joinSkips(records: BackRecord[]): RunCoverage["skipped"] {
  const all = records.flatMap(({ skipped }) => skipped);
  return union(all.map(({ reason }) => reason)).map((reason) => {
    const own = all.filter((one) => one.reason === reason);
    const names = union(
      own.map(({ path, detail }) => (path.startsWith("/") ? pageKind(path) : path) + (detail ? ` (${detail})` : "")),
    );
    return { reason, count: names.length, examples: names.slice(0, EXAMPLES) };
  });
}

export function joinCoverage(records: BackRecord[], ran: number, found: { route: string }[]): RunCoverage {
  const routes = joinRoutes(records, found);
  const warnings = records.flatMap((record) => record.warnings);
  const countOf = (warning: string): number => warnings.filter((other) => other === warning).length;
  return {
    url: records[0]?.origin ?? "",
    tests: { ran, walked: records.filter(({ tried }) => tried.length > 0).length },
    pages: routes.filter(({ tried }) => tried > 0).map(({ route }) => route),
    routes,
    skipped: joinSkips(records),
    warnings: union(warnings).map((warning) => `In ${plural(countOf(warning), "test")}: ${warning}`),
  };
}

export const describeRun = ({ tests, pages }: RunCoverage): string =>
  `Tried Back, Forward and Reload on ${plural(pages.length, "route")}, after ${tests.walked} of ${plural(tests.ran, "test")}.`;

const REASONS: Record<Reason, string> = {
  method: "the answer to a form, which is not sent again",
  origin: describeSkipReason("origin"),
  harmful: describeSkipReason("harmful"),
  excluded: describeSkipReason("excluded"),
  refused: "needs a request that the safety rules refuse",
  "used-up": "used up by its test, so what it shows was not judged",
};

export const describeLeftOut = ({ skipped }: RunCoverage): string[] =>
  skipped.map(
    ({ reason, count, examples }) =>
      `Skipped ${count}, ${REASONS[reason]}: ${examples.join(", ")}${count > examples.length ? ", …" : ""}`,
  );
