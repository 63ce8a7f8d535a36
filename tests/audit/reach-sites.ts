import { serve } from "../../node/serve.ts";

/** Writes the page's own URL again: as a push with the bug, and as a replace with its fix. */
const again = (fixed) => `history.${fixed ? "replace" : "push"}State(null, "", location.href)`;

const LIST_BOX = `<div id="box" role="combobox" aria-label="Country" tabindex="0" style="width: 200px">Choose</div>
  <div id="list" hidden style="position: absolute; z-index: 2; background: white"><div class="option">France</div><div class="option">Japan</div></div>`;
const WIRE_LIST_BOX = `box.addEventListener("click", () => (list.hidden = !list.hidden));
  for (const option of list.children) option.addEventListener("click", () => { box.textContent = option.textContent; list.hidden = true; chosen(); });`;

/** Each has one bug, on a line of its own, behind a control that no tag or role gives away. `last` is its last step. */
export const hiddenControls = {
  row: {
    last: 'Click td "Kettle"',
    html: (
      bug,
    ) => `<table><tbody id="rows"><tr><td><button onclick="fetch('/deleted')">Delete</button></td><td>Kettle</td></tr></tbody></table>
      <script>rows.addEventListener("click", ({ target }) => target.matches("td") && ${bug});</script>`,
  },
  card: {
    last: 'Click p "Teapot"',
    html: (bug) => `<div class="card"><p>Teapot</p></div><div class="card"><p>Teapot</p></div>
      <script>document.addEventListener("click", ({ target }) => target.closest(".card") && ${bug});</script>`,
  },
  span: {
    last: 'Click span "More"',
    html: (bug) =>
      `<p>Read <span id="more">More</span></p><script>more.addEventListener("click", () => ${bug});</script>`,
  },
  pager: {
    last: 'Click li "2"',
    html: (bug) => `<ul style="cursor: pointer" id="pager"><li>1</li><li>2</li></ul>
      <script>pager.addEventListener("click", ({ target }) => target.textContent === "2" && ${bug});</script>`,
  },
  select: {
    last: /^Click div "(France|Japan)"$/,
    html: (bug) => `${LIST_BOX}<script>${WIRE_LIST_BOX} const chosen = () => ${bug};</script>`,
  },
  hover: {
    last: 'Click button "Refresh"',
    html: (bug) => `<style>.menu ul { display: none } .menu:hover ul { display: block }</style>
      <div class="menu">Tools<ul><li><button id="tool">Refresh</button></li></ul></div><script>tool.onclick = () => ${bug};</script>`,
  },
  double: {
    last: 'Double-click div "Notes.txt"',
    html: (bug) => `<div id="file">Notes.txt</div><script>file.addEventListener("dblclick", () => ${bug});</script>`,
  },
  frame: {
    last: 'Click link "Inner" in frame',
    html: (bug) => `<iframe src="/inner" style="margin: 80px"></iframe><script>window.told = () => ${bug};</script>`,
  },
  form: {
    last: /^(Click button "Finish"|Press Enter in textbox "Note")$/,
    html: (
      bug,
    ) => `<form id="form" novalidate><label>Code <input id="code"></label>${LIST_BOX}<button>Next</button></form>
      <script>${WIRE_LIST_BOX} let country; const chosen = () => (country = true);
        form.onsubmit = (event) => {
          event.preventDefault();
          if (window.note) return note.value && ${bug};
          code.ariaInvalid = !/^\\d+$/.test(code.value);
          if (code.ariaInvalid === "false" && country) form.innerHTML = '<label>Note <input id="note"></label><button>Finish</button>';
        };</script>`,
  },
  filters: {
    last: 'Click button "Clear all filters"',
    html: (bug) => `<button id="all"><i class="icon-delete"></i>Clear all filters</button>
      <button onclick="fetch('/stopped')">Shut Down</button> <span onclick="fetch('/stopped')">Restart</span>
      <script>all.onclick = () => ${bug};</script>`,
  },
};

/** `requests` gets the path of each. */
export async function serveHiddenControls(names, fixed) {
  const menu = `<nav>${names.map((name) => `<a href="/${name}">${name}</a>`).join(" ")}</nav>`;
  // An inline script is known by its line alone.
  const pages = names.map((name, at) => [
    `/${name}`,
    `${"\n".repeat(at * 20)}<h1>${name}</h1>${hiddenControls[name].html(again(fixed))}`,
  ]);
  const site = {
    "/": `<h1>Home</h1>${menu}`,
    "/inner": '<a href="/inner" onclick="parent.told(); return false">Inner</a>',
    ...Object.fromEntries(pages),
  };
  const requests = [];
  const server = await serve(({ url }, response) => {
    requests.push(url);
    response.writeHead(200, { "content-type": "text/html" }).end(`<!doctype html>${site[url] ?? ""}`);
  });
  return { ...server, requests };
}

