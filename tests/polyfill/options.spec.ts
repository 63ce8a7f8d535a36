import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { build } from "vite";
import { launchLightFirefox } from "../support/browsers.ts";
import { polyfill, serveSite } from "./site.ts";
import { chromiumEngine, inTab } from "./tabs.ts";

/** The `navscope` entry, as the global `library`. */
let library;
test.beforeAll(async () => {
  const lib = { entry: "runtime/polyfill/index.ts", formats: ["iife"], name: "library" };
  const [{ output }] = await build({ configFile: false, logLevel: "warn", build: { write: false, lib } });
  library = output[0].code;
});

async function withPrelude(browser, prelude, use) {
  const site = await serveSite(`${library};\n${prelude}`);
  await inTab(chromiumEngine(browser), site, use).finally(site.close);
}
const forced = (options) => `library.applyPolyfill({ force: true, ...${JSON.stringify(options)} });`;
const states = (tab) => tab.evaluate(() => navigation.entries().map((entry) => entry.getState() ?? null));
const fill = (tab) =>
  tab.evaluate(async () => {
    for (const state of ["a", "b"]) await navigation.navigate(`#${state}`, { state }).finished;
  });

test("the browser's own API is left alone without force", ({ browser }) =>
  withPrelude(browser, `own = navigation; ${readFileSync("dist/polyfill.js", "utf8")}`, async (tab) => {
    expect(await tab.evaluate(() => library.applyPolyfill() === own && navigation === own)).toBe(true);
  }));

/** Runs in the page. */
async function useForced() {
  const installed = library.applyPolyfill({ force: true });
  navigation.onnavigate = (event) => event.intercept();
  await navigation.navigate("/a", { state: 1 }).finished;
  history.pushState(2, "", "/b");
  await navigation.back().finished;
  const isOurs =
    installed === navigation && navigation instanceof Navigation && Symbol.for("navscope.host") in navigation;
  return JSON.stringify([isOurs, location.pathname, navigation.currentEntry.getState(), navigation.entries().length]);
}

test("force replaces Chromium's API, once", ({ browser }) =>
  withPrelude(browser, forced({}), async (tab) => {
    expect(await tab.evaluate(useForced)).toBe('[true,"/a",1,3]');
  }));

test("force replaces Firefox's API, once", async () => {
  const site = await serveSite(`${library};\n${forced({})}`);
  const { marionette, close } = await launchLightFirefox();
  try {
    await marionette.send("WebDriver:Navigate", { url: `${site.origin}/start` });
    const args = [`t.loaded.then(${useForced.toString()})`];
    const result = await marionette.send("WebDriver:ExecuteScript", {
      script: "return window.eval(arguments[0])",
      args,
    });
    expect(result).toBe('[true,"/a",1,3]');
  } finally {
    await Promise.all([close(), site.close()]);
  }
});

for (const [options, expected] of [
  [{ limit: 2 }, ["a", "b"]],
  [{ persistState: false }, [null, null, null]],
  [{ persist: false }, [null]],
  [{ patch: false }, [null, "a", "b"]],
]) {
  test(`with ${JSON.stringify(options)} a reload keeps ${JSON.stringify(expected)}`, ({ browser }) =>
    withPrelude(browser, forced(options), async (tab) => {
      await fill(tab);
      await tab.load("reload");
      expect(await states(tab)).toEqual(expected);
    }));
}

test("with patch off, the built-ins and history.state are the browser's own", ({ browser }) =>
  withPrelude(browser, `own = history.pushState; ${forced({ patch: false })}`, async (tab) => {
    const seen = await tab.evaluate(async () => {
      history.pushState(0, "", "/a");
      const pushed = [history.pushState === own, history.state, navigation.entries().length];
      await navigation.back().finished;
      return [...pushed, location.pathname];
    });
    expect(seen).toEqual([true, 0, 2, "/start"]);
  }));

test("with interceptEvents off, a link loads its page", ({ browser }) =>
  withPrelude(browser, forced({ interceptEvents: false }), async (tab) => {
    await tab.evaluate(() => t.cancel());
    await tab.load(() => link.click());
    expect(await tab.evaluate(() => navigation.entries().map(({ sameDocument }) => sameDocument))).toEqual([
      false,
      true,
    ]);
  }));

test("a navigation from createNavigation is installed with its listeners, in the window given", ({ browser }) =>
  withPrelude(browser, "", async (tab) => {
    const seen = await tab.evaluate(async () => {
      const child = (await t.frame("/bare")).contentWindow;
      const given = library.createNavigation();
      given.onnavigate = (event) => event.intercept();
      library.applyPolyfill({ window: child, navigation: given, force: true });
      await child.navigation.navigate("/a", { state: 1 }).finished;
      return [child.navigation === given, child.location.pathname, Symbol.for("navscope.host") in navigation];
    });
    expect(seen).toEqual([true, "/a", false]);
  }));

test("createHistory works over the browser's own navigation", ({ browser }) =>
  withPrelude(browser, "", async (tab) => {
    const seen = await tab.evaluate(async () => {
      const reverse = library.createHistory(navigation);
      reverse.pushState({ a: 1 }, "", "/a");
      reverse.pushState({ b: 1 }, "", "/b");
      await t.until(navigation, "currententrychange", () => reverse.back());
      return [reverse.state, location.pathname];
    });
    expect(seen).toEqual([{ a: 1 }, "/a"]);
  }));

test("a tab opened with a copy of the storage has its own entries, and spoils none", ({ browser }) =>
  withPrelude(browser, polyfill(), async (tab) => {
    await fill(tab);
    await tab.page.waitForFunction(() => sessionStorage.length === 3);
    const [copy] = await Promise.all([tab.page.waitForEvent("popup"), tab.evaluate(() => void open(location.href))]);
    await copy.waitForFunction(() => window.t);
    await copy.evaluate(() => t.loaded.then(() => navigation.navigate("#c", { state: "c" }).finished).then(() => 0));
    await Promise.all([copy.reload(), tab.load("reload")]);
    expect([await states(tab), await states(copy)]).toEqual([
      [null, "a", "b"],
      [null, "c"],
    ]);
  }));

test("entries stored in version 1 are read", async ({ browser }) => {
  const { storage, state } = JSON.parse(readFileSync("tests/fixtures/polyfill-v1.json", "utf8"));
  const seed = `
    for (const [key, text] of Object.entries(${JSON.stringify(storage)})) {
      sessionStorage.setItem(key, text.replaceAll("http://localhost", origin));
    }
    history.replaceState(${JSON.stringify(state)}, "");`;
  await withPrelude(browser, `${seed}\n${polyfill()}`, async (tab) => {
    const seen = await tab.evaluate(() => {
      const [first, second] = navigation.entries();
      const { big, map, bytes, self } = first.getState();
      const kept = [String(big), map.get(1).getTime(), bytes.join(), self.self === self];
      return [new URL(first.url).pathname, kept, second === navigation.currentEntry, second.key, history.state];
    });
    expect(seen).toEqual(["/first", ["7", 5, "1,500", true], true, state.__navscope[2], { idx: 1 }]);
  });
});
