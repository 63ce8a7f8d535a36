import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdir, readFile, readdir, writeFile } from "node:fs/promises";
import { createServer } from "node:https";
import { navscope, startNavscope } from "../support/command.ts";
import { expect, rulesOf, runGenerated, skipped, test } from "./auditing.ts";
import { serveBuiltSite } from "./built-site.ts";
import { DUPLICATE, redirect, script, serveWatched, watching } from "./watched-site.ts";

const DESKTOP = ["--device", "Desktop Chrome"];
const PUSH = "document.querySelector('button').onclick = () => history.pushState(null, '', location.href);";
const mapped = (map) => script(`${PUSH}\n//# sourceMappingURL=${map}`);
const MAP = {
  headers: { "content-type": "application/json" },
  html: JSON.stringify({ version: 3, sources: ["src/app.ts"], names: [], mappings: "AAMA" }),
};

test("no kind of request gets past the safety rules, what a page loads by itself does, and the cache still serves", async ({
  audit,
  using,
}) => {
  const add = (tag, fields) => `document.head.append(Object.assign(document.createElement('${tag}'), ${fields}))`;
  const rules =
    "{ type: 'speculationrules', text: JSON.stringify({ prefetch: [{ urls: ['/admin/guess'] }], prerender: [{ urls: ['/admin/ahead'] }] }) }";
  const home = `<h1>Home</h1><button>Again</button><script src="/app.js"></script><img src="/admin/logo.png"><img src="/trash.svg">
    <button onclick="new Image().src = '/logout'">A</button>
    <button onclick="${add("script", "{ src: '/admin/added.js' }")}">B</button>
    <button onclick="${add("link", "{ rel: 'prefetch', href: '/admin/next' }")}">C</button>
    <button onclick="${add("script", rules)}">D</button>
    <button onclick="fetch('/api/trash/7')">E</button>
    <a href="/items/7?_method=PUT">F</a> <a href="/two">G</a>
    <script type="speculationrules">{ "prefetch": [{ "urls": ["/admin/written"] }] }</script>
    <script>fetch("/api/purchase-orders"); fetch("/api/trash")</script>`;
  const app = mapped("/admin/app.js.map");
  app.headers["cache-control"] = "max-age=600";
  const served = {
    headers: { "content-type": "application/speculationrules+json" },
    html: '{ "prefetch": [{ "urls": ["/admin/served"] }] }',
  };
  const pages = {
    "/": { html: home, headers: { "speculation-rules": '"/rules"' } },
    "/two": '<h1>Two</h1><button hidden></button><script src="/app.js"></script>',
    "/app.js": app,
    "/rules": served,
  };
  let scripts = 0;
  // Node asks for a script too, to see that its map is still the right one.
  const site = await using(
    serveWatched(({ url, headers }) => ((scripts += headers["sec-fetch-dest"] === "script"), pages[url])),
  );
  const result = await audit(site.origin, "--exclude", "/admin", "--workers", "1", ...DESKTOP);
  const allowed = [
    "/",
    "/two",
    "/rules",
    "/app.js",
    "/trash.svg",
    "/api/purchase-orders",
    "/api/trash",
    "/api/trash/7",
  ];
  expect(new Set(site.seen)).toEqual(new Set(allowed.map((path) => `GET ${path}`)));
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
  expect(scripts).toBeLessThan(site.seen.filter((request) => /^GET \/(two)?$/.test(request)).length);
  expect(skipped(result, "harmful")).toEqual(["GET /logout"]);
  expect(skipped(result, "method")).toEqual(["PUT /items/7"]);
  expect(skipped(result, "excluded")).toEqual(
    expect.arrayContaining(["added.js", "next", "app.js.map"].map((name) => `GET /admin/${name}`)),
  );
});

test("with --allow-post, the writes that arrived are listed, on any origin, and no picture signs out @long-only", async ({
  audit,
  using,
}) => {
  const other = await using(serveWatched(() => undefined));
  const post = (url) =>
    `<button onclick="fetch('${url}', { method: 'POST', mode: 'no-cors' })">Add to ${url.length}</button>`;
  const site = await using(
    serveWatched(
      () =>
        `<h1>Home</h1><button onclick="new Image().src = '/LogOut'">Bye</button>${post("/lists/7/rows")}${post(`${other.origin}/log`)}`,
    ),
  );
  const { coverage, folder } = await audit(site.origin, "--allow-post");
  expect(site.seen).not.toContain("GET /LogOut");
  const countOf = ({ seen }) => seen.filter((request) => request.startsWith("POST")).length;
  expect(coverage.writes.toSorted((a, b) => (a.route < b.route ? -1 : 1))).toEqual([
    { method: "POST", route: "/lists/:id/rows", count: countOf(site) },
    { method: "POST", route: `${other.origin}/log`, count: countOf(other) },
  ]);
  expect(await readFile(`${folder}/report.html`, "utf8")).toContain("POST /lists/:id/rows");
});

