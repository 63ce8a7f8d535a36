import { readFile, writeFile } from "node:fs/promises";
import { longOnly } from "../support/size.ts";
import { expect, rulesOf, runGenerated, skipped, test } from "./auditing.ts";
import { DUPLICATE, redirect, script, serveWatched } from "./watched-site.ts";

const APP = `<h1>Start</h1>${DUPLICATE}`;
const MENU = '<nav><a href="/a">Eins</a> <a href="/b">Zwei</a> <a href="/c">Drei</a></nav>';
const FORM = `<form method="post"><input name="u" aria-label="名前"><input type="password"><button>入る</button></form>`;
const LOGIN = `<h1>ようこそ</h1>${FORM}<a href="/hilfe">ヘルプ</a>`;
const NEWS = Array.from({ length: 9 }, (_, at) => `<p>${at}. ${"Neuigkeiten ".repeat(9)}</p>`).join("");
const NEVER = new Promise(() => {});
const fills = (request) =>
  `<main></main><script>${request}.then((answer) => answer.text()).catch(() => "Fehler").then((html) => (document.querySelector("main").innerHTML = html))</script>`;
const graphql = (query) => `fetch("/graphql", { method: "POST", body: JSON.stringify({ query: "${query}" }) })`;
const servePaths = (pages) => serveWatched(({ url }) => pages[url.split("?")[0]]);

const OBSTACLES = [
  [
    "a redirect to a login",
    { "/": redirect("/in"), "/in": LOGIN },
    "login",
    /led to a login at \/in.*--storage-state/,
    true,
  ],
  [
    "a login at the start's own URL",
    { "/": `<a href="/home">Logo</a>${LOGIN}`, "/home": redirect("/") },
    "login",
    /shows only a login.*--after/,
  ],
  [
    "a 401",
    { "/": { status: 401, headers: { "www-authenticate": "Basic" } } },
    "login",
    /answered 401.*user:password@/,
  ],
  ["data that needs a login", { "/": fills('fetch("/me")'), "/me": { status: 401 } }, "login", /\/me answered 401/],
  [
    "a first read by POST",
    { "/": MENU + fills('fetch("/rpc/7", { method: "POST" })') },
    "refused-read",
    /--learn-reads$/,
  ],
  [
    "a bundle that answers 500",
    { "/": `${MENU}<script src="/app.js"></script>`, "/app.js": { status: 500 } },
    "not-started",
    /\/app\.js answered 500/,
    true,
  ],
  [
    "an API that is down",
    { "/": `<h1>Start</h1><button>Nochmal</button>${fills('fetch("/api")')}`, "/api": { status: 500 } },
    "not-started",
    /most of the data.*\(1 of 1 paths\): \/api answered 500/,
  ],
  ["a script that throws", { "/": "<p>Laden</p><script>start()</script>" }, "not-started", /threw ReferenceError/],
  ["a blank page", { "/": "<div></div>" }, "not-started", /no text and no control/],
  ["a 503", { "/": { status: 503 } }, "busy", /503 for \/.*--max-time/],
  ["no answer", { "/": NEVER }, "slow", /time ran out.*--max-time/],
  [
    "a frame with no way past",
    { "/": `${APP}<iframe src="/wall" style="position:fixed;inset:0;width:100%;height:100%"></iframe>` },
    "covered",
    /--after/,
  ],
] as const;

for (const [name, pages, kind, message, always] of OBSTACLES) {
  test(`${name} is an obstacle, and no clean pass @obstacle`, longOnly(!always), async ({ audit, using }) => {
    const { origin } = await using(servePaths(pages));
    const { coverage, stderr, folder } = await audit(origin, "--max-time", /busy|slow/.test(kind) ? "4" : "60");
    expect(coverage.obstacle).toEqual({ kind, message: expect.stringMatching(message) });
    expect(stderr).toContain(coverage.obstacle.message);
    expect(await readFile(`${folder}/report.html`, "utf8")).toContain("<h1>The app was not audited");
  });
}

