import { expect, inEachEngine } from "./tab.ts";

const stored = () => Object.keys(sessionStorage).filter((key) => key.includes(":stateStorage:")).length;

inEachEngine(
  "stateStorage follows its entry across push, back, a change, forward and reload",
  async ({ run, load }) => {
    const seen = await run(async () => {
      const storage = history.stateStorage;
      const seen = [];
      const look = () => seen.push(storage.getItem("tab"));
      storage.setItem("tab", 1);
      history.pushState({ own: true }, "", "/b");
      look();
      storage.setItem("tab", 2);
      history.replaceState(history.state, "", "/b2");
      look();
      await navigation.back().finished;
      look();
      storage.tab = 3;
      await navigation.forward().finished;
      look();
      return [...seen, history.state];
    });
    expect(seen).toEqual(["1", "2", "1", "2", { own: true }]);
    await load(() => (sessionStorage.clear(), history.stateStorage.setItem("tab", 2), navigation.reload()));
    expect(await run(() => Object.assign({}, history.stateStorage))).toEqual({ tab: "2" });
    expect(await run(() => navigation.back().finished.then(() => history.stateStorage.tab))).toBe("3");
  },
);

inEachEngine(
  "stateStorage is copied by fragment links and page loads, and freed with its entry",
  async ({ run, load }) => {
    await run(async () => {
      history.stateStorage.setItem("a", "1");
      document.body.innerHTML = `<a href="#part">a</a>`;
      setTimeout(() => document.links[0].click());
      await next(navigation, "navigatesuccess");
      await go("/c");
    });
    expect(await run(stored)).toBe(3);
    await run(() =>
      navigation
        .traverseTo(navigation.entries()[0].key)
        .finished.then(() => go("/d"))
        .then(() => go("/e")),
    );
    expect(await run(stored)).toBe(3);
    await run(() => navigation.traverseTo(navigation.entries()[0].key).finished.then(() => {}));
    await load(() => navigation.navigate("/load"));
    expect([await run(() => history.stateStorage.a), await run(stored)]).toEqual(["1", 2]);
  },
);

inEachEngine("stateStorage is a Storage, reads its stored format, and outlasts a full quota", async ({ run, load }) => {
  await load(() => {
    const { key } = navigation.currentEntry;
    sessionStorage.setItem(`navscope:entry:1:stateStorage:${key}`, `[["__proto__","x"],["length","y"]]`);
    sessionStorage.setItem(`navscope:entry:1:uistate:${key}`, `"[1]"`);
    navigation.reload();
  });
  const result = await run(() => {
    const storage = history.stateStorage;
    const before = [
      storage instanceof Storage,
      storage.length,
      storage.key(1),
      storage.key(2),
      storage.getItem("__proto__"),
    ];
    storage.clear();
    storage.setItem("big", "x".repeat(12e6));
    storage.gone = storage.also = 1;
    delete storage.gone;
    storage.removeItem("also");
    return [...before, Object.keys(storage), storage.big.length, storage.getItem("gone"), history.uistate];
  });
  expect(result).toEqual([true, 2, "length", null, "x", ["big"], 12e6, null, [1]]);
});

inEachEngine("uistate adds no entry, and travels in its URL", async ({ run, load, open, origin, engine }) => {
  const [none, url, ...rest] = await run(async () => {
    await go("/map#pin", { state: "kept" });
    const none = history.uistate;
    history.uistate = { zoom: 3, text: "a&b #é" };
    return [none, history.uistateURL, paths(), navigation.currentEntry.getState()];
  });
  const value = { zoom: 3, text: "a&b #é" };
  expect([none, ...rest]).toEqual([null, ["/", "*/map#pin"], "kept"]);
  expect(url).toBe(`${origin}/map#pin:~:uistate=${encodeURIComponent(JSON.stringify(value))}`);

  await open(url.replace("/map", "/load"));
  expect(await run(() => history.uistate), engine).toEqual(value);
  await load(() => ((history.uistate = "changed"), navigation.reload()));
  expect(await run(() => history.uistate)).toBe("changed");
  expect(await run(() => go("/other#:~:uistate=%5B2%5D").then(() => history.uistate))).toEqual([2]);
  await open(`${origin}/load2#:~:uistate=%7Bbroken`);
  expect(await run(() => history.uistate)).toBe(null);
});

inEachEngine("history.states() lists stable items that go() takes", async ({ run, load }) => {
  const result = await run(async () => {
    history.pushState({ n: 1 }, "", "/a");
    const a = history.current;
    await go("/b", { state: { n: 2 } });
    const listed = history.states().map(({ url, state }) => [pathOf(url), state]);
    history.go(a);
    await next(navigation, "navigatesuccess");
    const there = [history.current === a, history.states()[1] === a, location.pathname];
    history.go(1);
    await next(navigation, "navigatesuccess");
    return [listed, there, location.pathname];
  });
  expect(result).toEqual([
    [
      ["/", null],
      ["/a", { n: 1 }],
      ["/b", { n: 2 }],
    ],
    [true, true, "/a"],
    "/b",
  ]);
  await load(() => navigation.reload());
  expect(await run(() => history.states()[1].state)).toEqual({ n: 1 });
});
