import fc from "fast-check";
import { expect, test } from "vitest";
import { partsOf } from "../../session/findings/group.ts";
import { Diagnoser, diagnose } from "../../session/findings/index.ts";
import { Model } from "../../session/model/model.ts";
import { parseStack } from "../../session/stacks/parse.ts";
import { LogWriter } from "./log.ts";

const step = fc.oneof(
  fc.record({
    type: fc.constantFrom("push", "replace"),
    path: fc.constantFrom("/", "/a", "/b"),
    historyState: fc.constantFrom(null, { idx: 1 }, { modal: true }),
    line: fc.integer({ min: 1, max: 3 }),
  }),
  fc.record({ delta: fc.constantFrom(-2, -1, 1) }),
  fc.record({ pause: fc.constantFrom(0, 5000) }),
);

function logOf(steps, extra = {}) {
  const log = new LogWriter();
  for (const { type, path, delta, pause, ...rest } of steps) {
    if (type) log.write(type, path, { ...rest, ...extra });
    else if (delta) log.traverse(delta);
    else if (pause) log.time += pause;
    else log.click();
  }
  return log.events;
}

const steps = fc.array(step, { maxLength: 60, size: "max" });

test("findings are the same however the log is cut into batches, and are plain JSON", () => {
  const seen = new Set();
  fc.assert(
    fc.property(steps, fc.integer({ min: 1, max: 9 }), (all, size) => {
      const events = logOf(all);
      const model = new Model();
      const diagnoser = new Diagnoser(model);
      events.forEach((event, at) => {
        model.add(event);
        if (at % size === 0) diagnoser.update();
      });
      diagnoser.update();
      expect(JSON.parse(JSON.stringify(diagnoser.findings))).toStrictEqual(diagnose(events));
      for (const finding of diagnoser.findings) {
        seen.add(finding.rule);
        for (const id of finding.navigations) expect(diagnoser.findingsOf(id)).toContain(finding);
      }
    }),
    { seed: 6, numRuns: 300 },
  );
  expect(seen.size).toBeGreaterThanOrEqual(6);
});

test("nothing that Navscope did is blamed", () => {
  fc.assert(
    fc.property(steps, (all) => diagnose(logOf(all, { by: "replay", stack: undefined })).length === 0),
    { seed: 6 },
  );
});

function duplicates(...writes) {
  const log = new LogWriter();
  for (const options of writes) {
    log.click();
    log.write("push", "/", options);
  }
  return log;
}

test("stacks that lead to one line fold into one finding, once a source map shows it", () => {
  let mapped = false;
  const resolveStack = (stack) => (mapped ? [{ url: "src/nav.ts", line: 7, column: 1 }] : parseStack(stack));
  const diagnoser = new Diagnoser(new Model(duplicates({ line: 1 }, { line: 2 }, { line: 2 }).events), {
    resolveStack,
  });
  expect(diagnoser.findings.map(({ count }) => count)).toEqual([1, 2]);
  mapped = true;
  diagnoser.resolveAgain();
  expect(diagnoser.findings).toMatchObject([{ count: 3, source: { url: "src/nav.ts", line: 7 } }]);
});

test.each([
  "node_modules/history/index.js",
  "vue-router.global.prod.js",
  "assets/vendor-Bx81kQ2z.js",
  "lib/turbo.es2017-umd.js",
  "dist/instrumented.js",
])("the source line passes over %s", (file) => {
  const stack = `    at push (https://shop.test/${file}:1:1)\n    at open (https://shop.test/react-page.js:9:2)`;
  expect(diagnose(duplicates({ stack }).events)).toMatchObject([{ source: { name: "open", line: 9 } }]);
});

test("lost events could have held a click, so a push after them is no trap", () => {
  const rulesOf = (lose) => {
    const log = new LogWriter();
    log.click();
    log.write("push", "/b");
    log.traverse(-1);
    if (lose) log.add({ type: "gap", reason: "lost", count: 3 });
    log.write("push", "/b");
    return diagnose(log.events).map(({ rule }) => rule);
  };
  expect([rulesOf(false), rulesOf(true)]).toEqual([["back-trap"], []]);
});

test("a slideshow is no redirect loop, and 79 writes in 10 s are no flood", () => {
  const log = new LogWriter();
  for (let slide = 0; slide < 12; slide++, log.time += 3000) log.write("replace", `/#${slide % 3}`);
  log.time += 10_000;
  for (let x = 0; x < 300; x++, log.time += 125) log.write("replace", `/?x=${x}`);
  expect(diagnose(log.events)).toEqual([]);
});

test.each([
  ["SecurityError", "Attempt to use history.replaceState() more than 100 times per 10 seconds", "history-flood"],
  ["QuotaExceededError", "", "unstorable-state"],
  ["NS_ERROR_ILLEGAL_VALUE", "", "unstorable-state"],
])("another engine's %s is understood", (name, message, rule) => {
  const log = new LogWriter();
  log.add({ type: "callerror", call: "history.replaceState", outcome: "threw", error: { name, message } });
  expect(diagnose(log.events)).toMatchObject([{ rule, severity: "error" }]);
});

test.each([["timeout"], ["masked"], ["response-cache-control-no-store", "websocket"]])(
  "a cache miss for %s is not the page's fault",
  (...notRestoredReasons) => {
    const [first] = new LogWriter().events;
    const found = (reasons) => diagnose([{ ...first, loadType: "back_forward", notRestoredReasons: reasons }]).length;
    expect([found(notRestoredReasons), found(["websocket"])]).toEqual([0, 1]);
  },
);

test("a long series stays one small finding, and every row of it is marked", () => {
  const { events } = duplicates(...Array.from({ length: 20_000 }, () => ({})));
  const model = new Model(events);
  const diagnoser = new Diagnoser(model);
  expect(diagnoser.findings).toMatchObject([
    { rule: "history-flood", also: ["duplicate-entry"], count: 1, navigations: { length: 50 } },
  ]);
  expect(diagnoser.findingsOf(model.navigations.at(-1).id)).toEqual(diagnoser.findings);
  expect(partsOf(diagnoser.findings[0])[1]).toMatchObject({ count: 20_000, navigations: { length: 50 } });
});