const HEALTHY = [
  ["a page with nothing to try", { "/": "<h1>Hallo</h1>" }, [/nothing to try/]],
  ["a login page in a site's menu", { "/": MENU + LOGIN }, [/shows a login/]],
  ["a login form beside content", { "/": redirect("/home"), "/home": FORM + NEWS + MENU }, []],
  [
    "a page that counts its visit by POST",
    { "/": `<h1>Hallo</h1>${MENU}<script>fetch("/hit", { method: "POST" }).catch(() => {})</script>` },
    [/refused most.*--learn-reads/],
  ],
  [
    "a site whose data fails on one page",
    { "/": `<h1>Hallo</h1>${MENU}`, "/a": fills('fetch("/api")'), "/api": { status: 500 } },
    [/did not get most of the data.*\/api answered 500/],
  ],
  [
    "a link that fails, and leaves the tab on a login page",
    {
      "/": `${MENU}<h1>Hallo</h1><a href="/in">Rein</a>`,
      "/in": `${LOGIN}<a href="/x" onclick="return false">X</a><a href="/y" onclick="return false">Y</a>`,
    },
    [],
  ],
  [
    "a page that draws late",
    { "/": `<body><script>setTimeout(() => (document.body.innerHTML = '${MENU}'), 6000)</script>` },
    [],
  ],
] as const;

for (const [name, pages, warnings] of HEALTHY) {
  test(`${name} is no obstacle @long-only`, async ({ audit, using }) => {
    const { code, coverage } = await audit((await using(servePaths(pages))).origin, "--max-time", "90");
    expect({ code, warnings: coverage.warnings }).toEqual({
      code: 0,
      warnings: warnings.map((one) => expect.stringMatching(one)),
    });
  });
}

test("the flag that a GraphQL app's obstacle gives lets its queries through, and no mutation @obstacle", async ({
  audit,
  using,
}) => {
  const bodies = [];
  const like = `<button onclick='${graphql("mutation { like }")}'>Like</button>`;
  const { origin } = await using(
    serveWatched(({ url }, body) =>
      url === "/graphql" ? (bodies.push(body), APP + like) : fills(graphql("{ page }")),
    ),
  );
  const { message } = (await audit(origin)).coverage.obstacle;
  expect(bodies).toEqual([]);
  const result = await audit(
    origin,
    ...message.slice(message.indexOf("--learn-reads")).split(" "),
    "--device",
    "Desktop Chrome",
  );
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
  expect(new Set(bodies)).toEqual(new Set(['{"query":"{ page }"}']));
  expect(result.coverage.writes).toEqual([{ method: "POST", route: "/graphql", count: bodies.length }]);
});

test("a consent frame of another origin is answered once, and a finding's test answers it too", async ({
  audit,
  using,
}) => {
  const choose = (choice) => `fetch('/chose/${choice}').then(() => parent.postMessage(1, '*'))`;
  const wall = await using(
    servePaths({
      "/": `<a href="/policy">Mehr</a><button>詳細</button><button onclick="${choose("yes")}">はい</button>`,
    }),
  );
  const covered = `${APP}<div id="w" style="position:fixed;inset:0;background:#0008"><iframe src="http://127.0.0.1:${wall.port}/"></iframe></div>
    <script>if (localStorage.chosen) w.remove(); onmessage = () => ((localStorage.chosen = 1), w.remove())</script>`;
  const { origin } = await using(servePaths({ "/": covered }));
  const result = await audit(origin);
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
  expect(wall.seen.filter((request) => request !== "GET /")).toEqual(["GET /chose/yes"]);
  expect(Object.values(await runGenerated(result.folder, origin))).toEqual(["failed"]);
});

