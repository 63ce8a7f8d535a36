import { browsers, expect, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";

const APP = `<script>
  window.seen = [];
  for (const type of ["navigate", "currententrychange", "navigatesuccess", "navigateerror"]) {
    navigation.addEventListener(type, () => seen.push(type));
  }
  navigation.addEventListener("navigate", function guard(event) {
    const { pathname } = new URL(event.destination.url);
    if (pathname === "/cancelled") event.preventDefault();
    if (pathname === "/intercepted") event.intercept({ handler: async () => {} });
    if (pathname === "/rejected") event.intercept({ handler: async () => { throw new RangeError("no stock"); } });
    if (pathname === "/superseded") event.intercept({ handler: () => new Promise(() => {}) });
  });
  function stepBack() { history.back(); }
  function storeFunction() { try { history.pushState({ f() {} }, "", "/unstorable"); } catch {} }
</script><h1>App</h1>`;

const eventsOf = async (tab, rowText) => {
  await tab.select(rowText);
  await expect.poll(() => tab.text(".details h2")).toContain(rowText);
  return tab.inPanel(() => [...document.querySelectorAll(".event-type")].map((cell) => cell.textContent));
};

for (const browser of browsers) {
  test(`${browser}: events come in the order that the page's own listeners saw`, async ({ open, using }) => {
    const tab = await open(browser, (await using(servePages({ "*": APP }))).origin);
    const paths = ["/cancelled", "/rejected", "/superseded", "/intercepted"];
    const seen = await tab.evaluate(async (all) => {
      for (const path of all) {
        const { committed, finished } = navigation.navigate(path);
        await Promise.allSettled([committed, path === "/superseded" || finished]);
      }
      return window.seen;
    }, paths);

    await expect
      .poll(async () => (await tab.rows()).slice(1).map(({ outcome }) => outcome))
      .toEqual(["cancelled", "error", "aborted", "success"]);
    const listed = [];
    for (const path of paths) listed.push(await eventsOf(tab, path));
    expect(listed.flat().filter((type) => seen.includes(type))).toEqual(seen);
    expect(listed[0]).toEqual(["navigate", "cancel", "navigateerror"]);
    expect(listed[3]).toEqual([
      "navigate",
      "intercept",
      "transition",
      "currententrychange",
      "transition",
      "navigatesuccess",
    ]);
    expect(await tab.text(".details")).toMatch(/Intercepted by.*guard/);
  });

  test(`${browser}: scripts are named by their stack, and failed calls and actions say why`, async ({
    open,
    using,
  }) => {
    const tab = await open(browser, (await using(servePages({ "*": APP }))).origin);
    const last = async () => (await tab.rows()).at(-1);

    await tab.evaluate(() => (history.pushState(1, "", "/a"), history.pushState(2, "", "/b"), window.stepBack()));
    await expect.poll(last).toMatchObject({ type: "traverse", url: "/a", cause: "script: history.back()" });
    expect((await tab.rows()).slice(1).map(({ outcome }) => outcome)).toEqual(["success", "success", "success"]);
    await tab.select("history.back");
    await expect.poll(() => tab.text(".details")).toContain("stepBack");
    await tab.press("Close details");

    await tab.evaluate(() => window.storeFunction());
    await expect.poll(last).toMatchObject({ url: "/unstorable", outcome: "threw" });

    await tab.evaluate(() => history.pushState(3, "", "/c"));
    await expect.poll(tab.entries).toEqual(["/", "/a", "[/c]"]);
    expect(await tab.text(".entry.disposed")).toMatch(/\/b.*disposed: pruned/);

    await tab.evaluate(() =>
      navigation.addEventListener("navigate", (event) => event.preventDefault(), { once: true }),
    );
    await tab.press("Go to /a");
    await expect.poll(tab.status).toBe("Go to /a failed. The app cancelled it.");

    await tab.act("Roll back");
    expect(await tab.status()).toContain("The entry that it pruned cannot be brought back.");
    await tab.press("Roll back");
    await expect.poll(tab.status).toMatch(/failed.*traverse to \/a cannot be undone.*entry is gone/);
  });

  test(`${browser}: states are shown as what they are, and a rollback restores both kinds`, async ({ open, using }) => {
    const tab = await open(browser, (await using(servePages())).origin);
    await tab.evaluate(() => {
      const state = {
        map: new Map([["k", 1]]),
        set: new Set([1]),
        date: new Date(0),
        big: 2n ** 70n,
        bytes: new Uint16Array([1, 2]),
        error: new TypeError("odd"),
      };
      state.self = state;
      history.pushState(state, "", "/rich");
      navigation.updateCurrentEntry({ state: { tab: 1 } });
    });
    await tab.select("history.pushState");
    for (const text of [
      'Map(1) {"k" ⇒ 1}',
      "Set(1) {1}",
      "Date 1970-01-01",
      "1180591620717411303424n",
      "Uint16Array (4 bytes)",
      "TypeError: odd",
      "same object as state",
    ]) {
      await expect.poll(() => tab.text(".details")).toContain(text);
    }

    await tab.evaluate(() =>
      history.replaceState({ ...history.state, map: new Map([["k", 2]]), file: new Blob(["abc"]) }, "", "/changed"),
    );
    await tab.select("/changed");
    await expect.poll(() => tab.text(".details")).toMatch(/~"k" ⇒ 1 → 2.*\+file: Blob \(3 bytes\)/);

    await tab.act("Roll back");
    const restored = await tab.evaluate(() => {
      const { state } = history;
      return [
        location.pathname,
        state.map.get("k"),
        state.self === state,
        String(state.big),
        state.bytes[1],
        state.error.name,
        navigation.currentEntry.getState().tab,
      ];
    });
    expect(restored).toEqual(["/rich", 1, true, "1180591620717411303424", 2, "TypeError", 1]);
  });

  test(`${browser}: a redirect in a first inline script has its stack, and the log goes on across sites`, async ({
    open,
    using,
  }) => {
    const redirect = `<script>function sendAway() { location.replace("/landed"); } sendAway();</script>`;
    const { origin, otherOrigin } = await using(servePages({ "/redirect": redirect }));
    const tab = await open(browser, `${origin}/start`);
    const summary = async () =>
      (await tab.rows()).map(({ type, url, cause }) => `${type} ${url.replace(/^[^/]*/, "")}: ${cause}`).slice(1);

    await tab.goto(`${otherOrigin}/redirect`);
    await expect.poll(summary).toEqual(["push /redirect: browser address bar", "replace /landed: script redirect"]);
    await tab.select("script redirect");
    await expect.poll(() => tab.text(".details")).toContain("sendAway");
    await tab.press("Close details");

    await tab.reload();
    await expect.poll(async () => (await summary()).at(-1)).toBe("reload /landed: browser Reload button");
    await tab.back();
    await expect.poll(tab.entries).toEqual(["[/start]"]);
    await tab.act("Roll back");
    await expect.poll(tab.heading).toBe("/landed");
  });

  test(`${browser}: after a reload, calls in the first inline script are seen, and the page finds nothing of ours`, async ({
    open,
    using,
  }) => {
    const html = `<script>window.stored = sessionStorage.length; try { history.pushState(() => {}, "", "/early"); } catch {}</script>`;
    const tab = await open(browser, (await using(servePages({ "/": html }))).origin);
    await tab.reload();
    await expect.poll(async () => (await tab.rows()).at(-1)).toMatchObject({ url: "/early", outcome: "threw" });
    expect(
      await tab.evaluate(() => [
        window.stored,
        sessionStorage.length,
        Object.getOwnPropertyNames(window).filter((name) => /navscope/i.test(name)),
      ]),
    ).toEqual([0, 0, []]);
  });
}
