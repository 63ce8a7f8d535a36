import { traverse, visit } from "../../drive/step.ts";

const click = (id, tag = "button") => ({ action: { kind: "click", element: { selector: `#${id}`, tag, name: id } } });
const BACK = traverse(-1);

/** A router of a few lines. `go` is its helper, and `enter` runs whenever a page is drawn. */
const app = (
  script,
  body = '<button id="action">action</button>',
) => `<title>App</title><h1></h1><main></main>${body}<script>
  let enter = () => {};
  function draw() {
    document.querySelector("h1").textContent = "Page " + location.pathname;
    document.querySelector("main").innerHTML = [..."abcdefgh"].map((line) => "<p>" + line + " of " + location.pathname).join("");
    enter();
  }
  function go(url) { history.pushState(null, "", url); draw(); }
  addEventListener("popstate", draw);
  ${script}
  draw();
</script>`;

const lateAnswer = (ask) =>
  app(`action.onclick = () => go("/news");
    const show = () => (document.querySelector("main").innerHTML = [..."stuvwxyz"].map((line) => "<h2>Story " + line + "</h2>").join(""));
    enter = () => { if (location.pathname === "/news") { ${ask} } };`);

/** Each has a page, the steps after opening "/", the rule that then speaks, and what comes of trying its fix. */
export const fixes = {
  "a guard that calls the router's helper": {
    page: app(
      `action.onclick = () => go("/account");\n enter = () => location.pathname === "/account" && go("/login");`,
    ),
    steps: [click("action"), BACK],
    rule: "back-trap",
    tried: "With this push as a replace, Back reaches /.",
  },
  "a start page that sends the user on by location": {
    page: app(`enter = () => location.hash || setTimeout(() => (location.hash = "#/inbox"), 100);`),
    steps: [BACK],
    rule: "back-trap",
    tried: "With this push as a replace, Back leaves the site.",
  },
  "a guard that loads another page": {
    page: app(`action.onclick = () => location.assign("/account");
      addEventListener("pageshow", () => location.pathname === "/account" && setTimeout(() => (location.href = "/login"), 100));`),
    steps: [click("action"), BACK],
    rule: "back-trap",
    tried: "With this push as a replace, Back reaches /.",
  },
  "a guard on the Navigation API": {
    page: app(`navigation.onnavigate = (event) => event.intercept({ handler: draw });
      action.onclick = () => navigation.navigate("/account");
      enter = () => location.pathname === "/account" && setTimeout(() => navigation.navigate("/login"));
      removeEventListener("popstate", draw);`),
    steps: [click("action"), BACK],
    rule: "back-trap",
    tried: "With this push as a replace, Back reaches /.",
  },
  "a push for each key": {
    page: app(`q.oninput = () => history.pushState(null, "", "?q=" + q.value);`, '<input id="q" aria-label="q">'),
    steps: [{ action: { ...click("q", "input").action, kind: "type", text: "knot" } }],
    rule: "entry-spam",
    tried: "With these pushes as replaces, one action makes one entry at most.",
  },
  "a push in answer to Back": {
    page: app(`action.onclick = () => go("/list");\n addEventListener("popstate", () => go(location.href));`),
    steps: [click("action"), BACK],
    rule: "forward-lost",
    tried: "With this write dropped, Forward still works after Back.",
  },
  "a replace over a router's state": {
    page: app(`history.replaceState({ usr: null, key: "default", idx: 0 }, "");
      action.onclick = () => history.replaceState({ stock: true }, "", "?stock=1");`),
    steps: [click("action")],
    rule: "state-overwritten",
    tried: /^With the entry's state merged into this replace, .* keeps the router's keys/,
  },
  "a late answer to fetch": {
    page: lateAnswer(`fetch("/stories").then(show);`),
    steps: [{ ...click("action"), next: "held" }, BACK],
    rule: "stale-view",
    tried: "With the late response never delivered, / shows its own page.",
  },
  "a late answer to XMLHttpRequest": {
    page: lateAnswer(`const xhr = new XMLHttpRequest(); xhr.onload = show; xhr.open("GET", "/stories"); xhr.send();`),
    steps: [{ ...click("action"), next: "held" }, BACK],
    rule: "stale-view",
    tried: "With the late response never delivered, / shows its own page.",
  },
  "a trap for which a replace is not the fix": {
    page: app(`action.onclick = () => go("/offer");\n addEventListener("popstate", () => go("/offer"));`),
    steps: [click("action"), BACK],
    rule: "back-trap",
    tried: "With this write dropped, Back reaches /.",
    fix: /^Take this push out/,
  },
  "a trap that has a second push behind the first": {
    page: app(`action.onclick = () => go("/offer");
      addEventListener("popstate", () => history.pushState(null, "", "/offer"));
      addEventListener("popstate", () => setTimeout(() => navigation.canGoBack || go("/offer")));`),
    steps: [click("action"), BACK],
    rule: "back-trap",
    tried: /^With this push as a replace, (the bug stays|another bug comes)/,
    fixed: false,
    fix: /^A change to this call alone does not fix it/,
  },
};

/** It has a bug when that is first shown, and none later. */
export const unsteady = { ...fixes["a push in answer to Back"], later: app(`action.onclick = () => go("/list");`) };

/** One push as a page loads, which several rules find. */
export const pushOnLoad = {
  "/": '<h1>Home</h1><a href="/api">API</a>',
  "/api": `<h1>API</h1><a href="/">Home</a><script>
    addEventListener("pageshow", () => setTimeout(() => history.pushState(null, "", location.href), 50));
  </script>`,
};

export const stepsOn = (origin, { steps }) => [visit(`${origin}/`), ...steps];

const folders = ["src", "docs", "tests"];
const listing = (paths) => paths.map((path) => `<p><a href="/files/${path}">${path}</a>`).join("");

/** A file tree in a bundle with no map. It pushes in each folder, and nothing listens for Back. */
export const fileTree = {
  "/": `<h1>Files</h1>${listing(folders)}`,
  ...Object.fromEntries(
    folders.map((name) => [
      `/files/${name}`,
      `<main><h1>Folder ${name}</h1></main>${listing([`${name}/readme`])}<script src="/assets/app-a1b2c3d4.js"></script>`,
    ]),
  ),
  "/assets/app-a1b2c3d4.js": `document.links[0].onclick=function(e){e.preventDefault();history.pushState(null,"",this.href);document.querySelector("main").innerHTML="<h1>Read me</h1>"+[..."abcdefgh"].map(l=>"<p>Line "+l).join("")}`,
};
