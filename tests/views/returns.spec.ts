import { THERE_AND_BACK, casesInEachLanguage } from "./cases.ts";

const onList = (html, script = "") => ({ from: "/kettles", script: `views["/kettles"] += '${html}'; ${script}` });
const OPEN_AND_BACK = ["Copper kettle", "Back"];
const fill = (label, text) => (page) => page.getByLabel(label).fill(text);

casesInEachLanguage("state-lost", {
  "fires for a tick that is kept in a variable": {
    ...onList("<label><input type=checkbox>In stock</label>"),
    steps: ["In stock", ...OPEN_AND_BACK],
    finds: "state-lost",
    says: "without what the user had chosen with “In stock”",
  },
  "fires for a typed filter, however quickly the user moves on": {
    ...onList("<input aria-label=Filter>"),
    steps: [(page) => fill("Filter", "cop")(page).then(() => page.getByText("Copper kettle").click()), "Back"],
    finds: "state-lost",
  },
  "fires for a pager": {
    ...onList(
      "<button>Page two</button>",
      `main.onclick = ({ target }) => void (target.matches("button") && ($("ul").innerHTML = '<li>Tin kettle<li><a href="/copper">Old kettle</a>'));`,
    ),
    steps: ["Page two", "Old kettle", "Back"],
    finds: "state-lost",
    says: "by pressing “Page two”, such as “Tin kettle”",
  },
  "fires for a tick that comes back without its effect": {
    from: "/kettles",
    html: `<label><input type=checkbox style="opacity:0">Copper only</label>`,
    script: `$("input").onchange = () => main.querySelectorAll("li + li").forEach((item) => item.remove());`,
    steps: ["Copper only", ...OPEN_AND_BACK],
    finds: "state-lost",
  },
  "fires for a sort order": {
    ...onList(
      "<button>Sort</button>",
      `main.onclick = ({ target }) => void (target.matches("button") && $("ul").append($("li")));`,
    ),
    steps: ["Sort", ...OPEN_AND_BACK],
    finds: "state-lost",
  },
  "fires for items that were loaded on request": {
    ...onList(
      "<button>Load more</button>",
      `main.onclick = ({ target }) => void (target.matches("button") && ($("ul").innerHTML += "<li>Tin<li>Iron<li>Steel"));`,
    ),
    steps: ["Load more", ...OPEN_AND_BACK],
    finds: "state-lost",
  },
  "is quiet for a tick that is put back": {
    ...onList(
      "<label><input type=checkbox>In stock</label>",
      `let on; main.onchange = ({ target }) => (on = target.checked); draw = () => { paint(); if ($("input")) $("input").checked = on };`,
    ),
    steps: ["In stock", ...OPEN_AND_BACK],
  },
  "is quiet for a tick that pushes its own entry": {
    ...onList(
      "<label><input type=checkbox>In stock</label>",
      `main.onchange = () => history.pushState({}, "", "?stock");`,
    ),
    steps: ["In stock", "Back"],
  },
  "is quiet for a submitted form": {
    ...onList(
      "<form><input aria-label=Name><button>Off it goes</button></form>",
      `main.onsubmit = (event) => { event.preventDefault(); go("/basket") };`,
    ),
    steps: [fill("Name", "Ann"), "Off it goes", "Back"],
  },
  "is quiet for a password": {
    ...onList("<input type=password aria-label=Word>"),
    steps: [fill("Word", "secret"), ...OPEN_AND_BACK],
  },
  "is quiet for new data from the server": {
    from: "/kettles",
    script: `back = async () => { await fetch("/data"); views["/kettles"] = "<h1>Kettles</h1><ul><li>Tin<li>Iron<li>Steel</ul>"; paint() };`,
    steps: OPEN_AND_BACK,
  },
  "is quiet for a menu that has closed": {
    ...onList(
      `<button>Sections</button><div hidden><a href="/copper">Metals</a><p>Woods<p>Ropes</div>`,
      `main.onclick = ({ target }) => void (target.matches("button") && (target.nextSibling.hidden = false));`,
    ),
    steps: ["Sections", "Metals", "Back"],
  },
});

