import { NAV, THERE_AND_BACK, cases, casesInEachLanguage } from "./cases.ts";

const TABS = `<a href="#one">First</a> <a href="#two">Second</a>`;

casesInEachLanguage("stale-view", {
  "fires when nothing listens, and names the write": {
    listens: false,
    steps: THERE_AND_BACK,
    finds: "stale-view",
    says: "Back to /kettles still shows “Basket”.",
    line: "history.pushState",
  },
  "fires when the hash is set and nothing listens for it": {
    listens: false,
    html: `<button>Next</button>`,
    script: `$("button").onclick = () => {\n location.hash = "step2";\n main.innerHTML = "<p>Step 2</p>" };`,
    steps: ["Next", "Back"],
    finds: "stale-view",
    line: "location.hash",
  },
  "fires for tabs that only a click switches": {
    html: `${TABS}<p id=a>Apples</p><p id=b hidden>Pears</p>`,
    script: `back = () => {}; $("[href='#two']").onclick = () => { a.hidden = true; b.hidden = false };`,
    steps: ["Second", "Back"],
    finds: "stale-view",
    says: "still shows “Pears”",
  },
  "names the throw of a listener that meets a null state": {
    script: `back = ({ state }) =>\n paint(state.path);`,
    steps: ["My basket", "Back"],
    finds: "stale-view",
    says: "because a listener threw “TypeError",
    line: "state.path",
  },
  "names the throw of an async listener": {
    script: `back = async ({ state }) =>\n paint(state.path);`,
    steps: ["My basket", "Back"],
    finds: "stale-view",
    line: "state.path",
  },
  "names a listener that does nothing": {
    listens: false,
    script: `\n onpopstate = ({ state }) => state?.page && draw();`,
    steps: THERE_AND_BACK,
    finds: "stale-view",
    line: "onpopstate",
  },
  "fires for a filter that Back does not undo": {
    from: "/kettles",
    html: `<button>Copper only</button>`,
    script: `back = () => {}; $("button").onclick = () => { history.pushState({}, "", "?only=copper"); main.querySelectorAll("li + li").forEach((item) => item.remove()) };`,
    steps: ["Copper only", "Back"],
    finds: "stale-view",
    says: "does not bring back “Galley kettle”",
  },
  "fires for a link that changes the URL and nothing else": {
    script: `go = (url) =>\n history.pushState({}, "", url);`,
    steps: ["My basket"],
    finds: "stale-view",
    says: "Going to /basket still shows “Home”",
    line: "pushState",
  },
  "fires on a host that serves the app with a 404": {
    listens: false,
    answer: ({ url, send }) =>
      url.pathname === "/" &&
      send(`<!doctype html>${NAV}<main></main><script src="/app.js"></script>`, "text/html", 404),
    steps: THERE_AND_BACK,
    finds: "stale-view",
  },
  "fires in an open shadow root": {
    listens: false,
    script: `main = main.appendChild(document.createElement("div")).attachShadow({ mode: "open" });`,
    steps: THERE_AND_BACK,
    finds: "stale-view",
  },
  "names a response that comes after Back": {
    script: `draw = async () => { const path = location.pathname;\n if (path === "/basket") await fetch("/data?wait=900");\n paint(path) };`,
    steps: ["All kettles", "My basket!", "Back"],
    finds: "stale-view",
    says: "ends up showing “Basket”",
    line: "await fetch",
  },
  "fires beside a clock and a feed": {
    listens: false,
    html: `<p id=clock></p><ul id=feed></ul>`,
    script: `let n = 0; setInterval(() => { clock.textContent = "Tick " + ++n; feed.innerHTML = "<li>News " + n + "<li>More " + n }, 100);`,
    steps: THERE_AND_BACK,
    finds: "stale-view",
  },
  "is quiet for a healthy router": { steps: [...THERE_AND_BACK, "Forward", "Reload", "Back"] },
  "is quiet for entries that look alike": {
    script: `views["/basket"] = views["/kettles"];`,
    steps: THERE_AND_BACK,
  },
  "is quiet for fragment links": {
    html: `${TABS}<h2 id=one>One</h2><div style="height:2000px"></div><h2 id=two>Two</h2>`,
    script: `back = () => {};`,
    steps: ["Second", "Back", "Forward"],
  },
  "is quiet for a slow render": { script: `back = () => setTimeout(draw, 2500);`, steps: THERE_AND_BACK },
  "is quiet for a slow server, though the user leaves before its answer": {
    script: `back = async () => { const path = location.pathname; await fetch("/data?wait=2000"); if (path === location.pathname) draw() };`,
    steps: ["All kettles", "My basket", "Back!", "Start"],
  },
  "is quiet for a fade": {
    script: `back = async () => { await main.animate({ opacity: [1, 0.1] }, 900).finished; draw(); };`,
    steps: THERE_AND_BACK,
  },
  "is withdrawn when the page is drawn after all": {
    script: `back = () => { const worker = new Worker("data:text/javascript,setTimeout(() => postMessage(0), 1200)"); worker.onmessage = draw };`,
    steps: [...THERE_AND_BACK, (page) => page.getByText("Galley kettle").waitFor()],
  },
  "is quiet for a guard that draws its login form in place": {
    script: `back = () => paint("/login");`,
    html: `<a href="/login">Leave</a>`,
    steps: ["My basket", "Leave", "Back"],
  },
});