test("a magic link behind basic auth and a header, on the www of *.localhost, is audited and leaks nothing", async ({
  using,
}, info) => {
  const secrets = {
    TOKEN: "Tk-93f1c0d7e5",
    PASSWORD: "Pw/4a7e@19",
    X_PREVIEW: "Hd-7c21e9b0",
    JWT: "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiI0MiJ9.c2lnbmVk",
  };
  const other = await using(
    serveWatched(({ headers }) => `${(leaks.push(headers["x-preview"], headers.authorization), "")}`),
  );
  const leaks = [];
  const home = `<h1>Home</h1><button>Again</button><a href="/files/${secrets.JWT}">File</a><script src="/app.js"></script>
    <img src="${other.origin}/pixel"><script>fetch("data"); fetch("/away", { mode: "no-cors" })</script>`;
  const site = await using(
    serveWatched(({ url, headers }) => {
      if (!headers.host.startsWith("www.")) return redirect(`http://www.${headers.host}${url}`);
      if (headers.authorization !== `Basic ${btoa(`ann:${secrets.PASSWORD}`)}`)
        return { status: 401, headers: { "www-authenticate": "Basic" } };
      if (headers["x-preview"] !== secrets.X_PREVIEW) return { status: 403 };
      if (url === `/magic?token=${secrets.TOKEN}`) return redirect(`/home/${secrets.TOKEN}`);
      if (url === "/away") return redirect(`${other.origin}/redirected`);
      return url.startsWith("/home/T") ? home : { "/app.js": mapped("app.js.map"), "/app.js.map": MAP }[url];
    }),
  );
  const folder = info.outputPath("out");
  await mkdir(folder);
  await writeFile(`${folder}/report.html`, "mine");
  const start = `ann:${encodeURIComponent(secrets.PASSWORD)}@app.localhost:${site.port}/magic?token=${secrets.TOKEN}`;
  const files = ["--output", folder, "--sarif", `${folder}/out.sarif`, "--markdown", `${folder}/out.md`];
  const { code, stdout, stderr } = await navscope(
    "audit",
    start,
    "--header",
    `x-preview=${secrets.X_PREVIEW}`,
    "--json",
    ...files,
    ...DESKTOP,
  );

  const origin = `http://www.app.localhost:${site.port}`;
  expect(code, stderr).toBe(1);
  expect(JSON.parse(stdout).findings).toMatchObject([{ source: { url: `${origin}/src/app.ts`, line: 7 } }]);
  expect(site.seen).toEqual(expect.arrayContaining(["GET /home/data", `GET /files/${secrets.JWT}`]));
  expect(new Set(other.seen)).toEqual(new Set(["GET /pixel", "GET /redirected"]));
  expect(await readFile(`${folder}/report.html`, "utf8")).toBe("mine");
  const outputs = { stdout, stderr };
  for (const name of await readdir(folder)) outputs[name] = await readFile(`${folder}/${name}`, "utf8");
  expect(outputs["report-2.html"]).toContain("duplicate-entry");
  const spellings = Object.values(secrets).flatMap((secret) => [secret, encodeURIComponent(secret)]);
  for (const [name, text] of Object.entries(outputs))
    expect(
      spellings.filter((one) => text.includes(one)),
      name,
    ).toEqual([]);

  const environment = Object.fromEntries(
    Object.entries({ ...secrets, USERNAME: "ann" }).map(([name, value]) => [`NAVSCOPE_${name}`, value]),
  );
  expect(Object.values(await runGenerated(folder, origin, environment))).toEqual(["failed"]);
  expect(leaks.filter(Boolean)).toEqual([]);
});

test("a redirect to https is followed, with the flag that a self-signed certificate's error names @long-only", async ({
  audit,
  using,
}, info) => {
  const [key, cert] = [info.outputPath("key.pem"), info.outputPath("cert.pem")];
  const made = [
    "req",
    "-x509",
    "-newkey",
    "rsa:2048",
    "-nodes",
    "-subj",
    "/CN=localhost",
    "-keyout",
    key,
    "-out",
    cert,
  ];
  execFileSync("openssl", made, { stdio: "ignore" });
  const pages = {
    "/sitemap.txt": { headers: { "content-type": "text/plain" }, html: "https://shop.test/listed" },
    "/listed": DUPLICATE,
  };
  const secure = createServer(
    { key: await readFile(key), cert: await readFile(cert) },
    watching(({ url }) => pages[url], []),
  );
  await once(secure.listen(0, "127.0.0.1"), "listening");
  await using({ close: () => secure.close().closeAllConnections() });
  const origin = `https://localhost:${secure.address().port}`;
  const plain = await using(serveWatched(({ url }) => redirect(origin + url)));

  const refused = await navscope(
    "audit",
    plain.origin.replace("//", "//ann:Pw-4a7e19@"),
    "--output",
    info.outputPath("out"),
  );
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/does not trust its certificate.*--ignore-https-errors/),
  });
  expect(refused.stderr).not.toContain("Pw-4a7e19");
  const result = await audit(plain.origin, "--ignore-https-errors", "--sitemap", "/sitemap.txt");
  expect(result).toMatchObject({ code: 1, coverage: { url: `${origin}/` } });
  expect(Object.values(await runGenerated(result.folder, origin))).toEqual(["failed"]);
});

