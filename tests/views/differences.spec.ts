import { cases } from "./cases.ts";

const page = (path, html) => `views["${path}"] = ${JSON.stringify(html)};`;
const fixedToo = (table) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([name, { script, finds, says, line, ...rest }]) => [
      [name, { ...rest, script: script(false), finds, says, line }],
      [`${name}, fixed`, { ...rest, script: script(true) }],
    ]),
  );

const TABS = `<h1>Kettles</h1><button role=tab aria-selected=true>Readme</button><button role=tab>Versions</button><a href="/copper">Copper kettle</a>`;

cases(
  "the laws find",
  fixedToo({
    "one line of another record": {
      script: (fixed) => `var owner; const owners = { "/items/1": "Ann", "/items/2": "Bob" };
        var show = () => { const id = location.pathname.at(-1); document.title = "Item " + id;
          main.innerHTML = "<h1>Item " + id + "</h1><p>Size " + id + "<p>Weight " + id + "<p>Price " + id + "<p>" + owner + "<p><a href='/items/2'>Next</a>" };
        draw = () => { owner = owners[location.pathname]; show() }; back = ${fixed ? "draw" : "show"};`,
      from: "/items/1",
      steps: ["Next", "Back"],
      finds: "stale-view",
      says: "still shows “Bob”",
    },
    "a tab that is forgotten": {
      script: (fixed) => `${page("/kettles", TABS)}
        var select = (name) => main.querySelectorAll("[role=tab]").forEach((tab) => (tab.ariaSelected = tab.textContent === name));
        main.onclick = ({ target }) => { if (target.role !== "tab") return; select(target.textContent); history.replaceState({ tab: target.textContent }, "") };
        back = () => { draw(); ${fixed ? `select(history.state?.tab ?? "Readme")` : ""} };`,
      from: "/kettles",
      steps: ["Versions", "Copper kettle", "Back"],
      finds: "state-lost",
      says: "“Versions”",
    },
    "one bug where a tab is forgotten because its state cannot be stored": {
      script: (fixed) => `${page("/kettles", TABS)}
        var select = (name) => main.querySelectorAll("[role=tab]").forEach((tab) => (tab.ariaSelected = tab.textContent === name));
        main.onclick = ({ target }) => { if (target.role !== "tab") return; select(target.textContent); history.replaceState({ tab: target.textContent${fixed ? "" : ", select"} }, "") };
        back = () => { draw(); select(history.state?.tab ?? "Readme") };`,
      from: "/kettles",
      steps: ["Versions", "Copper kettle", "Back"],
      finds: "unstorable-state",
    },
    "a button that shows a new page with no entry": {
      script: (fixed) => `${page("/", "<h1>Editor</h1><p>Write a query.<p><button>Run</button>")}
        main.onclick = ({ target }) => target.matches("button") && ${fixed ? "go" : "paint"}("/basket");`,
      steps: ["Run"],
      finds: "missing-entry",
      says: "The button “Run”",
    },
    "a button that leaves by location.replace()": {
      script: (fixed) => `${page("/", "<h1>Home</h1><button>Account</button>")}
        main.onclick = () => location.${fixed ? "assign" : "replace"}("/out");`,
      steps: ["Account"],
      finds: "entry-replaced",
      line: "location.replace",
    },
    "a Back button of the app's on a deep link": {
      script: (fixed) => `${page("/copper", "<h1>Copper</h1><button>To the kettles</button>")}
        main.onclick = () => ${fixed ? `go("/kettles")` : "history.go(-5)"};`,
      from: "/copper",
      steps: ["To the kettles"],
      finds: "missing-entry",
      line: "history.go",
    },
    "three pushes during a load": {
      script: (fixed) =>
        `for (const query of ["?a", "?a&b", "?a&b&c"]) history.${fixed ? "replace" : "push"}State({}, "", query);`,
      steps: [],
      finds: "entry-spam",
      says: "makes 3 entries",
    },
    "the site's bare name as the title": {
      script: (fixed) =>
        `draw = () => { paint(); document.title += " · Shop" }; back = () => { draw(); ${fixed ? "" : `document.title = "Shop"`} };`,
      steps: ["All kettles", "My basket", "Back"],
      finds: "stale-title",
      says: "is only “Shop”",
    },
    "another entry's background picture": {
      script: (fixed) => `${page("/", "<h1>Gallery</h1><div style='height:99px'></div><button>Next</button>")}
        var shown; var show = () => { paint("/"); $("main div").style.backgroundImage = "url(/" + shown + ".png)" };
        draw = () => { shown = location.search ? "second" : "first"; show() }; back = ${fixed ? "draw" : "show"};
        main.onclick = () => go("/?second");`,
      steps: ["Next", "Back"],
      finds: "stale-view",
      says: "second.png",
    },
    "focus that is placed on a new page and not on Back": {
      script: (fixed) =>
        `draw = () => { paint(); if (history.length > 2) { $("h1").tabIndex = -1; $("h1").focus() } }; back = ${fixed ? "draw" : "() => paint()"};`,
      from: "/kettles",
      steps: ["Copper kettle", "Back"],
      finds: "focus-lost",
    },
    "a new page of which nothing tells, where a live region would": {
      html: "<p aria-live=polite></p>",
      script: (fixed) =>
        `draw = () => { paint(); ${fixed ? `$("[aria-live]").textContent = "Now at " + document.title;` : ""} document.title = "Shop" };`,
      from: "/kettles",
      steps: ["Copper kettle", "Back"],
      finds: "focus-lost",
      says: "keeps the title",
    },
    "a Back that the app undoes by a replace": {
      script: (fixed) => `var route = "/kettles"; go = (url) => { history.pushState({}, "", (route = url)); draw() };
        back = () => { ${fixed ? "" : `history.replaceState({}, "", route);`} draw() };`,
      from: "/kettles",
      steps: ["Copper kettle", "Back"],
      finds: "stale-view",
      says: "is undone",
      line: "history.replaceState",
    },
    "a Back that the app undoes, but not a redirect after a button has ended the visit": {
      script: (
        fixed,
      ) => `${page("/kettles", `<h1>Kettles</h1><p>For members.</p><${fixed ? "button" : "a href='#'"} id=on>Done`)}
        main.onclick = (event) => { if (event.target.id === "on") { event.preventDefault(); go("/copper") } };
        var state = (key) => ({ idx: 0, key, usr: null });
        back = () => { history.replaceState(state("next"), "", "/copper"); draw() };
        history.replaceState(state("default"), "");`,
      from: "/kettles",
      steps: ["Done", "Back"],
      finds: "stale-view",
      says: "is undone",
    },
    "a query that a link clears and the page keeps": {
      script: (fixed) =>
        `var query = location.search; draw = () => { ${fixed ? "query = location.search;" : ""} paint(); main.innerHTML += query ? "<p>Only copper ones" : "" };`,
      from: "/kettles?copper",
      steps: ["All kettles", "Reload"],
      finds: "broken-link-to-entry",
      says: "without “Only copper ones”",
    },
    "a part that Back leaves out": {
      script: (fixed) => `back = () => { draw(); ${fixed ? "" : `$("li:last-child").remove()`} };`,
      steps: ["All kettles", "My basket", "Back"],
      finds: "changed-on-return",
      says: "no longer shows “Whistling kettle”",
    },
  }),
);
