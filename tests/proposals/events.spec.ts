import { expect, inEachEngine } from "./tab.ts";

inEachEngine("an entry hears navigatefrom while current, then the next navigateto and finish", async ({ run }) => {
  const result = await run(async () => {
    const seen = [];
    const note = ({ type, target, cancelable }) =>
      seen.push(`${type} ${pathOf(target.url)} at ${location.pathname}${cancelable ? " cancelable" : ""}`);
    const home = navigation.currentEntry;
    const other = await go("/b");
    for (const entry of [home, other]) entry.onnavigatefrom = entry.onnavigateto = entry.onfinish = note;
    other.addEventListener("navigatefrom", () => navigation.updateCurrentEntry({ state: "saved" }));
    routes["/"] = () => ({ handler: () => pause(5).then(() => seen.push("handled")) });
    await navigation.back().finished;

    navigation.addEventListener("navigate", (event) => event.info === "veto" && event.preventDefault());
    await navigation.navigate("/x", { info: "veto" }).committed.catch(() => seen.push("cancelled"));
    routes["/y"] = () => ({ precommitHandler: () => pause(5).then(() => seen.push("precommit")) });
    const saved = other.getState();
    await go("/y");
    return [saved, ...seen];
  });
  expect(result).toEqual([
    "saved",
    "navigatefrom /b at /b",
    "navigateto / at /",
    "handled",
    "finish / at /",
    "cancelled",
    "precommit",
    "navigatefrom / at /",
  ]);
});

inEachEngine("same-document navigations are in the performance timeline", async ({ run }) => {
  const result = await run(async () => {
    const type = "same-document-navigation";
    const observe = (options, count) =>
      new Promise((resolve) => {
        const names = [];
        new PerformanceObserver((list, observer) => {
          if (names.push(...list.getEntries().map(({ name }) => name.replace(location.origin, ""))) < count) return;
          observer.disconnect();
          resolve(names.sort((a, b) => a.localeCompare(b)));
        }).observe(options);
      });
    const live = observe({ entryTypes: [type, "mark"] }, 4);
    performance.mark("mark");
    window.routerOff = true;
    history.pushState(null, "", "/plain");
    window.routerOff = false;
    routes["/slow"] = () => ({ handler: () => pause(30) });
    routes["/broken"] = () => ({ handler: () => pause(30).then(() => Promise.reject(new Error("down"))) });
    await go("/slow");
    await go("/broken").catch(() => {});
    const entries = performance.getEntriesByType(type);
    return {
      entries: entries.map(({ name, duration, success }) => [pathOf(name), duration >= 20 || duration, success]),
      json: Object.keys(entries[0].toJSON()),
      shape: [entries[0] instanceof PerformanceEntry, PerformanceObserver.supportedEntryTypes.includes(type)],
      found: [performance.getEntriesByName(entries[1].name).length, performance.getEntries().includes(entries[2])],
      observed: [await live, await observe({ type, buffered: true }, 3)],
    };
  });
  expect(result).toEqual({
    entries: [
      ["/plain", 0, true],
      ["/slow", true, true],
      ["/broken", true, false],
    ],
    json: ["name", "entryType", "startTime", "duration", "success"],
    shape: [true, true],
    found: [1, true],
    observed: [
      ["/broken", "/plain", "/slow", "mark"],
      ["/broken", "/plain", "/slow"],
    ],
  });
});

inEachEngine("onbeforenavigate names the link or form, and can cancel", async ({ run }) => {
  const result = await run(async () => {
    document.body.innerHTML = `<a href="/link">a</a><form action="/form"><button>b</button></form><a href="http://127.0.0.1:${location.port}/">c</a>`;
    const seen = [];
    let cancel = true;
    history.onbeforenavigate = (event) => {
      seen.push(`${event.target.localName} ${pathOf(event.url)}`);
      if (cancel) event.preventDefault();
    };
    navigation.onnavigate = (event) => event.canIntercept || event.preventDefault();
    for (const element of document.querySelectorAll("a, button")) {
      const ended = next(navigation, "navigateerror");
      element.click();
      await ended;
    }
    const cancelled = paths();
    cancel = false;
    setTimeout(() => document.querySelector("a").click());
    await next(navigation, "navigatesuccess");
    return [seen, cancelled, paths()];
  });
  expect(result).toEqual([["a /link", "form /form?", "a /link"], ["*/"], ["/", "*/link"]]);
});

inEachEngine("history.navigator updates, traverses and tells its frames", async ({ run }) => {
  const result = await run(async () => {
    window.routerOff = true;
    const { navigator } = history;
    const seen = [];
    const listen = (target, ...types) =>
      types.forEach((type) => target.addListener(type, ({ frame }) => void seen.push(`${type} ${frame.url.pathname}`)));
    listen(navigator, "frameChange", "navigation");
    const home = navigator.getFrame();
    const a = await navigator.update(() => ({ url: new URL("/a", location.href), params: { n: 1 } }));
    listen(a, "focus", "blur", "evicted");
    await navigator.update(({ params }) => ({ params: { n: params.n + 1 }, replace: true }));
    await navigator.update(({ url }) => ({ url: new URL("?q", url), replace: true }));
    const { frames, index } = navigator.getStack();
    const stack = [index, frames[0] === home, frames[1] === a, pathOf(a.url.href), a.params];

    const allow = a.addListener("beforeRemove", (event) => event.preventDefault());
    seen.push(await navigator.back().catch(({ name }) => name));
    allow();
    const visited = [await navigator.back(), await navigator.forward(), await navigator.navigateTo(home.key)];
    seen.push(await navigator.back().catch(({ name }) => name));
    await navigator.update(() => ({ url: "/b" }));
    return { stack, visited: visited.map(({ url }) => url.pathname), seen };
  });
  expect(result).toEqual({
    stack: [1, true, true, "/a?q", { n: 2 }],
    visited: ["/", "/a", "/"],
    seen: [
      ...Array(3).fill("frameChange /a"),
      "AbortError",
      ["blur /a", "navigation /", "focus /a", "navigation /a", "blur /a", "navigation /"],
      "InvalidStateError",
      "frameChange /b",
      "evicted /a",
    ].flat(),
  });
});
