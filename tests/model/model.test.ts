import fc from "fast-check";
import { expect, test } from "vitest";
import { planRollback, rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { Sequencer } from "../../session/events/sequencer.ts";
import { LOG_EVENTS } from "../../session/limits.ts";
import { Log, dropOldest } from "../../session/log.ts";
import { explainBack } from "../../session/model/explain-back.ts";
import { Model } from "../../session/model/model.ts";
import { Search } from "../../session/model/search.ts";
import { simulatedTab } from "./simulated-tab.ts";

const path = fc.constantFrom("/a", "/b", "/c");
const operation = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant("push"), path) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("replace"), path) },
  { weight: 1, arbitrary: fc.tuple(fc.constant("go"), fc.integer({ min: -3, max: 3 })) },
);
const play = (operations) => operations.reduce((tab, [name, argument]) => (tab[name](argument), tab), simulatedTab());
const anyTab = fc.array(operation, { maxLength: 200, size: "max" }).map(play);
const listOf = ({ entries, index }) => ({ ids: entries.map(({ id }) => id), index });

test("the entry list and the joint history follow any run of pushes, replaces and traversals", () => {
  fc.assert(
    fc.property(anyTab, (tab) => {
      const { frames, joint, pending } = new Model(tab.events);
      expect(listOf(frames.get("top"))).toEqual(listOf(tab));
      expect([joint.steps.map(({ cells }) => cells[0].url), joint.index]).toEqual([
        tab.entries.map(({ url }) => url),
        tab.index,
      ]);
      expect(pending.size).toBe(0);
    }),
    { seed: 1 },
  );
});

test("dropping the oldest events at any point leaves the entry list right", () => {
  fc.assert(
    fc.property(anyTab, fc.nat(), (tab, cut) => {
      const model = new Model(dropOldest(tab.events, cut % tab.events.length));
      expect(listOf(model.frames.get("top"))).toEqual(listOf(tab));
    }),
    { seed: 2 },
  );
});

test("a search that is kept up to date finds what a fresh one does", () => {
  fc.assert(
    fc.property(anyTab, fc.constantFrom("/a", "push -/b", "success"), ({ events }, text) => {
      const model = new Model();
      const search = new Search(model, { text });
      for (const event of events) {
        model.add(event);
        search.rows();
      }
      expect(search.rows().map(({ id }) => id)).toEqual(new Search(model, { text }).rows().map(({ id }) => id));
    }),
    { seed: 3, numRuns: 15 },
  );
});

test("a full log keeps at least 200,000 events and says how many it dropped", () => {
  const tab = simulatedTab();
  while (tab.events.length <= LOG_EVENTS) tab.replace("/a");
  const log = new Log();
  log.add(tab.events);
  const [gap, , ...kept] = log.model.events;
  expect(kept.length).toBeGreaterThanOrEqual(200_000);
  expect(gap).toMatchObject({ type: "gap", reason: "limit", count: tab.events.length - kept.length });
});

test("rolling back to a navigation undoes the later ones, newest first", () => {
  const model = new Model(
    play([
      ["push", "/a"],
      ["push", "/b"],
      ["replace", "/c"],
      ["go", -2],
    ]).events,
  );
  const undos = rollbackTargets(model, model.navigations[1]).map((target) => planRollback(model, target).command.undo);
  const [, a, b] = model.frames.get("top").entries;
  expect(undos).toMatchObject([
    { kind: "return", key: b.key },
    { kind: "restore", key: b.key, place: { url: "https://app.test/b" } },
    { kind: "return", key: a.key, remove: b.key },
  ]);
});

test("Back is explained by the steps that repeat a URL", () => {
  const explain = (...paths) => explainBack(new Model(play(paths.map((to) => ["push", to])).events).joint);
  expect(explain()).toBe("No earlier step is known.");
  expect(explain("/a")).toBe("Back takes one press to reach /.");
  expect(explain("/a", "/a", "/a")).toBe("Back takes 3 presses to reach /: 2 steps repeat this URL.");
});

const sequenced = (batches) => {
  const log = [];
  const sequencer = new Sequencer((event) => log.push(event));
  for (const batch of batches) sequencer.add(batch);
  return { log, sequencer };
};

test("whatever is repeated or lost on the way, each event comes once, and gaps count the rest", () => {
  fc.assert(
    fc.property(anyTab, fc.array(fc.tuple(fc.nat(), fc.nat(20))), ({ events }, slices) => {
      const { log } = sequenced([
        ...slices.map(([from, length]) => events.slice(from % events.length).slice(0, length)),
        events.slice(-1),
      ]);
      const covered = log.flatMap(({ type, seq, count }) =>
        type === "gap" ? Array.from({ length: count }, (_, at) => seq + at) : [seq],
      );
      expect(covered).toEqual(events.map(({ seq }) => seq));
    }),
    { seed: 4 },
  );
});

test("a new document waits for the last words of the one before, but not for ever", () => {
  const event = (doc, seq, type) => ({ type, doc, seq, frame: "top", time: doc === "old" ? seq : 10 + seq });
  const start = [[event("old", 0, "document")], [event("new", 0, "document"), event("new", 1, "load")]];
  const names = ({ log }) => log.map(({ doc, type }) => `${doc} ${type}`);
  expect(names(sequenced([...start, [event("old", 1, "pagehide")]]))).toEqual([
    "old document",
    "old pagehide",
    "new document",
    "new load",
  ]);

  const crashed = sequenced(start);
  expect(names(crashed)).toEqual(["old document"]);
  crashed.sequencer.release();
  expect(names(crashed)).toEqual(["old document", "new document", "new load"]);
});

test("documents that a page makes up without end are not all held back", () => {
  const forged = Array.from({ length: 1000 }, (_, time) => ({
    type: "document",
    doc: `${time}`,
    seq: 0,
    frame: "top",
    time,
  }));
  expect(sequenced([forged]).log).toEqual(forged.slice(0, 992));
});
