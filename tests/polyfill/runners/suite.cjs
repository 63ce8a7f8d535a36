// A user's tests, for Vitest and Jest alike. `timers` is `vi` or `jest`.
module.exports = function suite({ resetPolyfill, createNavigation }, timers, { screen, waitFor }, userEvent) {
  const paths = () => navigation.entries().map(({ url }) => url.slice(location.origin.length));
  const intercept = (options) => navigation.addEventListener("navigate", (event) => event.intercept(options));
  const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
  function record(target, types, describe = (event) => event.type) {
    const heard = [];
    for (const type of types.split(" ")) target.addEventListener(type, (event) => heard.push(describe(event)));
    return heard;
  }

  afterEach(() => {
    timers.useRealTimers();
    resetPolyfill();
    document.body.innerHTML = "";
  });

  test("navigations commit, keep a copy of their state, and traverse", async () => {
    intercept();
    const state = { at: new Date(5), ids: new Set([1]) };
    await navigation.navigate("/a", { state }).finished;
    state.ids.add(2);
    history.pushState({ page: 2 }, "", "/b");
    await navigation.back().finished;
    expect([location.pathname, history.state, [...navigation.currentEntry.getState().ids]]).toEqual(["/a", null, [1]]);
    history.replaceState(null, "", "/a2");
    await navigation.forward().finished;
    expect([paths(), history.state, history.length]).toEqual([["/", "/a2", "/b"], { page: 2 }, 3]);
    const { committed, finished } = navigation.navigate("/c", { state: () => {} });
    await expect(Promise.all([committed, finished])).rejects.toMatchObject({ name: "DataCloneError" });
  });

  test("a reset leaves one entry and no listener, and stops what was under way", async () => {
    const before = navigation;
    const heard = record(navigation, "navigate");
    navigation.onnavigate = (event) => event.intercept({ handler: () => new Promise(() => {}) });
    const { finished } = navigation.navigate("/a", { state: 1 });
    history.back();
    resetPolyfill({ url: "/shop" });
    await expect(finished).rejects.toMatchObject({ name: "AbortError" });
    expect([paths(), location.pathname, history.length, navigation.transition]).toEqual([["/shop"], "/shop", 1, null]);
    await navigation.navigate("#x").finished;
    expect([heard.length, paths(), navigation === before]).toEqual([1, ["/shop", "/shop#x"], true]);
  });

  test("Testing Library's clicks on links and buttons are navigations", async () => {
    document.body.innerHTML = `<a href="/a"><b>Inner</b></a> <a href="/b">Plain</a> <h1></h1>
      <form action="/search"><input name="q" aria-label="Query"><button name="by" value="me">Go</button></form>`;
    const sources = record(navigation, "navigate", (event) => event.sourceElement.localName);
    intercept({ handler: () => void (document.querySelector("h1").textContent = location.pathname) });
    await userEvent.click(screen.getByText("Inner"));
    await screen.findByRole("heading", { name: "/a" });
    await userEvent.click(screen.getByText("Plain"));
    await userEvent.type(screen.getByLabelText("Query"), "a b{Enter}");
    await screen.findByRole("heading", { name: "/search" });
    expect(paths()).toEqual(["/", "/a", "/b", "/search?q=a+b&by=me"]);
    expect(sources).toEqual(["a", "a", "button"]);
  });

  test("a router that cancels the click and pushes makes one entry", async () => {
    document.body.innerHTML = `<main><a href="/a"><b>Inner</b></a></main>`;
    document.querySelector("main").addEventListener("click", (event) => {
      event.preventDefault();
      history.pushState(null, "", "/a");
    });
    await userEvent.click(screen.getByText("Inner"));
    expect(paths()).toEqual(["/", "/a"]);
  });

  test("fragments make entries and fire each event once", async () => {
    document.body.innerHTML = `<a href="#one">One</a><input id="three">`;
    const changes = record(window, "hashchange", (event) => new URL(event.newURL).hash);
    await Promise.all([once(window, "hashchange"), userEvent.click(screen.getByText("One"))]);
    location.hash = "two";
    await once(window, "hashchange");
    history.back();
    await once(window, "hashchange");
    expect(changes).toEqual(["#one", "#two", "#one"]);
    expect(paths()).toEqual(["/", "/#one", "/#two"]);
    intercept();
    await navigation.navigate("/page#three").finished;
    expect(document.activeElement.id).toBe("three");
  });

  test("a precommit handler redirects, and a cancelled navigation changes nothing", async () => {
    navigation.addEventListener("navigate", (event) => event.preventDefault(), { once: true });
    await expect(navigation.navigate("/no").committed).rejects.toMatchObject({ name: "AbortError" });
    intercept({ precommitHandler: async (controller) => controller.redirect("/login") });
    await navigation.navigate("/admin").finished;
    expect(paths()).toEqual(["/", "/login"]);
  });

  test("history.back() completes under fake timers: advanced, left standing, or taken away", async () => {
    for (const path of ["/a", "/b", "/c"]) history.pushState(path, "", path);
    const states = record(window, "popstate", (event) => event.state);
    timers.useFakeTimers();
    history.back();
    timers.runAllTimers();
    expect(location.pathname).toBe("/b");
    history.back();
    await once(window, "popstate");
    history.back();
    timers.useRealTimers();
    await waitFor(() => expect(states).toEqual(["/b", "/a", null]));
  });

  test("an in-memory navigation traverses under fake timers", async () => {
    const memory = createNavigation({ entries: [{ url: "/a", state: { n: 1 } }, { url: "/b" }] });
    timers.useFakeTimers();
    expect((await memory.back().finished).getState()).toEqual({ n: 1 });
  });
};
