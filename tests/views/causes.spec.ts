import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { cases, play, serveCase } from "./cases.ts";

const GUARD = `views["/account"] = "<h1>Account</h1>"; views["/"] += '<a href="/account">Profile</a>';
  draw = () => { paint(); if (location.pathname === "/account")
    go(TO) };`;

cases("one finding, at the line to change:", {
  "a guard that calls the helper of every link": {
    script: GUARD.replace("TO", '"/login"'),
    steps: ["Profile", "Back"],
    finds: "back-trap",
    line: 'go("/login")',
  },
  "a guard whose helper only the healthy links show to be one": {
    script: `go = (url) => { const to = new URL(url, location.href);
      history.pushState({}, "", to.href); draw() }; const login = "/login"; ${GUARD.replace("TO", "login")}`,
    steps: ["Profile", "Back"],
    finds: "back-trap",
    line: "go(login)",
  },
  "a guard that pushes by itself, from a function that healthy links call too": {
    script: GUARD.replace("go(TO)", `{ history.pushState({}, "", login); paint() }`) + 'const login = "/login";',
    steps: ["All kettles", "Start", "Profile", "Back"],
    finds: "back-trap",
    line: 'history.pushState({}, "", login)',
  },
  "a helper that pushes the URL where the user is, whichever link asks": {
    steps: ["All kettles", "All kettles"],
    finds: "duplicate-entry",
    line: "history.pushState",
  },
  "the app's call of a router that is not listed, and not the line that set that router up": {
    listens: false,
    html: `<button>Onward</button><script src="/node_modules/tiny-router/index.js"></script>`,
    answer: ({ url, send }) =>
      url.pathname.includes("tiny-router") &&
      send(
        `var createRouter = () => (addEventListener("popstate", () => {}), { push: (url) => history.pushState({}, "", url) })`,
        "text/javascript",
      ),
    script: `const router = createRouter();
      $("button").onclick = () => (router.push("/basket"), draw());`,
    steps: ["Onward", "Back"],
    finds: "stale-view",
    line: "router.push",
  },
  "a listener that ignores a null state, where pages come by fetch": {
    listens: false,
    script: `go = (url) => { history.pushState({ url }, "", url); load(url) };
      const load = (url) => fetch("/data?wait=" + (url === "/basket" ? 1500 : 0)).then(() => paint(url));
      onpopstate = ({ state }) => state && load(state.url);`,
    steps: ["My basket!", "Back"],
    finds: "stale-view",
    line: "onpopstate",
  },
});

cases("a sentence for a stranger", {
  "names a page by its heading where its path does not": {
    listens: false,
    steps: ["My basket", "Back"],
    finds: "stale-view",
    says: "Back to / (Home) still shows “Basket”.",
  },
  "quotes a name, and not the hash or the count before it": {
    listens: false,
    script: `views["/"] = "<p>9f86d08188<p>12 lines<p>readme.md"; views["/basket"] = "<p>e3b0c44298<p>100 lines<p>main.txt";`,
    steps: ["My basket", "Back"],
    finds: "stale-view",
    says: "still shows “main.txt”",
  },
  "names the dialog that a link closes, and not the link": {
    html: `<button>Sizes</button><dialog aria-label="Size guide"><a href="#">Return to the shop</a><p>Small</dialog>`,
    script: `$("button").onclick = () => (location.hash = "sizes"); back = () => {};
      onhashchange = () => (location.hash ? $("dialog").showModal() : $("dialog").close());`,
    steps: ["Sizes", "Return to the shop"],
    finds: "close-pushes",
    says: "Closing “Size guide” pushes",
  },
  "says of a page that pushes its own URL as it loads just that": {
    from: "/kettles",
    script: `history.pushState({ ready: true }, "");`,
    steps: [],
    finds: "skippable-entry",
    says: "/kettles pushes its own URL before the user does anything",
  },
});

test("a line of an inline script comes with its code, and with nothing of the page around it", async ({ page }) => {
  const html = `<!doctype html><h1>Laboratory</h1>\n<p>Private</p><script>\n  history.pushState(null, "", location.href);\n</script><p>Private`;
  const server = await serveCase({ answer: ({ send }) => send(html) });
  try {
    const navscope = await attach(page);
    await page.goto(`${server.origin}/lab`);
    await play(navscope, []);
    expect(await navscope.findings()).toMatchObject([
      {
        rule: "duplicate-entry",
        also: ["skippable-entry"],
        message: expect.stringContaining("/lab (Laboratory) is in the history twice"),
        source: { line: 3 },
        code: { firstLine: 1, lines: ["", "", '  history.pushState(null, "", location.href);'] },
      },
    ]);
  } finally {
    await server.close();
  }
});
