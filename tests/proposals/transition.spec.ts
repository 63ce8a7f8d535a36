import { expect, inEachEngine } from "./tab.ts";

inEachEngine("a navigateerror listener rolls back a failed push, to the earlier page", async ({ run, polyfill }) => {
  const result = await run(async () => {
    await go("/list");
    heard.length = 0;
    routes["/broken"] = () => ({ handler: () => Promise.reject(new RangeError("down")) });
    const rolledBack = next(navigation, "navigateerror").then(() => window.result);
    navigation.onnavigateerror = () => void (window.result = navigation.transition.rollback({ info: "undo" }));
    await go("/broken").catch(() => {});
    const { committed, finished } = await rolledBack.then(() => window.result);
    return { ends: [(await committed).url, (await finished).url].map(pathOf), paths: paths(), heard };
  });
  expect(result).toEqual({
    ends: ["/list", "/list"],
    paths: polyfill ? ["/", "*/list"] : ["/", "*/list", "/broken"],
    heard: ["push /broken", "error RangeError", "traverse /list undo", "success"],
  });
});

inEachEngine("rollback undoes a replace, a reload and a traversal that are in flight", async ({ run }) => {
  const results = await run(async () => {
    const results = [];
    async function undo(path, start) {
      routes[path] = ({ info }) => ({ handler: () => info === "hang" && new Promise(() => {}) });
      await start({ info: "hang", state: "new" }).committed;
      // The abort that it causes asks for a rollback again.
      navigation.onnavigateerror = () => void navigation.transition.rollback();
      await navigation.transition.rollback().finished;
      navigation.onnavigateerror = null;
      results.push([paths().join(), navigation.currentEntry.getState(), history.state]);
    }
    await go("/a");
    history.pushState("classic", "", "/b");
    await navigation.transition.finished;
    navigation.updateCurrentEntry({ state: "old" });
    await undo("/c", (options) => navigation.navigate("/c", { history: "replace", ...options }));
    await undo("/b", (options) => navigation.reload(options));
    await undo("/", (options) => navigation.traverseTo(navigation.entries()[0].key, options));
    return results;
  });
  expect(results).toEqual(Array(3).fill(["/,/a,*/b", "old", "classic"]));
});

inEachEngine("rollback stops a navigation that has not committed, and refuses a stale one", async ({ run }) => {
  const result = await run(async () => {
    routes["/wait"] = () => ({ precommitHandler: () => new Promise(() => {}) });
    const waiting = navigation.navigate("/wait").committed.catch(({ name }) => name);
    await navigation.transition.rollback().finished;
    const stopped = [await waiting, paths()];
    const done = go("/a");
    const stale = navigation.transition;
    await done;
    await go("/b");
    return [...stopped, await stale.rollback().finished.catch(({ name }) => name), paths()];
  });
  expect(result).toEqual(["AbortError", ["*/"], "InvalidStateError", ["/", "/a", "*/b"]]);
});

inEachEngine("two failing pages do not roll back to each other for ever", async ({ run }) => {
  const result = await run(async () => {
    routes["/"] = routes["/b"] = () => ({ handler: () => Promise.reject(new Error("down")) });
    const results = [];
    navigation.onnavigateerror = () => void results.push(navigation.transition.rollback().finished.catch(String));
    await go("/b").catch(() => {});
    while (results.length < 2) await pause(10);
    return [await Promise.all(results), location.pathname];
  });
  expect(result).toEqual([["Error: down", "InvalidStateError: A rollback cannot be rolled back."], "/"]);
});

inEachEngine("the original promises follow a redirect, with nothing reported between", async ({ run }) => {
  const results = await run(async () => {
    const redirect = () => void navigation.transition.redirect("/login", { state: 7, info: "guard" });
    routes["/at-once"] = () => ({ handler: redirect });
    routes["/later"] = () => ({ handler: () => pause(5).then(redirect) });
    routes["/before"] = () => ({ precommitHandler: () => pause(5).then(redirect) });
    routes["/login"] = () => ({ handler: () => pause(5) });
    const results = [];
    for (const path of ["/at-once", "/later", "/before"]) {
      heard.length = 0;
      const { committed, finished } = navigation.navigate(path);
      const transitionFinished = navigation.transition.finished;
      const [first, last] = await Promise.all([committed, finished, transitionFinished]);
      results.push([pathOf(first.url), pathOf(last.url), last.getState(), paths().length, heard.join()]);
    }
    return results;
  });
  expect(results).toEqual([
    ["/at-once", "/login", 7, 2, "push /at-once,replace /login guard,success"],
    ["/later", "/login", 7, 3, "push /later,replace /login guard,success"],
    ["/login", "/login", 7, 4, "push /before,push /login guard,success"],
  ]);
});

inEachEngine("a redirect that fails rejects the original, and a bad one changes nothing", async ({ run }) => {
  const result = await run(async () => {
    const refusals = [];
    routes["/broken"] = () => ({ handler: () => pause().then(() => Promise.reject(new RangeError("down"))) });
    const finished = go("/a").catch(({ name }) => name);
    const { transition } = navigation;
    const attempt = (...args) => {
      try {
        transition.redirect(...args);
      } catch ({ name }) {
        refusals.push(name);
      }
    };
    attempt("http://[");
    attempt("/x", { state: () => {} });
    attempt("/broken");
    const failure = await finished;
    attempt("/late");
    return [failure, refusals];
  });
  expect(result).toEqual(["RangeError", ["SyntaxError", "DataCloneError", "InvalidStateError"]]);
});

inEachEngine("after a guard's redirect to a login page, rollback returns to where the user began", async ({ run }) => {
  const results = await run(async () => {
    const guards = {
      "/proposed": { handler: () => void navigation.transition.redirect("/login") },
      "/precommit": {
        precommitHandler: async (controller) => controller.redirect("/login"),
        handler: () => routes["/login"]().handler(),
      },
      "/by-hand": { handler: () => pause().then(() => void navigation.navigate("/login", { history: "replace" })) },
    };
    await go("/start", { state: "kept" });
    const results = [];
    for (const [path, options] of [...Object.entries(guards), ["/proposed", { history: "replace" }]]) {
      routes[path] = () => guards[path];
      const rolledBack = new Promise((resolve) => {
        routes["/login"] = () => ({
          handler: () => pause(5).then(() => resolve(navigation.transition.rollback().finished)),
        });
      });
      go(path, options).catch(() => {});
      await rolledBack;
      results.push([location.pathname, navigation.currentEntry.index, navigation.currentEntry.getState()]);
    }
    return results;
  });
  expect(results).toEqual(Array(4).fill(["/start", 1, "kept"]));
});

inEachEngine("the earlier spellings map onto intercept() and scroll()", async ({ run }) => {
  const result = await run(async () => {
    window.routerOff = true;
    const seen = [];
    navigation.onnavigate = (event) => {
      const work = pause(20).then(() => {
        seen.push(event.canTransition, scrollY);
        if (event.info) event.restoreScroll();
        seen.push(scrollY);
      });
      event.transitionWhile(work, { scrollRestoration: "manual" });
    };
    document.body.innerHTML = `<p id="far" style="position: absolute; top: 1000px; margin: 0">Far</p>`;
    await go("/a#far");
    seen.push(scrollY);
    await go("/b#far", { info: true });
    navigation.onnavigate = (event) => event.transitionWhile(Promise.reject(new RangeError("down")));
    return [...seen, await go("/c").catch(({ name }) => name)];
  });
  expect(result).toEqual([true, 0, 0, 0, true, 0, 1000, "RangeError"]);
});
