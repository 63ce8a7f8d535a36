import { setTimeout as delay } from "node:timers/promises";
import { THERE_AND_BACK, cases, casesInEachLanguage } from "./cases.ts";

const button = (code, rest = "") => ({
  html: `<button>Press</button>`,
  script: `$("button").onclick = () => {\n ${code}\n };\n ${rest}`,
});
const type = (text) => (page) => page.getByLabel("Search").pressSequentially(text, { delay: 30 });
const SEARCH = `<form><input aria-label=Search></form>`;
const SECTIONS = `<div style="height:6000px"></div>`;
const scrollThrough = async (page) => {
  for (const y of [1100, 2200, 3300]) {
    await page.mouse.wheel(0, 1100);
    await page.waitForURL(`**#part${Math.floor(y / 1000)}`);
  }
};
const spy = (write) =>
  `onscroll = () => { const hash = "#part" + Math.floor(scrollY / 1000); if (scrollY >= 1000 && hash !== location.hash) history.${write}(null, "", hash) };`;

casesInEachLanguage("entry-spam", {
  "fires for a push per keystroke": {
    html: SEARCH,
    script: `$("input").oninput = ({ target }) =>\n history.pushState({}, "", "?q=" + target.value);`,
    steps: [type("rope")],
    finds: "entry-spam",
    says: "Typing in “Search”",
    line: "pushState",
  },
  "fires for a form that submits itself at each keystroke": {
    html: SEARCH,
    script: `$("input").oninput = () => $("form").requestSubmit();
      $("form").onsubmit = (event) => { event.preventDefault(); history.pushState({}, "", "?q=" + $("input").value) };`,
    steps: [type("rope")],
    finds: "entry-spam",
    says: "Typing in “Search”",
  },
  "fires for a push per heading scrolled past": {
    html: SECTIONS,
    script: spy("pushState"),
    steps: [scrollThrough],
    finds: "entry-spam",
  },
  "fires for a path and then each default parameter": {
    ...button(`go("/kettles"); setTimeout(() => { go("/kettles?sort=name"); go("/kettles?sort=name&page=1") }, 50)`),
    steps: ["Press"],
    finds: "entry-spam",
    says: "One click on “Press”",
  },
  "is quiet for replaces": { html: SECTIONS, script: spy("replaceState"), steps: [scrollThrough] },
  "is quiet for a push per submitted search": {
    html: SEARCH,
    script: `$("form").onsubmit = (event) => { event.preventDefault(); go("?q=" + $("input").value) };`,
    steps: [type("r\no\np\ne\n")],
  },
  "is quiet for a pager": {
    ...button(`go("?page=" + history.length)`),
    steps: ["Press!", "Press!", "Press!", "Press"],
  },
});

const dialog = (close) => ({
  html: `<button id=opener>Sizes</button><dialog><h2>Size guide</h2><button id=closer>Got it</button></dialog>`,
  script: `$("#opener").onclick = () => (location.hash = "sizes"); $("#closer").onclick = () =>\n ${close};
    back = () => {}; onhashchange = () => (location.hash ? $("dialog").showModal() : $("dialog").close());`,
  steps: ["Sizes", "Got it"],
});

casesInEachLanguage("close-pushes", {
  "fires when closing clears the hash": {
    ...dialog(`(location.hash = "")`),
    finds: "close-pushes",
    says: "Closing “Size guide” pushes",
    line: `location.hash = ""`,
  },
  "is quiet for back()": dialog("history.back()"),
  "is quiet for a replace": dialog(`location.replace("#")`),
  "is quiet for a link to the list": { steps: ["All kettles", "Copper kettle", "All kettles"] },
});

/** The server answers the button's request only once the page has heard of Back. */
function lateAnswer(then) {
  const released = new WeakSet();
  async function hold(server, send) {
    while (server.listening && !released.has(server)) await delay(10);
    send("");
  }
  return {
    ...button(
      `fetch("/held").then(() => { window.answered = true; ${then} })`,
      `back = () => { draw(); fetch("/release") };`,
    ),
    answer({ request: { socket }, url, send }) {
      if (url.pathname === "/release") released.add(socket.server);
      return url.pathname === "/held" && hold(socket.server, send);
    },
    steps: ["All kettles", "My basket", "Press!", "Back", (page) => page.waitForFunction("window.answered")],
  };
}