const titled = (title) => `paint = () => { main.innerHTML = views[location.pathname]; }; ${title}`;

casesInEachLanguage("stale-title", {
  "fires when only the click sets the title": {
    script: titled(`go = (url) => { history.pushState({}, "", url); draw(); document.title = $("h1").textContent };`),
    steps: THERE_AND_BACK,
    finds: "stale-title",
    says: "still “Basket” and not “Kettles”",
  },
  "is quiet for a counter": {
    script: titled(
      `let n = 0; go = (url) => { history.pushState({}, "", url); draw(); document.title = "Shop, " + ++n + " new" };`,
    ),
    steps: THERE_AND_BACK,
  },
  "is quiet for a clock": {
    script: titled(`setInterval(() => (document.title = "Shop " + new Date().toISOString()), 150);`),
    steps: THERE_AND_BACK,
  },
});

cases("stale-view", {
  "is quiet while a render goes on in many small tasks": {
    script: `back = () => {
      const [{ port1, port2 }, start] = [new MessageChannel(), performance.now()];
      port1.onmessage = () => {
        for (const slice = performance.now(); performance.now() - slice < 5; );
        if (performance.now() - start < 1500) port2.postMessage(0);
        else draw();
      };
      port2.postMessage(0);
    };`,
    steps: [...THERE_AND_BACK, "Start"],
  },
});

cases("stale-title", {
  "leads with the caller of the helper that has set the right title too": {
    listens: false,
    script: titled(`function setTitle(name) { document.title = name + " | Shop"; }
      const showBasket = () => setTitle("Basket");
      go = (url) => { history.pushState({}, "", url); draw(); if (url === "/basket") showBasket(); else setTitle("Kettles"); };
      navigation.addEventListener("currententrychange", () => draw());`),
    steps: THERE_AND_BACK,
    finds: "stale-title",
    line: "const showBasket",
  },
  "has that line on Forward too, where the title that shows was set rightly": {
    listens: false,
    script: titled(`function setTitle(name) { document.title = name + " | Shop"; }
      const showBasket = () => setTitle("Basket");
      go = (url) => { history.pushState({}, "", url); if (url === "/basket") showBasket(); };
      navigation.addEventListener("currententrychange", () => { draw(); if (location.pathname === "/kettles") setTitle("Kettles"); });`),
    steps: [...THERE_AND_BACK, "Forward"],
    finds: "stale-title",
    line: "const showBasket",
  },
});

