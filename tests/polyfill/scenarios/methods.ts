// Each scenario runs in a page, with the tracer as `t`. The browser's own API says what its trace must be.

export const methodScenarios = {
  "fragment navigations commit, scroll and set :target": async () => {
    await t.result(navigation.navigate("#target", { state: { a: 1 }, info: "hi" }));
    t.log(document.querySelector(":target").id, scrollY > 1000);
    await t.result(navigation.navigate("#other"));
    await t.result(navigation.navigate("#other", { state: 2 }));
    await t.result(navigation.navigate("#other", { history: "push" }));
    await t.result(navigation.navigate("#last", { history: "replace" }));
  },
  "intercepted navigations set their state before their handlers run": async () => {
    t.intercept({ handler: () => t.log("handler", navigation.currentEntry, navigation.transition.to) });
    t.intercept({ handler: t.task });
    await t.result(navigation.navigate("/a", { state: [1] }));
    await t.result(navigation.navigate("/b#c", { history: "replace" }));
    await t.result(navigation.reload({ state: "new", info: 1 }));
    await t.result(navigation.reload());
    navigation.updateCurrentEntry({ state: null });
    await t.result(navigation.back({ info: "back" }));
    await t.result(navigation.forward());
    await t.result(navigation.traverseTo(navigation.currentEntry.key));
  },
  "handlers that throw or reject fail the navigation after its commit": async () => {
    t.intercept({ handler: () => JSON.parse("{") }, { once: true });
    await t.result(navigation.navigate("/a"));
    t.intercept({ handler: () => Promise.reject(undefined) }, { once: true });
    await t.result(navigation.back());
  },
  "a superseded or stopped navigation never reports success": async () => {
    t.intercept({ handler: t.task });
    void t.result(navigation.navigate("/a"), "a");
    await t.result(navigation.navigate("/b"), "b");
    const stopped = t.result(navigation.navigate("/c"), "c");
    stop();
    await stopped;
    t.intercept({ handler: t.never }, { once: true });
    void t.result(navigation.navigate("/slow"), "slow");
    await t.result(navigation.back(), "back");
  },
  "cancelled navigations leave no trace": async () => {
    await t.push("/a");
    for (const start of [() => navigation.navigate("/b"), () => navigation.reload(), () => navigation.back()]) {
      t.cancel();
      await t.result(start());
    }
    t.cancel();
    await t.push("/c");
    t.cancel();
    await t.until(navigation, "navigateerror", () => history.back());
  },
  "listeners can navigate from inside each event": async () => {
    t.intercept();
    for (const type of ["navigate", "currententrychange", "navigatesuccess"]) {
      navigation.addEventListener(type, () => t.result(navigation.navigate(`/${type}`), "inner"), { once: true });
      await t.result(navigation.navigate("/outer"));
    }
    navigation.addEventListener("navigateerror", () => t.result(navigation.navigate("/error"), "inner"), {
      once: true,
    });
    t.intercept({ handler: () => Promise.reject(new RangeError()) }, { once: true });
    await t.result(navigation.navigate("/fails"));
    t.intercept({ handler: () => void t.result(navigation.navigate("/login"), "inner") }, { once: true });
    await t.result(navigation.navigate("/private"));
  },
  "precommit handlers delay, redirect and refuse a commit": async () => {
    let kept;
    const redirect = async (controller) => {
      kept = controller;
      await t.task();
      t.attempt(() => controller.redirect("https://example.invalid/"));
      controller.redirect("/login", { state: 1, info: 2, history: "replace" });
      controller.addHandler(() => t.log("added", navigation.transition.to));
    };
    t.intercept({ precommitHandler: redirect }, { once: true });
    await t.result(navigation.navigate("/private"));
    t.attempt(() => kept.redirect("/late"));
    t.intercept({ precommitHandler: redirect }, { once: true });
    await t.until(navigation, "navigatesuccess", () => history.pushState("classic", "", "/pushed"));
    await t.push("/a");
    t.intercept({ precommitHandler: () => Promise.reject(new RangeError()) }, { once: true });
    await t.result(navigation.back());
    t.intercept({ precommitHandler: t.task, handler: () => t.log("handler") }, { once: true });
    await t.result(navigation.back());
    t.intercept({ precommitHandler: t.never }, { once: true });
    void t.result(navigation.navigate("/stuck"), "stuck");
    await t.push("/b");
  },
  "traversals queue up and survive writes made in the same task": async () => {
    await t.push("/a", "/b", "/c", "/d");
    const [first, second] = [navigation.back(), navigation.back()];
    t.log(first.finished === second.finished);
    void t.result(first, "first");
    await t.result(navigation.traverseTo(navigation.entries()[1].key), "second");
    await t.until(window, "popstate", () => history.go(3));
    const back = t.result(navigation.back());
    history.replaceState(1, "", "/replaced");
    await back;
    const pruned = navigation.forward();
    history.pushState(2, "", "/pushed");
    await t.result(pruned);
  },
  "bad calls fail as the platform's do": async () => {
    for (const url of ["http://[", "javascript:1"]) await t.result(navigation.navigate(url));
    await t.result(navigation.navigate("/a", { state: () => {} }));
    await t.result(navigation.back());
    await t.result(navigation.traverseTo("nothing"));
    const calls = [
      () => navigation.navigate(),
      () => navigation.navigate("/a", 1),
      () => navigation.navigate("/a", { history: "sideways" }),
      () => navigation.traverseTo(),
      () => navigation.updateCurrentEntry({}),
      () => navigation.updateCurrentEntry({ state: document }),
      () => new Navigation(),
      () => new NavigationHistoryEntry(),
      () => new NavigateEvent("navigate"),
      () => new NavigationCurrentEntryChangeEvent("change", { from: {} }),
      () => Navigation.prototype.currentEntry,
      () => history.pushState(1),
      () => history.pushState(() => {}, ""),
      () => history.pushState(1, "", "https://example.invalid/"),
      () => history.replaceState(1, "", "http://["),
    ];
    for (const call of calls) t.attempt(call);
    navigation.onnavigate = (event) => {
      t.attempt(() => event.intercept({ handler: null }));
      t.attempt(() => event.intercept({ scroll: "sideways" }));
      t.attempt(() => event.scroll());
      t.attempt(() => event.intercept());
      t.attempt(() => new NavigateEvent("navigate", event).intercept());
      queueMicrotask(() => t.attempt(() => event.intercept()));
      return event.canIntercept;
    };
    await t.result(navigation.navigate("https://example.invalid/"));
    await t.result(navigation.navigate("/a"));
  },
  "the interfaces have the platform's shape": () => {
    const suffixes = [
      "",
      "Activation",
      "CurrentEntryChangeEvent",
      "Destination",
      "HistoryEntry",
      "PrecommitController",
    ];
    for (const name of ["NavigateEvent", "NavigationTransition", ...suffixes.map((suffix) => `Navigation${suffix}`)]) {
      const { prototype, length } = window[name];
      const describe = (owner, key) => {
        const { value, get, set, ...flags } = Object.getOwnPropertyDescriptor(owner, key);
        return [key, value?.length, !!get, !!set, flags];
      };
      t.log(describe(window, name), window[name].name, length, Object.prototype.toString.call(prototype));
      t.log(Object.getPrototypeOf(prototype).constructor.name);
      for (const key of Object.getOwnPropertyNames(prototype).sort()) t.log(describe(prototype, key));
    }
    t.log(Object.keys(navigation), Object.keys(navigation.currentEntry), Object.keys(history), navigation.onnavigate);
    for (const name of ["pushState", "replaceState", "go", "back"]) t.log(history[name].name, history[name].length);
  },
  "an intercepted navigation scrolls and resets the focus when its handlers are done": async () => {
    const report = () => t.log(Math.round(scrollY / 100), document.activeElement.id);
    let options = {};
    t.intercept(() => ({ handler: () => t.task().then(t.task).then(report), ...options }));
    async function step(start, nextOptions = {}) {
      options = nextOptions;
      await t.result(start());
      report();
    }
    field.focus({ preventScroll: true });
    scrollTo(0, 700);
    await step(() => navigation.navigate("/a"));
    await step(() => navigation.navigate("/b#target"));
    await step(() => navigation.navigate("/b#missing"));
    field.focus({ preventScroll: true });
    scrollTo(0, 300);
    await step(() => navigation.navigate("/c"), { scroll: "manual", focusReset: "manual" });
    await step(() => navigation.traverseTo(navigation.entries()[0].key));
    await step(() => navigation.forward(), { scroll: "manual" });
    t.html("<input id=auto>").firstChild.autofocus = true;
    await step(() => navigation.navigate("/d"));
    await step(() => navigation.navigate("/e"), { handler: () => field.focus() });
  },
};
