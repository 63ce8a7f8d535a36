import { OPEN_AND_BACK, click, fill, onList, site } from "./rows.ts";

/** Two entries of one page, drawn by `html(second)`. The buggy one draws whichever it drew last. */
const twoEntries = (html, fixed) => ({
  html: `<button id=turn>Turn</button>`,
  script: `var second = false; const html = ${html}; draw = () => (main.innerHTML = html(second));
    $("#turn").onclick = () => { history.pushState({}, "", "?second"); second = true; draw() };
    back = () => { ${fixed ? `second = location.search === "?second";` : ""} draw() };`,
  answer: ({ url, send }) =>
    url.pathname.endsWith(".svg") && send(`<svg xmlns="http://www.w3.org/2000/svg"/>`, "image/svg+xml"),
  steps: ["Turn", "Back"],
});
const stale = (html, says) => ({ finds: "stale-view", says, page: (fixed) => twoEntries(html, fixed) });

const SEARCH = `<form><input aria-label=Search></form><ul></ul><a href="/copper">Copper kettle</a>`;
/** `box` and `results` are what a return sets each from. */
const search = (box, results, steps) => ({
  script: `var query = () => new URLSearchParams(location.search).get("q") ?? "", typed = "";
    var show = (box, q) => { if (location.pathname !== "/") return paint(); main.innerHTML = '${SEARCH}'; $("input").value = box;
      $("ul").innerHTML = ["Green tea", "Black tea", "Coffee", "Cocoa", "Cider"].filter((one) => one.includes(q)).map((one) => "<li>" + one).join(""); document.title = "" };
    draw = () => show(query(), query()); back = () => show(${box}, ${results});
    main.onsubmit = (event) => { event.preventDefault(); go("/?q=" + (typed = $("input").value)) };`,
  steps: [(page) => page.getByLabel("Search").pressSequentially("tea\n"), ...steps],
});

const LATE_WRITE = (
  fixed,
) => `go = async (url) => { history.pushState({}, "", url); draw(); if (url !== "/basket") return;
  await fetch("/data?wait=900"); ${fixed ? "if (location.pathname === url)" : ""}
  history.replaceState({}, "", url) };`;

