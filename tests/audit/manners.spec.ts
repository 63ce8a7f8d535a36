import { readFile, readdir, writeFile } from "node:fs/promises";
import { navscope, startNavscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { longOnly, sized } from "../support/size.ts";
import { expect, rulesOf, runGenerated, skipped, test } from "./auditing.ts";
import { DUPLICATE, serveWatched } from "./watched-site.ts";

test("it sends only GET, stays on its origin, and leaves alone what is harmful or excluded", async ({
  audit,
  using,
}) => {
  const other = await using(serveWatched(() => undefined));
  const home = `<h1>Home</h1>
    <form method="post" action="/order"><button>Send</button></form>
    <button onclick="fetch('/like', { method: 'PUT' }).catch(() => history.pushState(null, '', location.href))">Like</button>
    <button onclick="navigator.sendBeacon('/note'); new Worker('/worker')">Note</button>
    <button onclick="fetch('/session/logout')">Leave</button>
    <button onclick="fetch('/gone')">Delete account</button> <a href="/checkout">Pay now</a> <a href="/bye">Sign out</a>
    <a href="${other.origin}/linked">Partner</a> <a href="/moved">Moved</a>
    <button onclick="open('${other.origin}/popup')">Window</button>
    <a href="/admin/users">Users</a> <p class="private"><a href="/private">Private</a></p> <a href="/about">About</a>`;
  const answers = {
    "/": home,
    "/moved": { status: 302, headers: { location: `${other.origin}/redirected` } },
    "/worker": { headers: { "content-type": "text/javascript" }, html: "fetch('/from-worker', { method: 'POST' })" },
  };
  const site = await using(serveWatched(({ url }) => answers[url]));
  const result = await audit(site.origin, "--exclude", "/admin", "--exclude", ".private");
  expect(new Set(site.seen)).toEqual(new Set(["GET /", "GET /about", "GET /moved", "GET /worker"]));
  expect(other.seen).toEqual([]);
  // Only the refusal of its PUT makes "Like" push a duplicate.
  expect(result).toMatchObject({ code: 0, findings: [] });
  expect(skipped(result, "method")).toEqual(expect.arrayContaining(['button "Send" on /', "PUT /like"]));
  expect(skipped(result, "harmful")).toHaveLength(4);
});

test("with --allow-post and --storage-state it gets to what lies behind them, and so does its test", async ({
  audit,
  using,
}, info) => {
  const site = await using(
    serveWatched(({ headers }) =>
      headers.cookie === "user=ann"
        ? `<h1>Home</h1><button onclick="fetch('/save', { method: 'POST' }).then(() => history.pushState(null, '', '/'))">Save</button>`
        : "<h1>Log in</h1>",
    ),
  );
  const state = info.outputPath("state.json");
  await writeFile(state, JSON.stringify({ cookies: [{ name: "user", value: "ann", url: site.origin }], origins: [] }));
  const result = await audit(site.origin, "--allow-post", "--storage-state", state);
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
  expect(Object.values(await runGenerated(result.folder, site.origin))).toEqual(["failed"]);
});

test(
  "it outlives dialogs, popups, downloads, and a page that hangs or crashes",
  longOnly(),
  async ({ audit, using }) => {
    const crash = `<button onclick="for (const all = []; ; ) all.push(new Array(3e7).fill(0.5))">Grow</button>`;
    const { origin } = await using(
      servePages({
        "/": `<h1>Home</h1><button onclick="alert(1); confirm(2); prompt(3); onbeforeunload = () => 4">Ask</button>
        <button onclick="open('/popup'); location = '/file'">Get</button>
        <button onclick="for (;;);">Spin</button>${sized("", crash)}${DUPLICATE}`,
        "/file": { headers: { "content-disposition": "attachment" } },
      }),
    );
    const result = await audit(origin, "--max-time", "280");
    expect(rulesOf(result)).toEqual(["duplicate-entry"]);
    const lost = [...skipped(result, "hung"), ...skipped(result, "crashed")];
    expect(new Set(lost)).toEqual(new Set([...sized([], ['button "Grow" on /']), 'button "Spin" on /']));
    expect(result.coverage.ended).toBe("done");
  },
);

test("it waits as long as a 429 asks, and takes it for no bug", async ({ audit, using }) => {
  const times = [];
  const site = await using(
    serveWatched(({ url }) => {
      if (url === "/") return '<h1>Home</h1><a href="/busy">Busy</a>';
      if (url !== "/busy") return undefined;
      return times.push(Date.now()) === 1 ? { status: 429, headers: { "retry-after": "4" } } : "<h1>At last</h1>";
    }),
  );
  expect(await audit(site.origin)).toMatchObject({ findings: [], coverage: { pages: ["/", "/busy"] } });
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(4000);
});

test("it tries one page of a kind and a menu once, and the same seed makes the same run @long", async ({
  audit,
  using,
}) => {
  const menu = '<nav><a href="/">Home</a> <a href="/about">About</a></nav>';
  const items = Array.from({ length: 30 }, (_, at) => `<a href="/products/${at}">Item ${at}</a>`).join(" ");
  const site = await using(serveWatched(({ url }) => `${menu}<h1>${url}</h1>${url === "/" ? items : ""}`));
  const runs = [];
  for (const _ of sized([1], [1, 2])) {
    const { coverage } = await audit(site.origin, "--seed", "7");
    runs.push({ ...coverage, seconds: 0, requests: site.seen.splice(0).sort() });
  }
  expect(runs[0]).toMatchObject({ pages: ["/", "/about", "/products/:id"], acts: 3, ended: "done" });
  expect(new Set(runs[0].requests)).toEqual(new Set(["GET /", "GET /about", "GET /products/0"]));
  for (const later of runs.slice(1)) expect(later).toEqual(runs[0]);
});

const endless = () =>
  serveWatched(({ url }) => {
    const name = url.slice(1);
    return `<h1>${url}</h1>${name ? "" : DUPLICATE}<a href="/${name}x">On</a>`;
  });

test("Ctrl+C ends it with the results so far, and a baseline then lets those pass", async ({ audit, using }, info) => {
  test.skip(process.platform === "win32", "Windows has no way to send Ctrl+C to one child.");
  const { origin } = await using(endless());
  const [folder, baseline, sarif, markdown] = ["out", "base.json", "out.sarif", "out.md"].map((name) =>
    info.outputPath(name),
  );
  const run = startNavscope(["audit", origin, "--json", "--output", folder]);
  await expect.poll(() => run.output.stderr, { timeout: 100_000 }).toContain("Found duplicate-entry");
  run.child.kill("SIGINT");
  const { code, stdout } = await run.done;
  expect({ code, ...JSON.parse(stdout) }).toMatchObject({
    code: 1,
    findings: [{ rule: "duplicate-entry" }],
    coverage: { ended: "interrupted" },
  });

  await writeFile(baseline, stdout);
  const flags = ["--baseline", baseline, "--sarif", sarif, "--markdown", markdown];
  expect(await audit(origin, "--depth", "0", ...flags)).toMatchObject({ code: 0, findings: [{ known: true }] });
  expect(JSON.parse(await readFile(sarif, "utf8")).runs[0].results).toMatchObject([{ baselineState: "unchanged" }]);
  expect(await readFile(markdown, "utf8")).toContain('2. Click button "Refresh"');

  await writeFile(`${folder}/mine.spec.ts`, "");
  const ignoring = await navscope("audit", origin, "--depth", "0", "--ignore", "duplicate-entry", "--output", folder);
  expect(ignoring).toMatchObject({ code: 0, stdout: expect.stringContaining("No findings") });
  expect((await readdir(folder)).sort()).toEqual([
    ".navscope-audit.json",
    ".navscope-progress.json",
    "mine.spec.ts",
    "report.html",
  ]);
});

test("bad input gets one message that names the cause", async ({ using }, info) => {
  const closed = await servePages();
  await closed.close();
  const missing = await using(servePages({ "*": { status: 404, html: "<h1>Not found</h1>" } }));
  const [state, baseline] = ["state.json", "baseline.json"].map((name) => info.outputPath(name));
  await writeFile(state, JSON.stringify({ cookies: [{ name: "a", value: "b", url: closed.origin, sameSite: "lax" }] }));
  await writeFile(baseline, '{\n  "findings": [],\n}');
  const inputs = [
    [[closed.origin, "--storage-state", state], 'state.json: cookies.0.sameSite has to be ("Strict" | "Lax" | "None")'],
    [[closed.origin, "--baseline", baseline], 'baseline.json: The file is not valid JSON: unexpected "}" at line 3'],
    [["ftp://localhost"], "is not an http or https URL"],
    [[closed.origin, "--max-time", "soon"], "--max-time takes a whole number"],
    [[closed.origin, "--storage-state", "none.json"], "none.json: There is no such file"],
    [[closed.origin, "--max-time", "1"], "nothing listens there (net::ERR_CONNECTION_REFUSED). Start the app"],
    [[closed.origin, "--header", "x-key: secret=1"], "--header takes NAME=VALUE"],
    [[missing.origin], "the server answered 404"],
  ];
  for (const [args, message] of inputs) {
    const run = await navscope("audit", ...[args].flat(), "--output", info.outputPath("out"));
    expect(run).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
});
