import { expect, test } from "vitest";
import { rollbackTargets } from "../../session/actions/plan-rollback.ts";
import { diagnose } from "../../session/findings/index.ts";
import { Model } from "../../session/model/model.ts";
import { appKeysFirst } from "../../session/routers/state.ts";
import { LogWriter } from "../diagnoses/log.ts";

const kitStates = {
  2: (index) => ({ "sveltekit:history": index, "sveltekit:navigation": index, "sveltekit:states": {} }),
  3: (index) => ({ "sveltekit:metadata": { historyIndex: index, navigationIndex: index, state: "[{}]" } }),
};

function rulesOf(write) {
  const log = new LogWriter();
  write(log);
  return diagnose(log.events).map(({ rule }) => rule);
}

test.each([2, 3])("SvelteKit %i: a redirect after Back is no blocker, and its other bugs are seen", (version) => {
  const state = (index) => ({ historyState: kitStates[version](index) });
  const after = (write) =>
    rulesOf((log) => {
      log.write("replace", "/", state(1));
      log.click();
      log.write("push", "/login", state(2));
      write(log);
    });
  expect(after((log) => [log.traverse(-1), log.write("replace", "/login", state(1))])).toEqual([]);
  expect(after((log) => [log.click(), log.write("push", "/login", state(3))])).toEqual(["duplicate-entry"]);
  expect(after((log) => log.write("replace", "/login?a", { historyState: {} }))).toEqual(["state-overwritten"]);
});

test("stock Angular's blocker is given Angular's own fix", () => {
  const log = new LogWriter();
  log.click();
  log.write("push", "/edit", { historyState: { navigationId: 2 } });
  log.traverse(-1);
  log.write("replace", "/edit", { historyState: { navigationId: 2 } });
  expect(diagnose(log.events)).toMatchObject([
    { rule: "blocker-desync", fix: expect.stringContaining('canceledNavigationResolution: "computed"') },
  ]);
});

test.each([
  ["Astro saves its offset", { index: 1, scrollX: 0, scrollY: 0 }, { index: 1, scrollX: 0, scrollY: 480 }],
  ["Next.js stamps a native push", { mine: 1 }, { mine: 1, __NA: true, __PRIVATE_NEXTJS_INTERNALS_TREE: [""] }],
])("Roll back passes over it when %s, however late", (_, before, after) => {
  const log = new LogWriter();
  log.click();
  log.write("push", "/a", { historyState: before });
  log.time += 60_000;
  log.write("replace", "/a", { historyState: after });
  const model = new Model(log.events);
  expect(model.navigations.at(-1).bookkeeping).toBe(true);
  expect(rollbackTargets(model)).toMatchObject([{ type: "push" }]);
});

test("a write that changes the app's own state is no bookkeeping", () => {
  const log = new LogWriter();
  log.write("replace", "/", { historyState: { idx: 0, key: "a", usr: null } });
  log.write("replace", "/", { historyState: { idx: 0, key: "b", usr: { tab: 2 } } });
  expect(new Model(log.events).navigations.map(({ bookkeeping }) => bookkeeping)).toEqual([false, true, false]);
});

test("a preview has the app's keys before the router's", () => {
  expect(Object.keys(appKeysFirst({ __NA: true, __PRIVATE_NEXTJS_INTERNALS_TREE: [], cart: 2 }))[0]).toBe("cart");
});
