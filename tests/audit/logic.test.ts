import fc from "fast-check";
import { expect, test } from "vitest";
import { BackOff } from "../../audit/safety/back-off.ts";
import { Skips } from "../../audit/coverage.ts";
import { reportRecorded } from "../../output/bug-report.ts";
import { diagnoseFile } from "../../session/findings/diagnose-file.ts";
import { LogWriter } from "../diagnoses/log.ts";
import { banOn, soundsHarmful } from "../../audit/safety/harm.ts";
import { pageKind } from "../../session/routes.ts";
import { shrink } from "../../audit/reproduce/shrink.ts";
import { writeAuditReport } from "../../output/reports/audit-report.ts";
import { markKnown, parseBaseline } from "../../output/reports/baseline.ts";
import { findingAsMarkdown } from "../../output/reports/markdown.ts";

const SITE = "https://shop.test";
const finding = {
  rule: "back-trap",
  severity: "error",
  message: "Back from /a fails.",
  navigations: [],
  fix: "",
  count: 1,
};

test.each([
  ["/products/12/", "/products/:id"],
  ["/orders/3f2b8c1e-0a4d-4e6f-9b7a-1c2d3e4f5a6b/lines", "/orders/:id/lines"],
  ["/#/items/4?sort=1", "/#/items/:id"],
  ["/about?x=1#team", "/about"],
])("%s is a page of the kind %s", (path, kind) => expect(pageKind(SITE + path)).toBe(kind));

test("words for signing out, deleting and paying are known however they are joined, and no others", () => {
  const harmful = ["Log out", "signOut", "/users/sign_out", "btn-delete", "Buy now", "Abmelden", "Place your order"];
  expect(harmful.filter((text) => !soundsHarmful(text))).toEqual([]);
  expect(["Payload", "Blog outline", "Orders", "Buyers' guide", "Sign in"].filter(soundsHarmful)).toEqual([]);
});

test("--exclude takes a name or a URL with a wildcard", () => {
  const link = { kind: "link", hints: "", element: { name: "Monthly report" }, leadsTo: `${SITE}/team/4/reports` };
  const ban = (pattern) => banOn(link, { origin: SITE, allowPost: false, exclude: [pattern] });
  expect(["monthly", "/team/*/reports", "/teams", "(["].map(ban)).toEqual([
    "excluded",
    "excluded",
    undefined,
    undefined,
  ]);
});

test("shrinking leaves exactly the steps that a bug needs, wherever they stand", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.integer({ min: 1, max: 199 }), { minLength: 1, maxLength: 3 }),
      async (picked) => {
        const needed = picked.toSorted((a, b) => a - b).map(String);
        const show = (steps) => {
          const names = steps.map(({ action }) => action.element?.name);
          const last = names.indexOf(needed.at(-1));
          if (!needed.every((name) => names.includes(name))) return undefined;
          return {
            steps: steps.slice(0, last + 1).map((step, from) => ({ ...step, from, url: SITE })),
            involved: [last],
          };
        };
        const clicks = Array.from({ length: 199 }, (_, at) => ({
          action: { kind: "click", element: { name: `${at + 1}` } },
        }));
        const short = await shrink(show([{ action: { kind: "visit", url: SITE } }, ...clicks]), async (steps) =>
          show(steps),
        );
        expect(short.steps.map(({ action }) => action.element?.name ?? action.kind)).toEqual(["visit", ...needed]);
      },
    ),
    { seed: 14, numRuns: 40 },
  ));

test("a baseline knows a finding on another origin and another line, and not one from other code", () => {
  const at = (origin, line, text) => ({
    ...finding,
    source: { url: `${origin}/cart.js`, line, column: 1 },
    code: { firstLine: line, lines: [text] },
  });
  const known = parseBaseline({ findings: [at(SITE, 4, "push(a)")] });
  const marked = markKnown([at("http://localhost:3000", 9, "  push(a)"), at(SITE, 4, "push(b)")], known);
  expect(marked.map((one) => one.known)).toEqual([true, undefined]);
  expect(() => parseBaseline([])).toThrow("It is not a baseline");
});

test("text from a page stays text in Markdown and in the report", () => {
  const text = '<img src=x> [a](https://evil.test) @all "\n# b';
  const odd = { ...finding, id: text, route: text, message: text, steps: [text], fix: text };
  expect(findingAsMarkdown(odd)).not.toMatch(/(?<!\\)[<[]|@all|^# b|https:\/\/(?<!\\:\/\/)/m);
  const coverage = {
    url: text,
    seed: 1,
    acts: 0,
    steps: 0,
    pages: [text],
    routes: [{ route: text, tried: 1, untried: 1, findings: 1 }],
    suspects: [{ rule: text, message: text, steps: [text] }],
    ended: "done",
    obstacle: { message: text },
    actionGets: [],
    writes: [{ method: "POST", route: text, count: 1 }],
    skipped: [{ reason: "hung", count: 1, examples: [text] }],
  };
  const links = { test: text, session: text, panel: text };
  expect(writeAuditReport([{ finding: odd, file: { events: [] }, links }], coverage)).not.toContain("<img");
});

test("what was skipped is named without the secrets in its URL", () => {
  const skips = new Skips();
  skips.add("hung", 'link "Next" on /reset?token=abc123def456&page=2');
  expect(skips.list()[0].examples).toEqual(['link "Next" on /reset?token=[omitted]&page=2']);
});

test("a finding from before a gap in the log keeps its steps, and one whose opening is lost has no test", () => {
  const log = new LogWriter();
  log.click();
  log.write("push", "/");
  const whole = { events: log.events.slice() };
  const [duplicate] = diagnoseFile(whole);
  expect(reportRecorded(whole, duplicate).steps).toEqual(["Open /", "Click a"]);
  log.add({ type: "gap", reason: "paused", count: 3 });
  log.add({ ...log.events[0], type: "snapshot" });
  expect(reportRecorded(log, duplicate).steps).toEqual(["Open /", "Click a"]);

  const cut = new LogWriter();
  cut.add({ type: "gap", reason: "lost", count: 3 });
  cut.click();
  cut.write("push", "/");
  cut.add({ ...cut.events[0], type: "snapshot" });
  const [lost] = diagnoseFile(cut);
  expect(reportRecorded(cut, lost)).toEqual({ finding: lost });
});

test("a wait for a busy server ends with the audit", async () => {
  const backOff = new BackOff();
  await backOff.wait(new AbortController().signal);
  backOff.hear("3600");
  await expect(backOff.wait(AbortSignal.timeout(10))).rejects.toThrow("aborted");
});
