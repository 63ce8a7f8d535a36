import { OPEN_AND_BACK, click, fill, onList, site } from "./rows.ts";

const feed = (rows) => `"<ul>" + ${JSON.stringify(rows)}.map((row) => "<li>" + row).join("") + "</ul>"`;

/** Healthy pages that look like one of the bugs in laws.ts. */
export const lookAlikes = {
  "a side bar whose tree keeps its open branch": {
    html: `<aside></aside>`,
    script: `const tree = (open) => ($("aside").innerHTML = ["Banner", "Button", "Card"].map((name) =>
        "<p>" + name + (name === open ? "<p>Docs<p>Small<p>Large" : "")).join("")); tree("Card");
      paint = () => {}; $("aside").onclick = () => (go("?button"), tree("Button"));`,
    steps: ["Button", "Back"],
  },
  "a side bar that was searched, and shows its tree again": {
    html: `<aside><button>Look up</button><ul id=tree></ul></aside>`,
    script: `draw = () => (paint(), (tree.innerHTML = "<li>Banner<li>Button<li>Card"));
      $("button").onclick = () => (tree.innerHTML = '<li>Recently opened<li><a href="/copper">Pots</a>');`,
    steps: ["Look up", "Pots", "Back"],
  },
  "a menu that a hidden checkbox had opened": {
    ...onList(
      "<nav><input type=checkbox id=open hidden><label for=open>Contents</label><style>#open:not(:checked) ~ ol { display: none }</style><ol><li>Tin<li>Iron</ol></nav>",
      "",
    ),
    steps: [click("label"), ...OPEN_AND_BACK],
  },
  "a search dialog that pushes the same URL, so that Back closes it": {
    html: `<button>Look up</button><dialog><p>Type to search</dialog>`,
    script: `$("button").onclick = () => { history.pushState(history.state, ""); $("dialog").showModal() }; back = () => $("dialog").close();`,
    steps: ["Look up", "Back"],
  },
  "an entry whose state has the id of what it shows": {
    html: `<button>Next order</button>`,
    script: `draw = () => (main.innerHTML = "<h1>Order " + (history.state?.id ?? "list") + "</h1>"); $("button").onclick = () => { history.pushState({ id: 4820000 + history.length }, ""); draw() };`,
    steps: ["Next order", "Next order", "Back"],
  },
  "a footer with the server's render time": {
    answer: site({
      "/": () => `<h1>Knots</h1><a href=#bowline>Bowline</a><p id=bowline>A loop<footer>${Math.random()} ms</footer>`,
    }),
    steps: ["Bowline", "Reload", "Back"],
  },
  "two feeds with the same stories in different orders, and a new one": {
    script: `views["/"] = ${feed(["Ropes", "Lamps", "Charts", "Flags", "Oars"])}; views["/kettles"] = ${feed(["Sails", "Flags", "Charts", "Lamps", "Ropes"])};
      back = () => { views["/"] = ${feed(["Sails", "Ropes", "Lamps", "Charts", "Flags"])}; draw() };`,
    steps: ["All kettles", "Back"],
    // Nothing in the log tells that the server has a new story.
    finds: "changed-on-return",
  },
  "an app that finishes starting just after the first click, and pushes its own URL": {
    html: `<button>Menu</button>`,
    script: `const whole = views["/kettles"]; views["/"] = "<h1>Shop</h1><p>Getting ready";
      $("button").onclick = () => new Worker("data:text/javascript,postMessage(0)").addEventListener("message", () => {
        views["/"] = whole; history.pushState({ ready: true }, ""); draw() });`,
    steps: ["Menu!", (page) => page.getByText("Galley kettle").waitFor(), "Back"],
  },
  "an app that is clicked while it waits for its settings, and then pushes its start page": {
    script: `views["/basket"] = "<h1>Shop</h1><p>Getting ready";
      if (location.pathname === "/basket") fetch("/data?wait=1200").then(() => { views["/basket"] = views["/kettles"]; go("/kettles") });`,
    steps: [
      async (page) => {
        await page.goto(new URL("/basket", page.url()).href);
        await page.getByText("Getting ready").click({ delay: 200 });
        await page.waitForURL("**/kettles");
      },
      "Back",
    ],
  },
  "a form that was accepted, and is empty on return": {
    answer: site({
      "/": `<h1>Order</h1><form method=post action=/order autocomplete=off><input name=who aria-label=Name><button>Order now</button></form>`,
      "/order": "<h1>Thank you</h1>",
    }),
    steps: [fill("Name", "Ann"), "Order now", "Back"],
  },
};

const RIPPLE = `addEventListener("click", ({ target }) => { const wave = target.appendChild(document.createElement("span"));
  wave.animate({ opacity: [1, 0] }, 4000); setTimeout(() => wave.remove(), 5000) }, true);`;

export const RESTLESS = `${RIPPLE} (async () => { for (;;) await fetch("/data?wait=900") })();`;
