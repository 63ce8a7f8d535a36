import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnose } from "../../session/findings/index.ts";
import { createSessionFile } from "../../session/file/write.ts";
import { PICTURES, PICTURES_SIZE } from "../../session/limits.ts";
import { hasHeading } from "../../session/replay/headings.ts";
import { Pictures } from "../../session/views/pictures.ts";
import { LogWriter } from "../diagnoses/log.ts";

const BLANK = { live: [], fields: [], covers: [], panes: [], contentType: "text/html" };
const pageAt = (path, noise) => ({
  ...BLANK,
  title: "Shop",
  headings: ["Shop"],
  lines: ["Shop", ...[1, 2, 3].map((line) => `private line ${line} of ${path}`), ...noise],
});

/** `drawsOnReturn` is false for an app that does not listen. */
function visit(steps, drawsOnReturn) {
  const log = new LogWriter();
  let shown = "/";
  const rest = (noise) => {
    log.add({ type: "view", ...pageAt(shown, noise) });
    log.add({ type: "rest", ms: 400 }, 400);
  };
  rest([]);
  for (const { step, noise } of steps) {
    const { length } = log.events;
    if (typeof step === "number") log.traverse(step);
    else {
      log.add({ type: "click", element: { selector: "a", tag: "a", role: "link" } });
      log.write("push", `/${step}/${length}`);
    }
    if (log.events.length === length) continue;
    if (drawsOnReturn || typeof step !== "number") shown = new URL(log.events.at(-2).entry.url).pathname;
    rest(noise.map((number) => `advert ${number}`));
  }
  return log.events;
}

const anySteps = fc.array(
  fc.record({ step: fc.constantFrom("a", "b", -1, -1, 1, -2), noise: fc.uniqueArray(fc.nat(5), { maxLength: 2 }) }),
  { maxLength: 25 },
);

test("an app that draws every entry raises at most an info about them, whatever its adverts show", () =>
  fc.assert(
    fc.property(anySteps, (steps) => {
      const isAdvert = ({ rule, severity, facts }) =>
        rule === "changed-on-return" && severity === "info" && (facts.quote ?? facts.missing).startsWith("advert");
      expect(diagnose(visit(steps, true)).filter((finding) => !isAdvert(finding))).toEqual([]);
    }),
    { seed: 13 },
  ));

test("an entry that was passed before it was drawn is not taken to have shown the page before it", () => {
  const log = new LogWriter();
  const show = (path) => log.add({ type: "view", ...pageAt(path, []) });
  const restOn = (path) => [show(path), log.add({ type: "rest", ms: 400 }, 400)];
  restOn("/list");
  for (const [path, shown] of [
    ["/list?page=1", "/list"],
    ["/item", "/item"],
  ]) {
    log.add({ type: "click", element: { selector: "a", tag: "a", role: "link" } });
    log.write("push", path);
    restOn(shown);
  }
  log.traverse(-1);
  show("/item");
  for (const delta of [-1, 1]) {
    log.traverse(delta);
    restOn("/list");
  }
  expect(diagnose(log.events)).toEqual([]);
});

test("a redacted session gives the same findings, and keeps no line that they do not quote", () => {
  let found = 0;
  fc.assert(
    fc.property(anySteps, (steps) => {
      const events = visit(steps, false);
      const [findings, redacted] = [diagnose(events), createSessionFile(events).events];
      expect(diagnose(redacted)).toEqual(findings);
      const kept = redacted.flatMap(({ lines = [] }) => lines).filter((line) => /private|advert/.test(line));
      expect(kept.filter((line) => !findings.some(({ message }) => message.includes(line)))).toEqual([]);
      found += findings.length;
    }),
    { seed: 13 },
  );
  expect(found).toBeGreaterThan(20);
});

test.each([
  ["Order 482913 confirmed", "Order 771204 confirmed", true],
  ["Inbox (3)", "Inbox (12)", true],
  ["Hello __redacted_1__", "Hello ann", true],
  ["Item 1", "Item 2", false],
  ["Products", "Products by price", false],
])("the recorded heading %s is matched by %s: %s", (recorded, actual, matches) => {
  expect(hasHeading({ headings: [actual] }, recorded)).toBe(matches);
});

test("the oldest pictures give way, by number and by size", () => {
  const pictures = new Pictures();
  for (let seq = 0; seq <= PICTURES; seq++) pictures.add(`d:${seq}`, "x");
  expect([pictures.size, pictures.of({ doc: "d", seq: 0 })]).toEqual([PICTURES, undefined]);
  pictures.add("d:large", "x".repeat(PICTURES_SIZE));
  expect(pictures.size).toBe(1);
});