/** Each is a bug, with `page(true)` as its fixed twin. */
export const laws = {
  "rows in the other entry's order": stale(
    `(second) => "<ul>" + ["<li>Tin", "<li>Iron", "<li>Steel", "<li>Brass"][second ? "reverse" : "slice"]().join("") + "</ul>"`,
    "order",
  ),
  "two lines of the other entry": stale(
    `(second) => "<h1>Tides</h1>" + (second ? "<p>Tuesday<p>High at six" : "<p>Monday<p>High at five")`,
    "Tuesday",
  ),
  "the other entry's heading, which a breadcrumb has first": stale(
    `(second) => ["<nav>", "</nav><h1>", "</h1>"].join(second ? "Spring tides" : "Neap tides")`,
    "Spring tides",
  ),
  "the other entry's picture": stale(
    `(second) => '<h1>Gallery</h1><img alt=Photo width=90 height=90 src="/' + (second ? 2 : 1) + '/photo.svg">'`,
    "/2/photo.svg",
  ),
  "the other entry's text in SVG": stale(
    `(second) => '<h1>Sales</h1><svg width=300 height=90><text y=20>' + (second ? "April" : "March") + "</text></svg>"`,
    "April",
  ),
  "the other entry's canvas": stale(
    `(second) => '<h1>Sales</h1><canvas aria-label=' + (second ? "April" : "March") + "></canvas>"`,
    "April",
  ),
  "the other entry's tab": stale(
    `(second) => '<h1>Boat</h1><b role=tab aria-selected=' + !second + '>Deck</b> <b role=tab aria-selected=' + second + ">Hull</b>"`,
    "“Hull” selected",
  ),
  "the rows of a second toggle": {
    finds: "stale-view",
    page: (fixed) => ({
      html: `<button id=a aria-pressed=false>Pots</button><button id=b aria-pressed=false>Pans</button>`,
      script: `draw = () => { main.innerHTML = "<ul>" + [a, b].map(({ id }) => (location.search.includes(id) ? [1, 2, 3].map((at) => "<li>Row " + id + at).join("") : "")).join("") + "</ul>";
          for (const one of [a, b]) one.ariaPressed = location.search.includes(one.id) };
        a.onclick = b.onclick = ({ target }) => go("?" + location.search.slice(1) + target.id); ${fixed ? "" : "back = () => {};"}`,
      steps: ["Pots", "Pans", "Back"],
    }),
  },
  "the middle entry, after a second Back during an animation": {
    finds: "stale-view",
    says: "which belongs to /kettles",
    page: (fixed) => ({
      script: `var moving; back = async () => { if (moving) return; moving = true; const path = location.pathname;
        await main.animate({ opacity: [1, 0.2] }, 900).finished; paint(${fixed ? "" : "path"}); moving = false };`,
      steps: ["All kettles", "My basket", "Back!", "Back"],
    }),
  },
  "a filter whose checkbox has no label": {
    finds: "state-lost",
    page: (fixed) => ({
      ...onList(
        "<input type=checkbox>",
        `var on; const filter = () => { if (on && $("input")) { $("input").checked = true; main.querySelectorAll("li + li").forEach((item) => item.remove()) } };
        main.onchange = () => { on = true; filter() }; ${fixed ? "back = () => { draw(); filter() };" : ""}`,
      ),
      steps: [click("input"), ...OPEN_AND_BACK],
    }),
  },
  "options that were moved between two list boxes": {
    finds: "state-lost",
    page: (fixed) => ({
      ...onList(
        "<select multiple id=from aria-label=Available><option>Add<option>Change<option>View</select><button>Take all</button><select multiple id=to aria-label=Chosen></select>",
        `var moved; const move = () => moved && $("#to")?.append(...$("#from").options);
        main.onclick = ({ target }) => { if (target.matches("button")) { moved = true; move() } }; ${fixed ? "back = () => { draw(); move() };" : ""}`,
      ),
      steps: ["Take all", ...OPEN_AND_BACK],
    }),
  },
  "a refused form that is empty on return": {
    finds: "state-lost",
    says: "typed in “Name”",
    page: (fixed) => ({
      answer: site({
        "/": `<h1>Order</h1><form method=post action=/order ${fixed ? "" : "autocomplete=off"}><input name=who aria-label=Name><button>Order now</button></form>`,
        "/order": ["<h1>That name is taken</h1>", 422],
      }),
      steps: [fill("Name", "Ann"), "Order now", "Back"],
    }),
  },
  "a box that is empty though the URL has its value": {
    finds: "state-lost",
    says: "without its value",
    page: (fixed) => search(fixed ? "query()" : `""`, "query()", OPEN_AND_BACK),
  },
  "a box that keeps its word over the unfiltered list": {
    finds: "state-lost",
    says: "still set",
    page: (fixed) => search(fixed ? "query()" : "typed", "query()", ["Back"]),
  },
  "results that ignore the box and the URL": {
    finds: "state-lost",
    says: "both rule out",
    page: (fixed) => search("query()", fixed ? "query()" : `""`, OPEN_AND_BACK),
  },
  "a form that stays inert under a spinner": {
    finds: "stale-restore",
    says: "still inert",
    page: (fixed) => ({
      cache: true,
      answer: site({
        "/": `<style>.sent { pointer-events: none } .sent::after { content: ""; display: block; width: 9px; height: 9px; animation: turn 1s infinite } @keyframes turn { to { transform: rotate(360deg) } }</style>
        <h1>Order</h1><form action=/out onsubmit="this.className = 'sent'"><button>Order now</button></form>${fixed ? `<script>onpageshow = () => (document.forms[0].className = "")</script>` : ""}`,
      }),
      steps: ["Order now", "Back"],
    }),
  },
  "a sign-in callback that is spent": {
    finds: "broken-return",
    says: "an error 403",
    page(fixed) {
      const used = new Set();
      const onward = `<p>One moment</p><script>onload = () => setTimeout(() => ${fixed ? `location.replace("/in")` : `(location.href = "/in")`}, 50)</script>`;
      return {
        answer: site({
          "/": `<h1>Welcome</h1><a href="/callback" onclick="this.search = 'n=' + Math.random()">Come in</a>`,
          "/callback": (_, { search: once }) =>
            used.has(once)
              ? ["<h1>Forbidden</h1>", 403]
              : used.add(once) && [onward, 200, { "cache-control": "no-store" }],
          "/in": "<h1>Your orders</h1>",
        }),
        steps: ["Come in!", (page) => page.waitForURL("**/in"), "Back"],
      };
    },
  },
  "a snapshot that gets its widget a second time": {
    finds: "stale-restore",
    says: "“Pick a day” twice",
    page: (fixed) => ({
      from: "/kettles",
      script: `const kept = {}; const mount = () => { if (location.pathname === "/kettles" ${fixed ? `&& !$(".picker")` : ""}) main.insertAdjacentHTML("beforeend", "<div class=picker><b>Pick a day</b></div>") };
        draw = () => { paint(); mount() }; go = (url) => { kept[location.pathname] = main.innerHTML; history.pushState({}, "", url); draw() };
        back = () => { main.innerHTML = kept[location.pathname]; document.title = $("h1").textContent; mount() };`,
      steps: OPEN_AND_BACK,
    }),
  },
  "results that answer a POST, where the cache is on": {
    finds: "broken-return",
    says: "send the form again",
    page: (fixed) => ({
      cache: true,
      answer: site({
        "/": ({ method }) => [
          `<h1>${method}</h1><form method=${fixed ? "get" : "post"}><input name=q value=tea><button>Find</button></form><a href=/out>Elsewhere</a>`,
          200,
          { "cache-control": "no-store" },
        ],
      }),
      steps: ["Find", "Elsewhere", "Back"],
    }),
  },
  "the same page twice, with a random number in its state": {
    finds: "duplicate-entry",
    page: (fixed) => ({
      script: `go = (url) => { history[${fixed} && url === location.pathname ? "replaceState" : "pushState"]({ stamp: Math.random() }, "", url); draw() };`,
      steps: ["All kettles", "All kettles"],
    }),
  },
  "a click in a frame that the page mirrors with a push": {
    finds: "entry-spam",
    says: "another in its frame",
    page: (fixed) => ({
      html: `<iframe src=/one></iframe>`,
      script: `back = () => {}; onmessage = ({ data }) => history.${fixed ? "replaceState" : "pushState"}(null, "", "#" + data);`,
      answer: site({
        "/one": "<a href=/two>Chapter two</a>",
        "/two": `<h1>Two</h1><script>parent.postMessage("two")</script>`,
      }),
      steps: [
        (page) =>
          page
            .frameLocator("iframe")
            .getByText("Chapter two")
            .click()
            .then(() => page.waitForURL("**#two")),
      ],
    }),
  },
  "a pager's link that makes no entry": {
    finds: "missing-entry",
    page: (fixed) => ({
      ...onList(
        `<a href="?page=2" id=two>2</a>`,
        `back = () => {}; main.onclick = (event) => { if (event.target.id !== "two") return; event.preventDefault();
        ${fixed ? `history.pushState({}, "", "?page=2");` : ""} $("ul").innerHTML = "<li>Tin<li>Iron<li>Steel" };`,
      ),
      steps: ["2"],
    }),
  },
  "a scroll spy that writes its own page's fragment over the entry reached": {
    finds: "state-overwritten",
    says: "Back to /kettles ends on /kettles#total",
    page: (fixed) => ({
      script: `views["/basket"] += "<h2 id=total>Total</h2>";
        back = () => { const spied = $("h2")?.id; draw(); if (spied && ${!fixed}) history.replaceState({}, "", "#" + spied) };`,
      steps: ["All kettles", "My basket", "Back"],
    }),
  },
  "a late response that writes its URL over the entry reached": {
    finds: "state-overwritten",
    says: "Back to /kettles ends on /basket",
    page: (fixed) => ({
      script: LATE_WRITE(fixed),
      steps: ["All kettles", "My basket!", "Back!", (page) => page.waitForResponse("**/data*")],
    }),
  },
};
