import { pressUntil, scenarios } from "./stage.ts";

const pressA = ({ press }) => press();
const DUPLICATE = ["warning duplicate-entry"];

scenarios("duplicate-entry", {
  "looks past router keys, and folds repeats of one line into a count": {
    script: `let idx = 0; replace("/", { usr: null, key: "default", idx });`,
    a: `push("/", { usr: null, key: Math.random().toString(36).slice(2), idx: ++idx })`,
    act: async ({ press }) => [await press(), await press(), await press()],
    finds: DUPLICATE,
    check: { count: 3, navigations: { length: 3 }, source: { line: 1 } },
  },
  "is quiet for a modal entry, whichever kind of state differs or however late": {
    script: `navigation.onnavigate = (event) => event.info && event.intercept();`,
    a: `push("/", { modal: 1 }); push("/", { modal: 2 }); push("/", history.state); replace("/", { modal: 3 });
      for (const state of [1, 2]) await navigation.navigate("/", { history: "push", state, info: true }).finished;
      window.done = true`,
    act: pressUntil("window.done"),
  },
  "never blames Navscope's own replay of a push": {
    a: `push("/x")`,
    async act({ press, page }) {
      await press();
      const again = { type: "push", via: "history", place: { url: page.url(), historyState: null }, counters: [] };
      await page.evaluate((command) => navscope[Symbol.for("navscope.hub")].send("top", command), {
        kind: "replay",
        navigation: "",
        again,
      });
      await page.waitForFunction("navigation.entries().length === 3");
    },
  },
});

scenarios("unstorable-state", {
  "fires for each API, though the app catches the error": {
    a: `for (const call of [() => replace("/x", document.body), () => navigation.updateCurrentEntry({ state: Symbol() })]) try { call() } catch {}
      await navigation.navigate("#x", { state: () => {} }).committed.catch(() => {})`,
    act: pressA,
    finds: Array(3).fill("error unstorable-state"),
  },
  "is quiet for Map, Date, BigInt and cycles": {
    a: `const state = { map: new Map([[1, 2]]), date: new Date(), big: 1n }; state.self = state; push("/x", state)`,
    act: pressUntil("history.state.big === 1n"),
  },
});

const routerStates = `[{ __NA: true }, { turbo: { restorationIndex: 1 } }, { htmx: true }, { __TSR_index: 0 }, { idx: 0 }, { position: 1, current: "/" }, { "sveltekit:history": 1 }]`;
const WITH_ROUTER = `replace("/", { idx: 0, key: "k" });`;

scenarios("state-overwritten", {
  "knows each router's keys": {
    a: `${routerStates}.forEach((state, at) => { push("/" + at, state); replace("?q", { mine: 1 }) })`,
    act: pressA,
    finds: Array(7).fill("warning state-overwritten"),
    check: {
      message:
        'A replace on /0?q dropped Next.js\'s "__NA" from history.state, so Back and Forward to this entry can show the wrong page or reload it.',
    },
  },
  "is quiet when a request puts the keys back before the entry is left": {
    script: WITH_ROUTER,
    a: `const kept = history.state; replace("?a"); await fetch("/data"); await pause(200); replace("?b", kept)`,
    act: pressUntil(`location.search === "?b"`),
  },
  "fires when the keys come back only in the next entry": {
    script: WITH_ROUTER,
    a: `const kept = history.state; replace("?a"); push("?b", kept)`,
    act: pressUntil(`location.search === "?b"`),
    finds: ["warning state-overwritten"],
  },
  "is quiet for a merge, keys restored in the same task, fragment entries and an app's own position": {
    script: WITH_ROUTER,
    a: `const kept = history.state; replace("?a", { ...kept, mine: 1 }); replace("?b"); replace("?c", kept);
      location.hash = "x"; replace("#x", kept); location.replace("#y"); push("/video", { position: 93.5 }); replace("/end")`,
    act: pressUntil(`location.pathname === "/end"`),
  },
});

const FRAME = {
  html: `<iframe src="/frame"></iframe> <a id=t href="/frame?t" target=f>Target</a>`,
  script: `frames[0].name = "f";`,
};
const framed = (script = "") => ({
  ...FRAME,
  pages: {
    "/frame": `<a href="/frame?next">Next</a><button onclick="history.pushState(null, '', '?own')">Push</button><script>${script}</script>`,
  },
});
const frameAt = (search) => `frames[0].location.search === "${search}" && frames[0].document.readyState === "complete"`;

scenarios("iframe-entry", {
  "fires when the page changes src": {
    ...framed(),
    a: `document.querySelector("iframe").src = "/frame?2"`,
    act: pressUntil(frameAt("?2")),
    finds: ["warning iframe-entry"],
  },
  "fires when the frame pushes by itself": {
    ...framed(`onload = () => setTimeout(() => history.pushState(null, "", "?ad"))`),
    act: ({ until }) => until(frameAt("?ad")),
    finds: ["warning iframe-entry"],
  },
  "is quiet for first loads and location.replace": {
    ...framed(),
    a: `const late = document.body.appendChild(document.createElement("iframe")); await pause(50); late.src = "/frame";
      late.onload = () => frames[0].location.replace("/frame?2")`,
    act: pressUntil(frameAt("?2")),
  },
  "is quiet while the user browses in it, or targets it with a link": {
    ...framed(),
    async act({ page, press, until }) {
      await press("t");
      await until(frameAt("?t"));
      await page.frameLocator("iframe").getByText("Next").click();
      await until(frameAt("?next"));
      await page.frameLocator("iframe").getByText("Push").click();
    },
  },
});

scenarios("skippable-entry", {
  "fires for a push after a traversal, though the user clicked before it": {
    a: `push("/x"); onpopstate = () => location.pathname === "/x" && push("/y")`,
    act: async ({ press, go, at }) => [await press(), await go(-1), await at("/"), await go(1), await at("/y")],
    finds: ["info skippable-entry"],
  },
  "is quiet for replaces, and for a delayed push after a click": {
    script: `replace("/start")`,
    a: `await pause(1100); push("/x")`,
    act: pressUntil(`location.pathname === "/x"`),
  },
  "is quiet for a push on pointerdown, or on a key in a field": {
    html: `<input onkeydown="push('/key')">`,
    script: `a.onpointerdown = () => push("/down")`,
    async act({ page, press, go, at }) {
      await press();
      await go(-1);
      await at("/");
      await page.locator("input").press("ArrowDown");
      await at("/key");
    },
  },
});
