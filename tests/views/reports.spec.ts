import { longOnly } from "../support/size.ts";
import { cases } from "./cases.ts";
import { OPEN_AND_BACK, click, site } from "./rows.ts";

/** Pages rebuilt from the symptoms in public bug reports, each named by its repository and number. */

const FOOTER = "<footer><p>About us<p>Terms<p>Contact</footer>";
const BACKDROP = `style="position:fixed;inset:0;background:#0008"`;
const SHEET = `style="position:fixed;inset:20% 30%;background:white"`;
const opens = (html) => `$("#open").onclick = () => document.body.insertAdjacentHTML("beforeend", '${html}');`;
const EVENTS = `<ul><li><a href=/out>Regatta</a><li class=talk>Knots talk<li class=talk>Weather talk<li class=talk>Charts talk</ul>`;
const HIDE_TALKS = `document.querySelectorAll(".talk").forEach((row) => row.remove())`;
const plain = (html) => ({ answer: site({ "/": html }) });

cases(
  "a public report:",
  {
    "cmpolis/Pagify 7, where Back to the URL with no fragment empties the content": {
      ...plain(`<h1>Pagify</h1><a href=#usage>Usage</a> <a href=#options>Options</a><div id=page></div>${FOOTER}<script>
      const pages = { "#about": "<h2>About</h2><p>One page<p>Many parts", "#usage": "<h2>How to use it</h2><p>Link it<p>Call it" };
      page.innerHTML = pages["#about"]; onhashchange = () => (page.innerHTML = pages[location.hash] ?? "")</script>`),
      steps: ["Usage", "Back"],
      finds: "broken-return",
    },
    "learningequality/ka-lite 2953, where Back between two videos leaves the player's area blank": {
      html: `<aside><a href=/v1>Video one</a> <a href=/v2>Video two</a><p>Algebra<p>Geometry</aside>`,
      script: `for (const at of [1, 2]) views["/v" + at] = "<h2>Lesson " + at + "</h2><video></video><p>Notes on part " + at; back = () => (main.innerHTML = "");`,
      steps: ["Video one", "Video two", "Back"],
      finds: "broken-return",
    },
    "govex/datastandards.directory 31, where changes in the page make no entry": {
      ...plain(`<h1>Standards</h1><main><a href="#" id=more>Transit feeds</a><p>Permits<p>Budgets<p>Inspections</main><script>
      more.onclick = () => ((document.querySelector("main").innerHTML = "<h2>Transit feed standard</h2><p>Stops<p>Routes<p>Fares"), false)</script>`),
      steps: ["Transit feeds"],
      finds: "missing-entry",
    },
    "SpeedCurve-Metrics/SpeedCurve 93, where the menus read “undefined” after Back": {
      html: `<header><b id=site>All sites</b> <b id=region>All regions</b></header>`,
      script: `back = ({ state }) => { draw(); $("#site").textContent = String(state?.site); $("#region").textContent = "Region " + state?.region };`,
      steps: ["All kettles", "My basket", "Back"],
      finds: "broken-return",
    },
    "GFDRR/thinkhazard 95, where a hazard stays in place of the overview": {
      ...plain(`<h1>Nepal</h1><a href=#EQ id=quake>Earthquake</a><section id=overview><h2>Overview</h2><p>Flood: high<p>Drought: low</section>
      <section id=hazard hidden><h2>Earthquake hazard</h2><p>Build to code</section><script>quake.onclick = () => { overview.hidden = true; hazard.hidden = false }</script>`),
      steps: ["Earthquake", "Back"],
      finds: "stale-view",
    },
    "dotkom/onlineweb4 345, where the filter form stays and the list is reset": {
      ...plain(`<h1>Events</h1><label><input type=checkbox onchange='${HIDE_TALKS}'>Races only</label>${EVENTS}`),
      steps: ["Races only", "Regatta", "Back"],
      finds: "state-lost",
    },
    "MantaRayMedia/bgs 207, where the criteria stay and the search has to be made again": {
      ...plain(`<h1>Resources</h1><form><select aria-label=Type><option>Any<option>Races</select><button>Search</button></form>${EVENTS}<script>
      document.forms[0].onsubmit = () => (fetch("/data", { method: "POST" }).then(() => ${HIDE_TALKS}), false)</script>`),
      steps: [(page) => page.selectOption("select", "Races"), "Search", "Regatta", "Back"],
      finds: "state-lost",
    },
    "recro/ats-issues 80, where a grid's filter selections are lost": {
      from: "/kettles",
      script: `views["/kettles"] += '<span id=funnel>▾</span><div id=list hidden><div id=only>Copper only</div><div>Steel only</div></div>';
      main.onclick = ({ target }) => { if (target.id === "funnel") $("#list").hidden = false;
        if (target.id === "only") { $("#list").hidden = true; main.querySelectorAll("li + li").forEach((row) => row.remove()) } };`,
      steps: ["▾", "Copper only", ...OPEN_AND_BACK],
      finds: "state-lost",
    },
    "mgeisler/swift-browser 140, where the page changes behind a modal": {
      html: "<button id=open>Upload</button>",
      script: opens(
        `<div ${BACKDROP}></div><div role=dialog style="position:fixed;inset:0"><div ${SHEET}><h3>Upload files</h3><button>Cancel</button></div></div>`,
      ),
      steps: ["All kettles", "Upload", "Back"],
      finds: "overlay-left",
    },
    "Montspy/LooPyGen 88, where the modal of an operation is still up after Back": {
      cache: true,
      ...plain(
        `<h1>Mint</h1><form action=/out onsubmit="busy.hidden = false"><button>Generate</button></form><div id=busy hidden ${BACKDROP}><h2>Generating your images</h2></div>`,
      ),
      steps: ["Generate", "Back"],
      finds: "stale-restore",
    },
    "bcgov/mds 505, where a modal stays over Forward": {
      html: "<button id=open>Add a mine</button>",
      script: opens(`<div ${BACKDROP}><form ${SHEET}><h3>New mine</h3><input aria-label=Name></form></div>`),
      steps: ["All kettles", "Back", "Add a mine", "Forward"],
      finds: "overlay-left",
    },
    "vodkabears/Remodal 76, where Back opens the modal that was closed": {
      ...plain(`<h1>Offers</h1><a href=#modal>Details</a><div id=layer hidden ${BACKDROP}><div ${SHEET}><h2>Spring offer</h2><a href=# id=shut style="display:block;height:20px"></a></div></div>
      <script>onhashchange = () => (layer.hidden = location.hash !== "#modal")</script>`),
      steps: ["Details", click("#shut"), "Back"],
      finds: "close-pushes",
    },
    "PaulNieuwelaar/alertjs 11, where an alert outside the form stays with the page": {
      html: "<label id=open>Approve</label>",
      script: opens(
        `<div style="position:absolute;z-index:1;top:0;left:0;width:100%;height:100vh;background:#0006"></div><div style="position:absolute;z-index:2;top:30%;left:40%"><p>Approve this record?</p><button>Yes</button></div>`,
      ),
      steps: ["All kettles", "Approve", "Back"],
      finds: "overlay-left",
    },
  },
  longOnly(),
);