cases("stale-view", {
  "fires for a late response whose only new line is a heading that the menu has too": {
    ...lateAnswer(`main.innerHTML = "<h1>My basket</h1><p>Galley kettle"`),
    finds: "stale-view",
    says: "ends up showing “My basket”",
  },
});

casesInEachLanguage("forward-lost", {
  "fires when popstate calls the function that pushes": {
    script: `back = () => go(location.href);`,
    steps: THERE_AND_BACK,
    finds: "forward-lost",
    line: "go(location.href)",
  },
  "fires for a push after a response that came too late, and says so": {
    ...lateAnswer(`go("/copper")`),
    finds: "forward-lost",
    says: "comes late and takes them to /copper",
    line: 'go("/copper")',
  },
  "is the rule, and not back-trap, for a late push of the page that was left": {
    ...lateAnswer(`go("/basket")`),
    finds: "forward-lost",
    says: "comes late and takes them to /basket",
  },
  "is quiet if the page checks that the user is still there": lateAnswer(
    `if (location.pathname === "/basket") go("/copper")`,
  ),
  "is quiet for a blocker that returns exactly": {
    script: `back = () => location.pathname === "/kettles" && history.forward();`,
    steps: THERE_AND_BACK,
  },
});

const FEED = `main.innerHTML = "<h1>Recommended</h1><p>Ten knots</p>"`;
const armed = (onBack) =>
  button(`history.pushState({ armed: true }, ""); $("button").remove()`, `back = () => { ${onBack} };`);

casesInEachLanguage("back-hijack", {
  "fires for a feed, and names the hidden push": {
    ...armed(FEED),
    steps: ["Press", "Back"],
    finds: "back-hijack",
    says: "shows “Recommended”, which the user never visited",
    line: "armed: true",
  },
  "fires for a replace to another page": {
    ...armed(`location.replace("/out")`),
    steps: ["Press", "Back", (page) => page.waitForURL("**/out")],
    finds: "back-hijack",
    says: "leads to /out",
  },
  "fires for an entry that was slipped in behind": {
    ...button(`history.replaceState({}, "", "/basket"); history.pushState({}, "", "/")`),
    steps: ["Press", "Back"],
    finds: "back-hijack",
  },
  "names a third party": {
    html: `<button>Press</button>`,
    script: `back = () => {}; document.head.append(Object.assign(document.createElement("script"), { src: location.origin.replace("localhost", "127.0.0.1") + "/ads.js" }));`,
    answer: ({ url, send }) =>
      url.pathname === "/ads.js" &&
      send(`onclick = () => history.pushState(1, ""); onpopstate = () => { ${FEED} }`, "text/javascript"),
    steps: ["Press", "Back"],
    finds: "back-hijack",
    says: "A script from http://127.0.0.1",
  },
  "is quiet for a dialog about unsaved work": {
    ...armed(
      `main.innerHTML += "<dialog><h2>You have unsaved changes</h2><button>Stay</button></dialog>"; $("dialog").showModal()`,
    ),
    steps: ["Press", "Back"],
  },
});

const inPlace = (html, show) => ({
  html,
  from: "/kettles",
  script: `$("#parts").onclick = (event) => { event.preventDefault(); ${show} };`,
});

casesInEachLanguage("missing-entry", {
  "fires for links that are drawn in place": {
    script: `go = (url) => paint(url);`,
    steps: ["All kettles"],
    finds: "missing-entry",
    says: "The link “All kettles” shows a new page (“Kettles”)",
    line: "event.preventDefault()",
  },
  "is quiet for tabs": {
    ...inPlace(`<p id=parts><a href="#reviews">Reviews</a></p>`, `$("ul").innerHTML = "<li>Fine<li>Loud<li>Hot"`),
    steps: ["Reviews"],
  },
  "is quiet for an accordion": {
    ...inPlace(`<p id=parts><a href="/care">Care</a></p>`, `main.innerHTML += "<h2>Care</h2><p>Rinse<p>Dry<p>Polish"`),
    steps: ["Care"],
  },
  "is quiet for sorting": {
    ...inPlace(`<p id=parts><a href="?sort=price">By price</a></p>`, `$("ul").innerHTML = "<li>Tin<li>Iron<li>Steel"`),
    steps: ["By price"],
  },
});
