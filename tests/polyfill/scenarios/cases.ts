import { expect } from "@playwright/test";

// What has no counterpart in the browser's own API, so the right result is written out. Each runs in every engine.

const paths = (tab) =>
  tab.evaluate(() =>
    navigation
      .entries()
      .map((entry) => entry.url.slice(origin.length) + (entry === navigation.currentEntry ? "*" : "")),
  );

/** The page's first lines, before the polyfill. */
const WRAP_BEFORE = (owner, names) => `
  calls = []; unwrap = [];
  for (const name of ${JSON.stringify(names)}) {
    const original = ${owner}[name];
    ${owner}[name] = function (...args) { calls.push([name, ...structuredClone(args)]); return original.apply(this, args); };
    unwrap.push(() => { ${owner}[name] = original; });
  }`;

async function expectEachCallSeenOnce(tab) {
  const seen = await tab.evaluate(async () => {
    const events = [];
    navigation.onnavigate = (event) => void events.push(event.navigationType);
    onpopstate = () => void events.push("popstate");
    history.pushState({ a: 1 }, "title", "/a");
    history.pushState(null, "", "/b");
    t.attempt(() => history.pushState(1, "", "https://example.invalid/"));
    for (const remove of unwrap) remove();
    history.pushState(0, "", "/c");
    const heard = [...events];
    await navigation.traverseTo(navigation.entries()[1].key).finished;
    return { calls, heard, state: history.state, error: t.take()[0] };
  });
  expect(seen).toEqual({
    calls: [
      ["pushState", { a: 1 }, "title", "/a"],
      ["pushState", null, "", "/b"],
      ["pushState", 1, "", "https://example.invalid/"],
    ],
    heard: ["push", "push", "push"],
    state: { a: 1 },
    error: "threw SecurityError",
  });
  expect(await paths(tab)).toEqual(["/start", "/a*", "/b", "/c"]);
}

async function expectToWorkFromMemory(tab) {
  const key = await tab.evaluate(async () => {
    onerror = (message) => (window.failure = message);
    await t.push("/a");
    navigation.updateCurrentEntry({ state: "x".repeat(2000) });
    await t.push("/b");
    await navigation.back().finished;
    return !window.failure && navigation.currentEntry.getState().length === 2000 && navigation.currentEntry.key;
  });
  expect(await paths(tab)).toEqual(["/start", "/a*", "/b"]);
  await tab.load("reload");
  expect(await tab.evaluate(() => navigation.currentEntry.key)).toBe(key);
  await tab.evaluate(() => t.until(window, "popstate", () => history.back()));
  expect(await paths(tab)).toEqual(["/start*", "/a"]);
}