test("a login that runs out, and a reach far below the baseline's, are said at the top @obstacle", async ({
  audit,
  using,
}, info) => {
  let pages = 0;
  const { origin } = await using(
    serveWatched(({ url }) => (url === "/in" ? LOGIN : ++pages > 2 ? redirect("/in") : `${MENU}<h1>${url}</h1>`)),
  );
  const [state, baseline, markdown] = ["state.json", "baseline.json", "out.md"].map((name) => info.outputPath(name));
  await writeFile(state, JSON.stringify({ cookies: [{ name: "user", value: "ann", url: origin }], origins: [] }));
  await writeFile(
    baseline,
    JSON.stringify({ findings: [], coverage: { pages: Array.from("abcdefghijkl", (one) => `/${one}`) } }),
  );
  const { stderr } = await audit(origin, "--storage-state", state, "--baseline", baseline, "--markdown", markdown);
  expect(stderr).toMatch(/Warning: Far less was reached.*\nWarning: The login (ran|may have run) out/);
  expect(await readFile(markdown, "utf8")).toMatch(
    /^## Navscope: .*\n\n(> Only \d of the 3 routes.*\n\n)?> Far less.*\n\n> The login/,
  );
});

test("an API on another port that answers 429 is left alone for as long as it asks, and that is said @obstacle", async ({
  audit,
  using,
}) => {
  const headers = { "retry-after": "60", "access-control-allow-origin": "*" };
  const api = await using(serveWatched(() => ({ status: 429, headers })));
  const buttons = ["One", "Two", "Three"].map(
    (name) => `<button onclick="fetch('${api.origin}/${name}')">${name}</button>`,
  );
  const { origin } = await using(servePaths({ "/": `<h1>Start</h1>${buttons.join("")}` }));
  const result = await audit(origin, "--max-time", "6", "--workers", "1");
  expect(api.seen).toHaveLength(1);
  expect(result.stderr).toContain(`${api.origin} was busy: it answered 429. The audit backed off`);
  expect(skipped(result, "busy")).toHaveLength(1);
});

test("a page whose script is missing is audited, with a warning @long-only", async ({ audit, using }) => {
  const { origin } = await using(
    servePaths({ "/": `${APP}<script src="/a.js"></script>`, "/a.js": { ...script(""), status: 500 } }),
  );
  expect(await audit(origin)).toMatchObject({
    code: 1,
    coverage: { warnings: [expect.stringContaining("/a.js answered 500")] },
  });
});

test("a consent dialog is declined, also one that scrolls and reports by POST @long-only", async ({ audit, using }) => {
  const choose = (choice) =>
    `fetch('/chose/${choice}'); fetch('/log', { method: 'POST' }).catch(() => {}); document.cookie = 'chosen=1'; w.remove()`;
  const dialog = `<div id="w" style="position:fixed;inset:0;background:#0008;overflow:auto"><div role="dialog" style="height:200vh">
    <button onclick="${choose("yes")}">Alle akzeptieren</button><button onclick="${choose("no")}">Ablehnen</button></div></div>`;
  const site = await using(serveWatched(({ headers }) => APP + (headers.cookie ? "" : dialog)));
  expect(rulesOf(await audit(site.origin))).toEqual(["duplicate-entry"]);
  expect(site.seen.filter((request) => request !== "GET /")).toEqual(["GET /chose/no"]);
});

test("a server that turns the audit away from halfway until the end gives no verdict @obstacle", async ({
  audit,
  using,
}) => {
  const pages = { "/": '<h1>Home</h1><a href="/a">A</a>', "/a": '<h1>A</h1><a href="/b">B</a>' };
  const site = await using(serveWatched(({ url }) => pages[url] ?? { status: 429, headers: { "retry-after": "600" } }));
  const { code, coverage } = await audit(site.origin, "--max-time", "20", "--workers", "1");
  expect([code, coverage.obstacle?.message]).toEqual([2, expect.stringContaining("still turning requests away")]);
});