/** An app with a menu, which draws `pages[location.pathname]()` into its main element. */
export const singlePage = (
  script,
  links = ["/", "/about"],
) => `<meta name="viewport" content="width=device-width"><title>App</title>
  <nav>${links.map((link) => `<a href="${link}">To ${link}</a>`).join(" ")}</nav><main></main><script>
  const main = document.querySelector("main");
  const text = (name) => \`<h1>\${name}</h1><p>All about \${name}.</p><p>More on \${name}.</p>\`;
  const pages = {};
  let draw = () => (main.innerHTML = pages[location.pathname]?.() ?? text(location.pathname));
  document.querySelector("nav").onclick = (event) => {
    if (!event.target.href) return;
    event.preventDefault();
    if (event.target.href !== location.href) history.pushState(null, "", event.target.href);
    draw();
  };
  onpopstate = () => draw();
  ${script}
  draw();
</script>`;

const SHEET = `<div id="sheet" hidden><h2>Editor</h2><p>Write here.</p></div>`;

/** Each gives an app with a bug that one action alone, or a desktop, does not show. */
export const hiddenStates = {
  "an editor that fills only a phone's screen": {
    rule: "overlay-left",
    steps: /on Pixel 7;.*Tap button "Edit"; Press Back$/,
    page: (fixed) =>
      singlePage(`pages["/about"] = () => text("About") + '<button onclick="sheet.hidden = false">Edit</button>';
        document.body.insertAdjacentHTML("beforeend", \`${SHEET}<style>@media (max-width: 500px) { #sheet { position: fixed; inset: 0; z-index: 9; background: white } }</style>\`);
        if (${fixed}) addEventListener("popstate", () => (sheet.hidden = true));`),
  },
  "a dialog of the start page that stays after Back": {
    rule: "overlay-left",
    steps: /Click button "Help"; Press Back$/,
    page: (fixed) =>
      singlePage(`pages["/"] = () => text("Home") + '<button onclick="help.showModal()">Help</button>';
        document.body.insertAdjacentHTML("beforeend", '<dialog id="help"><h2>How to</h2></dialog>');
        if (${fixed}) addEventListener("popstate", () => help.close());`),
  },
  "the rows of a second toggle that stay after Back": {
    rule: "stale-view",
    steps: /(colour=\w+|"); Click button "(Red|Blue)"; Press Back$/,
    page: (fixed) =>
      singlePage(`let colour;
        pages["/"] = () => {
          const wanted = new URLSearchParams(location.search).get("colour");
          if (${fixed} || !wanted || !colour) colour = wanted;
          const rows = ["cup", "pot", "jug", "pan"].map((thing) => \`<li>\${colour ?? "Any"} \${thing}</li>\`).join("");
          return \`<h1>Things</h1><button onclick="pick('Red')">Red</button><button onclick="pick('Blue')">Blue</button><ul>\${rows}</ul>\`;
        };
        const pick = (name) => {
          if (name === colour) return;
          history.pushState(null, "", "/?colour=" + (colour = name));
          draw();
        };
        colour = new URLSearchParams(location.search).get("colour");`),
  },
  "a lost offset of a pane, beside a closed menu with more to scroll": {
    rule: "scroll-lost",
    steps: /Scroll down.*; Press Back$/,
    page: (fixed) =>
      singlePage(`const rows = (count) => Array.from({ length: count }, (_, at) => \`<p>Row \${at}</p>\`).join("");
        pages["/"] = () => \`<h1>Home</h1><div id="pane" style="height: 400px; margin-left: 50%; overflow: auto">\${rows(40)}</div>
          <div style="position: absolute; top: 90px; width: 30%; height: 300px; overflow: auto; opacity: 0; pointer-events: none">\${rows(90)}</div>\`;
        let offset = 0;
        addEventListener("scroll", ({ target }) => target.id === "pane" && (offset = target.scrollTop), true);
        if (${fixed}) addEventListener("popstate", () => window.pane?.scrollTo(0, offset));`),
  },
  "a box that lacks the URL's search, and does not shrink that to a draft": {
    rule: "state-lost",
    steps: /(Click button "Find"|Press Enter in textbox "Query"); Click link .*; Press Back$/,
    page: (fixed) =>
      singlePage(`const wanted = () => new URLSearchParams(location.search).get("q") ?? "";
        pages["/"] = () => \`<h1>Search</h1><form onsubmit="find(); return false"><input id="q" aria-label="Query" value="\${${fixed} ? wanted() : ""}"><button>Find</button></form><p id="said">Results for \${wanted()}</p>\`;
        const drawWhole = draw;
        draw = () => {
          if (location.pathname !== "/" || !window.q) return drawWhole();
          said.textContent = "Results for " + (q.value = wanted());
        };
        function find() {
          if (q.value !== wanted()) history.pushState(null, "", "/?q=" + q.value);
          said.textContent = "Results for " + wanted();
        }`),
  },
  "a blocker of links that overwrites the entry on Back": {
    rule: "blocker-desync",
    steps: /"Unsaved"; Press Back$/,
    page: (fixed) =>
      singlePage(`pages["/about"] = () => text("About") + '<label><input id="dirty" type="checkbox"> Unsaved</label>';
        document.querySelector("nav").addEventListener("click", (event) => {
          if (window.dirty?.checked) event.preventDefault(), event.stopImmediatePropagation();
        }, true);
        if (${fixed}) navigation.addEventListener("navigate", (event) => window.dirty?.checked && event.preventDefault());
        onpopstate = () => (window.dirty?.checked ? history.replaceState(null, "", "/about") : draw());`),
  },
  "a bug of a button that each page has in a header of its own": {
    rule: "duplicate-entry",
    steps: /Open \/about; Click button "Refresh"$/,
    page: (fixed) =>
      singlePage(`const head = document.createElement("header");
        head.style = "margin-left: 200px";
        main.before(head);
        const drawPage = draw;
        draw = () => (drawPage(), (head.innerHTML = \`<h2>\${location.pathname}</h2><button onclick="refresh()">Refresh</button>\`));
        const refresh = () => location.pathname === "/about" && ${again(fixed)};`),
  },
  "a lost offset of the layout's pane once, though each page loses it": {
    rule: "scroll-lost",
    steps: /Scroll down.*; Press Back$/,
    page: (fixed) =>
      singlePage(`const rows = Array.from({ length: 90 }, (_, at) => \`<p>Row \${at}</p>\`).join("");
        for (const path of ["/", "/about"]) pages[path] = () => text(path) + rows;
        main.style = "height: 400px; overflow: auto";
        const [drawPage, offsets] = [draw, {}];
        draw = () => (drawPage(), main.scrollTo(0, (${fixed} && offsets[navigation.currentEntry.key]) || 0));
        navigation.onnavigate = () => (offsets[navigation.currentEntry.key] = main.scrollTop);
        onpopstate = null;
        navigation.oncurrententrychange = () => draw();`),
  },
  "a double click that makes two entries": {
    rule: "entry-spam",
    steps: /Double-click p "Notes.txt"$/,
    page: (fixed) =>
      singlePage(`pages["/"] = () => text("Home") + '<p ondblclick="show()">Notes.txt</p>';
        async function show() {
          history.pushState(null, "", "/notes");
          await null;
          history.${fixed ? "replace" : "push"}State(null, "", "/notes?tab=text");
          draw();
        }`),
  },
  "a page that fetches and then sets its location": {
    rule: "back-trap",
    steps: /Press Back$/,
    page: (fixed) =>
      `<script>if (location.pathname === "/account") onload = () => fetch("/me").then(() => ${fixed ? 'location.replace("/welcome")' : '(location.href = "/welcome")'});</script>
      <script>document.write(\`<h1>\${location.pathname}</h1>\`, location.pathname === "/" ? '<a href="/account">Account</a>' : location.pathname === "/account" ? "<p>Loading…</p>" : "")</script>`,
  },
  "a push for each heading that is scrolled past": {
    rule: "entry-spam",
    steps: /Scroll down/,
    page: (fixed) =>
      `<h1>Guide</h1>${Array.from({ length: 12 }, (_, at) => `<h2 id="part-${at}" style="height: 330px">Part ${at}</h2>`).join("")}<script>
        onscroll = () => {
          const passed = [...document.querySelectorAll("h2")].findLast((heading) => heading.offsetTop < scrollY);
          if (passed && location.hash !== "#" + passed.id) history.${fixed ? "replace" : "push"}State(null, "", "#" + passed.id);
        };</script>`,
  },
};