test("a redirect to another port is named, and not followed @obstacle @long-only", async ({ audit, using }) => {
  const other = await using(serveWatched(() => undefined));
  const { origin } = await using(serveWatched(() => redirect(`${other.origin}/app`)));
  expect((await audit(origin)).coverage.obstacle.message).toContain(`If the app is there, audit ${other.origin}.`);
  expect(other.seen).toEqual([]);
});

test("a server that is still starting is waited for @long-only", async ({ using }, info) => {
  const { origin, port, close } = await serveWatched(() => undefined);
  await close();
  const run = startNavscope(["audit", origin, "--output", info.outputPath("out")]);
  await expect.poll(() => run.output.stderr).toContain("Nothing listens");
  let asked = 0;
  await using(serveWatched(() => [{ status: 502 }, { status: 503 }][asked++] ?? DUPLICATE, port));
  expect(await run.done).toMatchObject({ code: 1, stdout: expect.stringContaining("duplicate-entry") });
});

test("a released baseline knows the findings of a later minified build on another port @long-only", async ({
  audit,
  using,
}) => {
  const { origin } = await using(serveBuiltSite({ grown: true }));
  const { code, findings } = await audit(origin, "--baseline", "tests/fixtures/baseline-v1.json");
  expect({ code, known: findings.map(({ known }) => known) }).toEqual({ code: 0, known: [true, true, true, true] });
});

test("a route's own read passes whatever its words, and one that a link's listener makes does not @long-only", async ({
  audit,
  using,
}) => {
  const app = `<h1>Home</h1><a href="/mail">Mail</a> <a href="/list" onclick="fetch('/items/7/delete')">×</a><script>
    const draw = () => location.pathname === "/mail" && fetch("/api/trash");
    onclick = (event) => event.target.href && (event.preventDefault(), history.pushState(null, "", event.target.href), draw());
  </script>`;
  const site = await using(serveWatched(() => app));
  expect(skipped(await audit(site.origin, "--max-time", "10", ...DESKTOP), "harmful")).toEqual(["GET /items/7/delete"]);
  expect(site.seen).toContain("GET /api/trash");
  expect(site.seen).not.toContain("GET /items/7/delete");
});

test("a journey before the audit gets in as the audit does @long-only", async ({ audit, using }, info) => {
  const site = await using(
    serveWatched(({ url, headers }) => {
      if (!headers.host.startsWith("www.")) return redirect(`http://www.${headers.host}${url}`);
      if (headers["x-preview"] !== "on") return { status: 403 };
      return headers.cookie ? DUPLICATE : `<button onclick="document.cookie = 'in=1'">Enter</button>`;
    }),
  );
  const journey = info.outputPath("enter.journey.tsx");
  await writeFile(
    journey,
    'import { Click, Visit } from "navscope/journey";\nexport default <><Visit url="/" /><Click button="Enter" /></>;',
  );
  const result = await audit(`app.localhost:${site.port}`, "--after", journey, "--header", "x-preview=on", ...DESKTOP);
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
});

test("a token in the start's URL, which the app trades for a cookie, gets each tab in", async ({ audit, using }) => {
  const site = await using(
    serveWatched(({ url, headers }) => {
      if (url === "/?token=let-me-in") return redirect("/", { "set-cookie": "session=0a1b2c3d4e; Path=/" });
      if (!headers.cookie) return { status: 403, html: "<h1>No entry</h1>" };
      return url === "/" ? '<h1>Home</h1><a href="/notes">Notes</a>' : `<h1>Notes</h1>${DUPLICATE}`;
    }),
  );
  const result = await audit(`${site.origin}/?token=let-me-in`);
  expect(result.findings).toMatchObject([
    { rule: "duplicate-entry", steps: ["Open /notes", 'Click button "Refresh"'] },
  ]);
  expect(JSON.stringify(result)).not.toContain("let-me-in");
});
