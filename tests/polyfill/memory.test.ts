import { describe, expect, test } from "vitest";
import { hostOf } from "../../runtime/polyfill/host-interface.ts";
import { applyPolyfill, createHistory, createNavigation } from "../../runtime/polyfill/index.ts";

const urls = (navigation) => navigation.entries().map((entry) => entry.url);
const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

describe("with no window", () => {
  test("neither entry touches a global", async () => {
    const before = Reflect.ownKeys(globalThis);
    await import("../../runtime/polyfill/install.ts");
    expect(urls(applyPolyfill())).toEqual(["http://localhost/"]);
    expect(Reflect.ownKeys(globalThis)).toEqual(before);
  });

  test("bad options are named", () => {
    expect(() => applyPolyfill({ limit: 0 })).toThrow(/limit/);
    expect(() => applyPolyfill({ navigation: new EventTarget() })).toThrow(/createNavigation/);
    expect(() => applyPolyfill({ window: {} })).toThrow(/window/);
    expect(() => createNavigation({ entries: [{ url: "http://[" }] })).toThrow(/http:\/\/\[/);
    expect(() => createNavigation({ currentKey: "missing" })).toThrow(/missing/);
    expect(() => createNavigation({ entries: [{ key: "twice" }, { key: "twice" }] })).toThrow(/twice/);
  });
});

describe("createNavigation", () => {
  test("starts at the given entry, with URLs resolved against the one before", async () => {
    const entries = [
      { url: "https://shop.test/", key: "home", state: 1 },
      { url: "cart", key: "cart" },
      { url: "?pay" },
    ];
    const navigation = createNavigation({ entries, currentKey: "cart" });
    expect(urls(navigation)).toEqual(["https://shop.test/", "https://shop.test/cart", "https://shop.test/cart?pay"]);
    expect([navigation.canGoBack, navigation.canGoForward]).toEqual([true, true]);
    expect((await navigation.back().finished).getState()).toBe(1);
  });

  test("commits a navigation that nobody intercepts", async () => {
    const navigation = createNavigation();
    const entry = await navigation.navigate("/a", { state: new Map([[1, 2n]]) }).finished;
    expect([entry.url, entry.index, entry.getState()]).toEqual(["http://localhost/a", 1, new Map([[1, 2n]])]);
    await navigation.navigate("/a").finished;
    expect(navigation.entries()).toHaveLength(2);
  });

  test("lets every listener intercept, and reports a handler's failure", async () => {
    const navigation = createNavigation();
    const error = new RangeError("no");
    navigation.addEventListener("navigate", (event) => event.intercept());
    navigation.addEventListener("navigate", (event) => event.intercept({ handler: () => Promise.reject(error) }));
    const failed = once(navigation, "navigateerror");
    await expect(navigation.navigate("/a").finished).rejects.toBe(error);
    expect(await failed).toMatchObject({ error, message: "Uncaught RangeError: no" });
  });

  test("a traversal can be cancelled, or lose its entry to a push", async () => {
    const navigation = createNavigation({ entries: [{ key: "a" }, { url: "/b" }], currentKey: "a" });
    navigation.addEventListener("navigate", (event) => event.preventDefault(), { once: true });
    await expect(navigation.forward().committed).rejects.toMatchObject({ name: "AbortError" });
    const { committed } = navigation.forward();
    navigation.navigate("/c");
    await expect(committed).rejects.toMatchObject({ name: "AbortError" });
  });

  test("keeps state elsewhere through its hooks", async () => {
    const store = new Map([["old", "stored"]]);
    const navigation = createNavigation({
      entries: [{ id: "old" }],
      getState: (entry) => entry.getState() ?? store.get(entry.id),
      setState: (entry, state) => store.set(entry.id, state),
      disposeState: (entry) => store.delete(entry.id),
    });
    expect(navigation.currentEntry.getState()).toBe("stored");
    const { id } = await navigation.navigate("/a", { state: "new", history: "replace" }).finished;
    expect([...store]).toEqual([[id, "new"]]);
  });

  test("only an entry ahead can be removed", () => {
    const navigation = createNavigation({ entries: [{ key: "a" }, { key: "b" }, { key: "c" }], currentKey: "a" });
    expect(() => hostOf(navigation).removeEntry("a")).toThrow("Invalid key");
    hostOf(navigation).removeEntry("b");
    expect(navigation.entries().map(({ key }) => key)).toEqual(["a"]);
  });
});

describe("createHistory", () => {
  test("writes entries at once, and hands out one copy of their state", () => {
    const navigation = createNavigation();
    const history = createHistory(navigation);
    expect(history.state).toBeNull();
    history.pushState({ a: 1 }, "", "/a");
    history.replaceState({ a: 2 }, "");
    expect([history.length, history.state, navigation.currentEntry.url]).toEqual([2, { a: 2 }, "http://localhost/a"]);
    expect(history.state).toBe(history.state);
    navigation.updateCurrentEntry({ state: 0 });
    expect(history.state).toBe(0);
  });

  test("goes back twice for two calls, and ignores a delta out of range", async () => {
    const navigation = createNavigation({ entries: [{ state: "first" }, { url: "/b" }, { url: "/c" }] });
    const history = createHistory(navigation);
    history.go(5);
    history.back();
    history.back();
    await expect.poll(() => history.state).toBe("first");
  });

  test("throws what History throws", () => {
    const history = createHistory(createNavigation());
    expect(() => history.pushState(() => {}, "")).toThrow(expect.objectContaining({ name: "DataCloneError" }));
    expect(() => history.pushState(1, "", "https://other.test/")).toThrow(
      expect.objectContaining({ name: "SecurityError" }),
    );
    expect(history.length).toBe(1);
  });
});
