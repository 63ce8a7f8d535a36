import { cases } from "./cases.ts";

/** A package that has the app's state, and that renders and navigates for it later. */
const KIT = {
  html: `<script src="/node_modules/admin-kit/index.js"></script>`,
  answer: ({ url, send }) =>
    url.pathname.includes("admin-kit") &&
    send(
      `var kit = {
        setFilters(query) { setTimeout(() => { history.pushState({}, "", "?" + query); kit.onChange() }, 0) },
        debounced(query) { setTimeout(() => kit.setFilters(query), 20) },
        setState(change) { Object.assign(kit, change); queueMicrotask(() => kit.onChange()) },
      };
      addEventListener("popstate", () => kit.onBack?.())`,
      "text/javascript",
    ),
};

const LIST = `let only = "";
  const rows = () => ["Copper kettle", "Galley kettle", "Whistling kettle", "Iron pot"].filter((one) => one.includes(only));
  const list = () => $("ul").innerHTML = rows().map((one) => "<li>" + one).join("");
  views["/kettles"] = "<h1>Kettles</h1><button>Pots</button><ul></ul>";`;

cases(
  "the line of a navigation that a package puts off is the app's call to that package:",
  {
    "by one timer": {
      ...KIT,
      script: `kit.onChange = paint;
        draw = () => { paint(); if (location.pathname === "/kettles" && !location.search)
          kit.setFilters("status=open") };`,
      steps: ["All kettles", "Back"],
      finds: "back-trap",
      line: "kit.setFilters(",
      advises: "setFilters() navigates inside admin-kit",
    },
    "by a timer that another has set": {
      ...KIT,
      script: `kit.onChange = paint;
        draw = () => { paint(); if (location.pathname === "/kettles" && !location.search)
          kit.debounced("status=open") };`,
      steps: ["All kettles", "Back"],
      finds: "back-trap",
      line: "kit.debounced(",
    },
  },
  {},
);

cases(
  "where no call is at fault, the line is the control's handler:",
  {
    "a listener that filters a list": {
      script: `${LIST}
        draw = () => { paint(); only = ""; if (!$("button")) return; list();
          $("button").addEventListener("click", () => { only = "pot"; list() }) };`,
      steps: ["All kettles", "Pots", "My basket", "Back"],
      finds: "state-lost",
      line: 'addEventListener("click"',
    },
    "the line that sets a framework's state, and not the render that follows": {
      ...KIT,
      script: `${LIST}
        kit.onChange = () => { only = kit.only; list(); void fetch("/data").then(() => {}) };
        draw = () => { paint(); only = ""; if ($("button")) list() };
        document.addEventListener("click", ({ target }) => { if (target.localName === "button")
          kit.setState({ only: "pot" }) });`,
      steps: ["All kettles", "Pots", "My basket", "Back"],
      finds: "state-lost",
      line: "kit.setState(",
    },
    "a property that opens a dialog": {
      ...KIT,
      listens: false,
      html: `${KIT.html}<dialog><h2>Size guide</h2><p>Measure the hob.</p></dialog>`,
      script: `kit.onBack = () => draw(); views["/basket"] += "<button>Sizes</button>";
        draw = () => { paint(); if ($("button"))
          $("button").onclick = () => $("dialog").showModal() };`,
      steps: ["My basket", "Sizes", "Back"],
      finds: "overlay-left",
      line: "showModal",
    },
  },
  {},
);

cases("a title that only a click sets", {
  "is another entry's after Back from the next page": {
    script: `views["/kettles"] += "<button>Reviews</button>";
      draw = () => { paint(); if (!$("button")) return;
        if (location.search) main.insertAdjacentHTML("beforeend", "<p>It boils fast.</p><p>The handle gets hot.</p>");
        $("button").onclick = () => { go("/kettles?tab=reviews");
          document.title = "What buyers say" } };`,
    steps: ["All kettles", "Reviews", "My basket", "Back"],
    finds: "stale-title",
    says: "is another entry's",
  },
});