const WALK = ["All kettles", "Same page", "Back", "My basket", "Back", "Forward", "Back", "Back"];
const live = (html, script) => ({
  html: `<button onclick="history.pushState({}, '', '?ref=' + Date.now())">Same page</button>${html}`,
  script,
  steps: WALK,
});

casesInEachLanguage("live content raises nothing:", {
  "a clock, a feed and a carousel": live(
    `<h2 id=clock></h2><ul id=feed></ul><div id=slides><p>Ropes<p hidden>Lamps<p hidden>Charts</div>`,
    `let n = 0; setInterval(() => { n++; clock.textContent = "Tick " + n; feed.innerHTML = [0, 1, 2, 3].map((at) => "<li>Story " + (n + at * 1000)).join("");
      [...slides.children].forEach((slide, at) => (slide.hidden = at !== n % 3)) }, 700);`,
  ),
  "a feed that is polled, and drawn outside any timer": live(
    `<ul id=feed></ul>`,
    `(async () => { for (let n = 0; ; n++) { await fetch("/data"); feed.innerHTML = [1, 2, 3, 4].map((at) => "<li>Story " + n + "." + at).join(""); await pause(900) } })();`,
  ),
  "adverts that are new on each page": live(
    `<div id=ad></div><iframe src="/out"></iframe>`,
    `draw = () => { paint(); ad.innerHTML = [1, 2, 3].map(() => "<p>Buy " + Math.random()).join("") };`,
  ),
  "skeletons on a slow server": live(
    "",
    `draw = async () => { const url = location.href; main.innerHTML = "<p>Loading…</p>"; await fetch("/data?wait=700"); if (url === location.href) paint() };`,
  ),
  "view transitions": live(
    `<style>::view-transition-group(*) { animation-duration: 0.6s }</style>`,
    `draw = () => document.startViewTransition(() => paint());`,
  ),
  "a virtual list": {
    html: `<div id=pane style="height:200px;overflow:auto"><div style="height:9000px;position:relative"><div id=rows style="position:absolute"></div></div></div>`,
    script: `const rowsAt = () => { const first = Math.floor(pane.scrollTop / 20); rows.style.top = first * 20 + "px"; rows.innerHTML = [0, 1, 2, 3, 4, 5].map((at) => "<div>Row " + (first + at) + "</div>").join("") }; pane.onscroll = rowsAt; rowsAt();`,
    steps: ["All kettles", scroll(2000), "My basket", scroll(3000), "Back", "Forward"],
  },
});

function scroll(by) {
  return async (page) => {
    await page.hover("#pane");
    await page.mouse.wheel(0, by);
    await page.waitForFunction((least) => document.querySelector("#pane").scrollTop >= least, by);
  };
}

const opens = (label) => ({
  listens: false,
  html: `<button>${label}</button>`,
  script: `$("button").onclick = () => { location.hash = "care"; main.innerHTML += "<h2>Care</h2><p>Rinse<p>Dry" };`,
  steps: [label, "Back"],
});

casesInEachLanguage("stale-view, as published apps showed,", {
  "fires for a section that pushes as it opens, and that Back leaves open": { ...opens("Upkeep"), finds: "stale-view" },
  "is quiet for a list that Back leaves as long as it has grown": { ...opens("Load more"), wordsOnly: true },
  "is quiet for more rows whose URL has a cursor, and no page's number": {
    listens: false,
    html: "<ul id=metals><li>Tin<li>Iron<li>Steel</ul><button>Load more</button>",
    script: `$("button").onclick = () => { history.pushState(null, "", "?after=steel"); $("#metals").innerHTML += "<li>Metals<li>Woods<li>Sections" };`,
    steps: ["Load more", "Back"],
  },
  "is quiet for a filter link that has nothing to filter": {
    html: `<a href="#/">All</a> <a href="#/active">Active</a>`,
    script: `back = () => document.querySelectorAll("[href^='#']").forEach((link) => (link.className = link.hash === location.hash));`,
    steps: ["All", "Active", "Back"],
  },
});