/** Each is a check, alone or with script for `before` and `after` the polyfill. */
export const cases = {
  "structured state comes back from a reload with its types": async (tab) => {
    await tab.evaluate(() => {
      const state = { big: 10n ** 30n, map: new Map([[1, new Date(5)]]), bytes: new Uint16Array([1, 500]) };
      state.self = state;
      history.replaceState(state, "");
      navigation.updateCurrentEntry({ state });
    });
    await tab.load("reload");
    const described = await tab.evaluate(() =>
      [history.state, navigation.currentEntry.getState()].map((state) => [
        Object.keys(state).join(),
        state.big === 10n ** 30n && state.self === state,
        state.map.get(1).getTime(),
        `${state.bytes.constructor.name} ${state.bytes.join()}`,
      ]),
    );
    expect(described).toEqual(Array(2).fill(["big,map,bytes,self", true, 5, "Uint16Array 1,500"]));
  },
  "it works from memory where reading sessionStorage throws": {
    before: `Object.defineProperty(window, "sessionStorage", { get() { throw new DOMException("", "SecurityError"); } });`,
    check: expectToWorkFromMemory,
  },
  "it works from memory where sessionStorage is full": {
    before: `for (let size = 1 << 22, n = 0; size; n++) try { sessionStorage.setItem(size + "" + Math.random(), "x".repeat(size)); } catch { size >>= 1; }`,
    check: expectToWorkFromMemory,
  },
  "garbled storage costs the earlier entries and nothing else": {
    before: `sessionStorage.setItem("navscope.polyfill.1:", '[["a","top",[7],0,{}],null]');`,
    check: expectToWorkFromMemory,
  },
  "an app that clears sessionStorage loses nothing": async (tab) => {
    await tab.evaluate(async () => {
      navigation.updateCurrentEntry({ state: "kept" });
      await t.push("/a");
      sessionStorage.clear();
    });
    await tab.load("reload");
    expect(await tab.evaluate(() => navigation.entries()[0].getState())).toBe("kept");
  },
  "a wrapper that was on history first sees each call once, and can be removed": {
    before: WRAP_BEFORE("history", ["pushState", "replaceState"]),
    check: expectEachCallSeenOnce,
  },
  "a wrapper that was on History.prototype first sees each call once, and can be removed": {
    before: WRAP_BEFORE("History.prototype", ["pushState"]),
    check: expectEachCallSeenOnce,
  },
  "a wrapper that comes later sees each call once, and can be removed": {
    after: WRAP_BEFORE("History.prototype", ["pushState", "replaceState"]),
    check: expectEachCallSeenOnce,
  },
  "a push through a reference taken before the polyfill shows at the next look": {
    before: "early = history.pushState.bind(history);",
    async check(tab) {
      await tab.evaluate(() => early({ a: 1 }, "", "/early"));
      expect(await paths(tab)).toEqual(["/start", "/early*"]);
      await tab.evaluate(() => navigation.back().finished.then(() => navigation.forward().finished));
      expect(await tab.evaluate(() => history.state)).toEqual({ a: 1 });
    },
  },
  "loading the script twice makes one installation": async (tab) => {
    const seen = await tab.evaluate(async () => {
      const [first, { pushState }] = [navigation, history];
      const script = Object.assign(document.createElement("script"), { src: "/prelude.js" });
      await t.until(script, "load", () => document.head.append(script));
      return [navigation === first, history.pushState === pushState];
    });
    expect(seen).toEqual([true, true]);
  },
  "without the polyfill on the next load, the app finds its own keys in history.state": async (tab) => {
    await tab.evaluate(() => history.pushState({ idx: 3, usr: { a: 1 } }, "", "/bare"));
    await tab.load("reload");
    expect(await tab.evaluate(() => history.state)).toMatchObject({ idx: 3, usr: { a: 1 } });
  },
  "90 writes in 10 s stay under Safari's limit": {
    before: WRAP_BEFORE("History.prototype", ["pushState", "replaceState"]),
    async check(tab) {
      const count = await tab.evaluate(() => {
        for (let index = 0; index < 90; index++)
          history[index % 2 ? "pushState" : "replaceState"](index, "", `/${index}`);
        return calls.length;
      });
      expect(count).toBe(90);
      expect((await paths(tab)).at(-1)).toBe("/89*");
    },
  },
  "more fragment changes than the polyfill may mark can still be traversed": async (tab) => {
    // WebKit's Back button skips entries that a page made with no user input.
    await tab.click("#field");
    await tab.evaluate(async () => {
      for (let index = 0; index < 14; index++) location.hash = index;
      await t.until(window, "popstate", () => history.go(-2));
    });
    await tab.evaluate(() => void (window.popped = t.once(window, "popstate")));
    await tab.back();
    await tab.evaluate(() => popped.then(t.task));
    expect((await paths(tab)).slice(-5)).toEqual(["/start#9", "/start#10*", "/start#11", "/start#12", "/start#13"]);
  },
  "it needs no crypto.randomUUID, and adds no other global": {
    before:
      "delete Crypto.prototype.randomUUID; { const names = Reflect.ownKeys(window); added = () => Reflect.ownKeys(window).filter((name) => !names.includes(name)); }",
    async check(tab) {
      const { key, names } = await tab.evaluate(() => ({
        key: navigation.currentEntry.key,
        names: added().map(String),
      }));
      expect(key).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
      // The rest are the test page's and the drivers'.
      expect(names.filter((name) => !/^(navigat|added$|posted$|t$|__|0$|Symbol.automation)/i.test(name))).toEqual([]);
    },
  },
  "modified clicks, middle clicks and other targets are left alone": async (tab) => {
    const heard = await tab.evaluate(() => {
      const urls = [];
      navigation.onnavigate = (event) => void urls.push(event.destination.url);
      const anchor = t.html("<a href='about:blank#x'>x</a>").firstChild;
      for (const init of [{ ctrlKey: true }, { metaKey: true, ctrlKey: true }, { shiftKey: true }, { button: 1 }]) {
        anchor.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, ...init }));
      }
      anchor.target = "_blank";
      anchor.click();
      return urls;
    });
    expect(heard).toEqual([]);
  },
  "a cancelled press of Back is undone, and a second one goes through": async (tab) => {
    await tab.click("#field");
    await tab.evaluate(async () => {
      await t.push("/a", "/b");
      window.heard = [];
      onpopstate = () => void heard.push("popstate");
      navigation.onnavigate = (event) => {
        if (event.navigationType !== "traverse") return;
        heard.push(event.cancelable);
        event.preventDefault();
        if (event.cancelable) history.replaceState("blocked", "");
      };
    });
    await tab.back();
    await expect
      .poll(() => tab.evaluate(() => [heard, location.pathname, history.state]))
      .toEqual([[true], "/b", "blocked"]);
    await tab.back();
    await expect.poll(() => tab.evaluate(() => heard)).toEqual([true, false, "popstate"]);
    expect(await paths(tab)).toEqual(["/start", "/a*", "/b"]);
  },
  "a cancelled location.hash is undone": async (tab) => {
    const after = await tab.evaluate(async () => {
      await t.push("/a");
      t.cancel();
      location.hash = "refused";
      const seen = [location.hash, history.state];
      await navigation.back().finished;
      return [...seen, location.pathname];
    });
    expect(after).toEqual(["", { at: "/a" }, "/start"]);
    expect(await paths(tab)).toEqual(["/start*", "/a"]);
  },
  "a removed entry stays gone after a reload, until the user presses Forward": async (tab) => {
    const seen = await tab.evaluate(async () => {
      await t.push("/a", "/b");
      const removed = navigation.currentEntry;
      await navigation.back().finished;
      await t.until(removed, "dispose", () => navigation[Symbol.for("navscope.host")].removeEntry(removed.key));
      return [removed.index, navigation.canGoForward];
    });
    expect(seen).toEqual([-1, false]);
    await tab.load("reload");
    expect(await paths(tab)).toEqual(["/start", "/a*"]);
    await tab.forward();
    await expect.poll(() => paths(tab).catch(() => [])).toEqual(["/start", "/a", "/b*"]);
  },
  "past 50 entries the oldest is disposed": async (tab) => {
    const seen = await tab.evaluate(async () => {
      const oldest = navigation.currentEntry;
      await t.until(oldest, "dispose", () => t.push(...Array.from({ length: 55 }, (_, index) => `/${index}`)));
      await navigation.traverseTo(navigation.entries()[40].key).finished;
      return [navigation.entries().length, location.pathname];
    });
    expect(seen).toEqual([50, "/45"]);
  },
  "a cross-origin frame's entries do not throw traversals off": async (tab, site) => {
    await tab.evaluate(async (elsewhere) => {
      const iframe = Object.assign(document.createElement("iframe"), { src: `${elsewhere}/bare` });
      await t.until(iframe, "load", () => document.body.append(iframe));
      await t.push("/a");
      window.before = history.length;
      await t.until(iframe, "load", () => (iframe.contentWindow.location = `${elsewhere}/bare?next`));
    }, site.elsewhere);
    await expect.poll(() => tab.evaluate(() => history.length - before)).toBe(1);
    await tab.evaluate(() => navigation.back().finished);
    expect(await paths(tab)).toEqual(["/start*", "/a"]);
  },
};
