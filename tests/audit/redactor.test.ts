import { mkdtemp, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Traffic } from "../../audit/safety/traffic.ts";
import { explainLoadError } from "../../audit/obstacles/load-errors.ts";
import { readSteps } from "../../audit/reproduce/recorded-steps.ts";
import { findSuspects } from "../../audit/walk/suspects.ts";
import { planResults } from "../../node/audit/write-results.ts";
import { publish } from "../../node/publish.ts";
import { describeFinding } from "../../node/report-findings.ts";
import { parseEntry } from "../../node/cli/start-of-audit.ts";
import { reportAudit } from "../../output/bug-report.ts";
import { Redactor } from "../../output/redactor.ts";
import { findingsAsMarkdown } from "../../output/reports/markdown.ts";
import { findingsAsSarif } from "../../output/reports/sarif.ts";
import { rules } from "../../session/rules/list.ts";
import { brief } from "../../session/rules/support/wording.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { Model } from "../../session/model/model.ts";
import { routers } from "../../session/routers/list.ts";
import { KnownStacks } from "../../session/stacks/known-stacks.ts";
import { LogWriter } from "../diagnoses/log.ts";

async function newFolder() {
  const folder = await mkdtemp(join(tmpdir(), "navscope-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

async function writeResults(folder, results) {
  const planned = await planResults(folder, results);
  const { coverage } = await publish(planned.findings, results.coverage, undefined, planned.writers);
  expect(coverage).toEqual(results.coverage);
  return planned;
}

/** What an audit gives for one duplicate entry at `path`, with `text` in every field that takes any. */
function outcomeWith(start, path, text) {
  const log = new LogWriter();
  for (const _ of [1, 2]) {
    log.click();
    log.write("push", path);
  }
  const file = createSessionFile(log.events);
  const { origin, model, steps } = readSteps(new Model(file.events));
  steps[0].action.url = start;
  const [suspect] = findSuspects(model.events, steps, new KnownStacks(file).resolve);
  const traffic = new Traffic({ origin, allowPost: true, exclude: [] });
  traffic.note({ method: "POST", url: origin + path, kind: "data", after: "control" });
  const coverage = {
    url: start,
    obstacle: { kind: "login", message: explainLoadError(start, text).cause },
    warnings: [text],
    writes: traffic.writes.list(),
    actionGets: [],
    pages: [path],
    routes: [{ route: path, tried: 1, untried: 0, findings: 1 }],
    suspects: [{ rule: "back-trap", message: brief(text), steps: [`Open ${path}`] }],
    skipped: [{ reason: "hung", count: 1, examples: [brief(`link on ${path}`)] }],
    addedLater: { [path]: [text] },
    ended: "done",
    acts: 1,
  };
  const found = [{ ...suspect, file: { ...file, events: model.events }, route: path, pictures: [] }];
  return [
    {
      found,
      coverage,
      progress: { done: [], open: [start], routes: coverage.routes, pages: [path] },
      pictures: new Map([[path, "data:,"]]),
    },
    { origin },
  ];
}

/** Each has a core that every encoding leaves as it is, and that is searched for. */
const core = fc.stringMatching(/^Q[0-9][A-Za-z0-9]{14}$/).chain((text) => fc.nat().map((at) => `${at}${text}`));
const secret = fc.record({ core, tail: fc.constantFrom("", "-x", "+/=", "%!", "é") });

test("no secret of a start URL, a link, a header or an error is in anything that an audit writes or prints", async () => {
  const folder = await newFolder();
  const name = fc.constantFrom("token", "access_token", "apiKey", "sig");
  const secrets = fc.uniqueArray(secret, { minLength: 4, maxLength: 4, selector: (one) => one.core });
  await fc.assert(
    fc.asyncProperty(secrets, name, fc.nat(3), fc.nat(90), async (planted, parameter, echoed, padding) => {
      const [token, password, header] = planted.map(({ core: text, tail }) => text + tail);
      const jwt = `eyJ${planted[3].core}.eyJzdWIiOiI0MiJ9.c2lnbmVk`;
      const echo = encodeURIComponent([token, password, header, jwt][echoed]);
      const address = `https://ann:${encodeURIComponent(password)}@app.test/magic?${parameter}=${encodeURIComponent(token)}`;
      const redactor = new Redactor();
      const { urls } = await parseEntry([address], { header: [`x-preview=${header}`] }, redactor);
      const pad = "a".repeat(padding);
      const error = `${pad} failed for ${echo} at ${address}`;

      const results = reportAudit(...outcomeWith(urls[0], `/${pad}x/${echo}/${jwt}`, error), redactor);
      const { findings } = await writeResults(folder, results);
      const { coverage } = results;
      const placeOf = () => ({ path: "a", lines: [], line: 1 });
      const outputs = [
        JSON.stringify({ findings, coverage }),
        findings.flatMap((finding) => describeFinding(finding)).join(),
        findingsAsMarkdown(findings, [], coverage),
        findingsAsSarif(findings, { ...coverage, placeOf }),
        redactor.pass(error),
        ...(await Promise.all((await readdir(folder)).map((file) => readFile(join(folder, file), "utf8")))),
      ];
      expect(findings).toHaveLength(1);
      for (const output of outputs)
        for (const { core: text } of planted) {
          const at = output.indexOf(text.slice(0, 13));
          expect(at < 0 ? "" : output.slice(Math.max(0, at - 200), at + 50)).toBe("");
        }
    }),
    { seed: 22, numRuns: 60 },
  );
});

test("the redactor leaves advice, and a secret that is an ordinary word, where they are no secret", () => {
  const redactor = new Redactor();
  redactor.add("password", "admin");
  const advice = [JSON.parse(JSON.stringify([rules, routers])), "Open /admin, and pass --set password=VALUE."];
  expect(redactor.pass(advice)).toEqual(advice);
  expect(redactor.pass("http://ann:admin@app.test/admin")).toBe("http://[omitted]:[omitted]@app.test/admin");
});

test("an audit replaces its own files in a folder, and none of the user's", async () => {
  const folder = await newFolder();
  const mine = ["report.html", "duplicate-entry.spec.ts"];
  for (const name of mine) await writeFile(join(folder, name), "mine");
  const results = reportAudit(...outcomeWith("https://app.test/", "/a", "text"), new Redactor());
  for (const _ of [1, 2]) {
    const { report, findings } = await writeResults(folder, results);
    expect([report, findings[0].test]).toEqual(
      ["report-2.html", "duplicate-entry-2.spec.ts"].map((name) => join(folder, name)),
    );
  }
  await writeResults(folder, { ...results, bugReports: [] });
  expect((await readdir(folder)).sort()).toEqual(
    [".navscope-audit.json", ".navscope-progress.json", ...mine, "report-2.html"].sort(),
  );
  for (const name of mine) expect(await readFile(join(folder, name), "utf8")).toBe("mine");
});