const ORDER = `views["/"] += "<form><button>Order</button></form>"; const kept = {};
  go = (url) => { kept[location.pathname] = main.innerHTML; history.pushState({}, "", url); draw() };
  back = () => { main.innerHTML = kept[location.pathname]; document.title = $("h1").textContent; repair() }; var repair = () => {};
  main.onsubmit = (event) => { event.preventDefault();
    $("button").disabled = true;
    go("/basket") };`;

casesInEachLanguage("stale-restore", {
  "fires for a copy of the page that has its button disabled": {
    script: ORDER,
    steps: ["Order", "Back"],
    finds: "stale-restore",
    says: "“Order” still disabled",
    line: "disabled = true",
  },
  "is quiet for a page that repairs itself": {
    script: `${ORDER} repair = () => ($("button").disabled = false);`,
    steps: ["Order", "Back"],
  },
  "is quiet for a control that was disabled on arrival": {
    script: `${ORDER} views["/"] += "<form><button disabled>Later</button></form>";`,
    steps: ["My basket", "Back"],
  },
});

const AWAY_AND_BACK = ["Elsewhere", "Back"];
const missing =
  (path) =>
  ({ url, send }) =>
    url.pathname === path && send("<h1>Not found</h1>", "text/html", 404);

casesInEachLanguage("broken-return", {
  "names the fetch whose JSON the browser shows": {
    script: `go = async (url) => {\n await (await fetch(url, { headers: { accept: "application/json" } })).json();\n history.pushState({}, "", url); draw() };`,
    answer: ({ request, send }) =>
      request.headers.accept === "application/json" &&
      send("[1]", "application/json", 200, { "cache-control": "max-age=60" }),
    steps: ["All kettles", ...AWAY_AND_BACK],
    finds: "broken-return",
    says: "shows raw application/json",
    line: "await fetch",
  },
  "fires for results that answer a POST": {
    html: `<form method=post action=/results><button>Find</button></form>`,
    answer: ({ url, send }) =>
      url.pathname === "/results" &&
      send(`<!doctype html><h1>Results</h1><a href=/out>Elsewhere</a>`, "text/html", 200, {
        "cache-control": "no-store",
      }),
    steps: ["Find", ...AWAY_AND_BACK],
    finds: "broken-return",
    says: "send the form again",
  },
  "fires for a path that only the app knows": {
    answer: missing("/kettles"),
    steps: ["All kettles", ...AWAY_AND_BACK],
    finds: "broken-return",
    says: "an error 404",
  },
  "fires for a page that is blank on return": {
    script: `back = () => document.body.replaceChildren();`,
    steps: THERE_AND_BACK,
    finds: "broken-return",
  },
  "is quiet for a redirect to the login page": {
    answer: ({ url, send }) => url.pathname === "/kettles" && send("", "text/html", 302, { location: "/login" }),
    steps: ["All kettles", ...AWAY_AND_BACK],
  },
});

casesInEachLanguage("broken-link-to-entry", {
  "fires for a 404, and names the push": {
    answer: missing("/kettles"),
    steps: ["All kettles", "Reload"],
    finds: "broken-link-to-entry",
    says: "Loaded directly, /kettles shows an error 404",
    line: "history.pushState",
  },
  "is the one finding when Back from the 404 leaves it showing": {
    answer: ({ url, send }) => url.pathname === "/kettles" && send("Not found", "text/plain", 404),
    steps: ["All kettles", "Reload", "Back"],
    finds: "broken-link-to-entry",
  },
  "is the one finding when that 404 is HTML": {
    answer: missing("/kettles"),
    steps: ["All kettles", "Reload", "Back"],
    finds: "broken-link-to-entry",
  },
  "fires for a 404 with no body": {
    answer: ({ url, send }) => url.pathname === "/kettles" && send("", "text/html", 404),
    steps: ["All kettles", (page) => page.reload().catch(() => {})],
    finds: "broken-link-to-entry",
  },
  "fires for an app that always starts at home": {
    script: `draw = () => paint("/"); go = (url) => { history.pushState({}, "", url); paint() };`,
    steps: ["All kettles", "Reload"],
    finds: "broken-link-to-entry",
    says: "another page (“Home”)",
  },
  "fires for an app that rewrites its URL to home as it starts, and takes that for no blocker": {
    script: `history.replaceState(null, "", "/");`,
    steps: ["All kettles", "Back", "Forward", "Reload"],
    finds: "broken-link-to-entry",
  },
  "leaves to changed-on-reload an entry that was never drawn, and is right once loaded": {
    finds: "changed-on-reload",
    html: `<button onclick="history.pushState({}, '', '/kettles?all')">Share</button>`,
    steps: ["All kettles", "My basket", "Share", "Reload"],
  },
  "is quiet for a login redirect": {
    script: `if (location.pathname === "/basket") history.replaceState({}, "", "/login");`,
    steps: ["My basket", "Reload"],
  },
  "is quiet for a modal route that has a full page": {
    from: "/kettles",
    script: `go = (url) => { history.pushState({}, "", url); main.innerHTML += "<dialog><h2>Copper</h2></dialog>"; $("dialog").showModal() };`,
    steps: ["Copper kettle", "Reload"],
  },
});

const BACKDROP = `style="position:fixed;inset:0;background:#0008"`;
const modal = (open, script = "") => ({
  html: `<button>Zoom</button>`,
  script: `$("button").onclick = () => { ${open} }; ${script}`,
});
const OPEN = `document.body.insertAdjacentHTML("beforeend", '<div id=cover ${BACKDROP}><p>A closer look</p></div>');`;

casesInEachLanguage("overlay-left", {
  "fires for a modal on the body": {
    ...modal(OPEN),
    steps: ["All kettles", "Zoom", "Back"],
    finds: "overlay-left",
    says: "leaves “A closer look” of /kettles over the page",
  },
  "fires for a scroll lock": {
    ...modal(`${OPEN} document.body.style.overflow = "hidden";`, `back = () => { cover.remove(); draw() };`),
    steps: ["All kettles", "Zoom", "Back"],
    finds: "overlay-left",
    says: "scrolling locked",
  },
  "fires for a backdrop that a link in the modal leaves": {
    ...modal(
      `document.body.insertAdjacentHTML("beforeend", '<div ${BACKDROP}></div>'); main.innerHTML += '<a href="/basket" style="position:relative;z-index:1">Buy</a>';`,
    ),
    steps: ["Zoom", "Buy"],
    finds: "overlay-left",
  },
  "is quiet for a consent banner": {
    ...modal(OPEN.replace("A closer look", "We use cookies")),
    wordsOnly: true,
    steps: ["All kettles", "Zoom", "Back"],
  },
  "is quiet for a modal that belongs to the entry": {
    ...modal(`go("?zoom")`, `draw = () => { paint(); window.cover?.remove(); if (location.search) { ${OPEN} } };`),
    steps: ["Zoom", "Back", "Forward"],
  },
});

const pane = (script = "") => ({
  from: "/kettles",
  script: `views["/kettles"] += '<div id=pane style="height:200px;overflow:auto"><div style="height:4000px">Rows</div></div>'; ${script}`,
  steps: [
    async (page) => {
      await page.hover("#pane");
      await page.mouse.wheel(0, 1500);
      await page.waitForFunction(() => document.querySelector("#pane").scrollTop === 1500);
    },
    ...OPEN_AND_BACK,
  ],
});

casesInEachLanguage("scroll-lost", {
  "fires for a list in a pane": { ...pane(), finds: "scroll-lost", says: "at 0 px, not at the 1500 px" },
  "is quiet when the app restores the pane": pane(`back = () => { draw(); $("#pane").scrollTop = 1500 };`),
});
