import { gzipSync } from "node:zlib";
import { describeReach } from "../../audit/coverage.ts";
import { serve } from "../../node/serve.ts";
import { navscope } from "../support/command.ts";
import { servePages } from "../support/pages.ts";
import { longOnly, sized } from "../support/size.ts";
import { expect, expectFailsThenPasses, rulesOf, skipped, test, WITHOUT_FOCUS } from "./auditing.ts";
import { hiddenControls, hiddenStates, serveHiddenControls, singlePage } from "./reach-sites.ts";
import { serveWatched } from "./watched-site.ts";

const DESKTOP = ["--device", "Desktop Chrome"];

test("it uses controls that only a listener or a cursor gives away, and leaves harmful ones alone @long", async ({
  audit,
  using,
}) => {
  test.setTimeout(600_000);
  const names = sized(["row", "filters"], Object.keys(hiddenControls));
  const site = await using(serveHiddenControls(names, false));
  const result = await audit(site.origin, "--max-time", "280", ...DESKTOP);
  const lastSteps = Object.fromEntries(
    result.findings.map(({ steps }) => [/^Open \/(\w*)/.exec(steps[0])[1], steps.at(-1)]),
  );
  const like = ({ last }) => (typeof last === "string" ? expect.stringContaining(last) : expect.stringMatching(last));
  expect(lastSteps).toEqual(Object.fromEntries(names.map((name) => [name, like(hiddenControls[name])])));
  expect(skipped(result, "harmful").sort()).toEqual([
    'button "Delete" on /row',
    'button "Shut Down" on /filters',
    'span "Restart" on /filters',
  ]);
  expect(site.requests.filter((path) => /deleted|stopped/.test(path))).toEqual([]);
  if (sized(false, true))
    await expectFailsThenPasses(result.folder, site.origin, (await using(serveHiddenControls(names, true))).origin);
});

for (const name of sized(Object.keys(hiddenStates).slice(0, 1), Object.keys(hiddenStates))) {
  test(`it finds ${name} @long`, async ({ audit, using }) => {
    const { rule, steps, page } = hiddenStates[name];
    const [buggy, fixed] = [
      await using(servePages({ "*": page(false) })),
      await using(servePages({ "*": page(true) })),
    ];
    const { findings, folder } = await audit(buggy.origin, ...WITHOUT_FOCUS);
    const serious = findings.filter(({ severity }) => severity !== "info");
    expect(serious.map((finding) => [finding.rule, finding.steps.join("; ")])).toEqual([
      [rule, expect.stringMatching(steps)],
    ]);
    if (sized(true, false)) return;
    await expectFailsThenPasses(folder, buggy.origin, fixed.origin);
    expect(await audit(fixed.origin, ...WITHOUT_FOCUS)).toMatchObject({ code: 0, findings: [] });
  });
}

test(
  "dialogs that two pages with no way out leave over a third are two findings",
  longOnly(),
  async ({ audit, using }) => {
    const script = `for (const name of ["tea", "jam"]) {
      pages["/" + name] = () => text(name) + \`<button onclick="\${name}.showModal()">About \${name}</button>\`;
      document.body.insertAdjacentHTML("beforeend", \`<dialog id="\${name}"><h2>Our \${name}</h2></dialog>\`);
    }
    const drawPage = draw;
    draw = () => (drawPage(), (document.querySelector("nav").hidden = location.pathname !== "/"));
    // A popstate listener would be the line of both.
    onpopstate = null;
    navigation.oncurrententrychange = () => draw();`;
    const { origin } = await using(servePages({ "*": singlePage(script, ["/tea", "/jam"]) }));
    const { findings } = await audit(origin, ...DESKTOP, ...WITHOUT_FOCUS);
    expect(findings.map(({ message }) => message).sort()).toEqual([
      expect.stringMatching(/^Back to \/ .*“Our jam”/),
      expect.stringMatching(/^Back to \/ .*“Our tea”/),
    ]);
  },
);

test(
  "a bug with no line is one finding on sibling pages that run the same code",
  longOnly(),
  async ({ audit, using }) => {
    const links = ["ann", "bob", "cleo"].map((name) => `/users/${name}`);
    const script = `const rows = ["cup", "pot", "jug", "pan"].map((thing) => "<li>" + thing).join("");
    const pageOf = (name) => () => text(name) + \`<label><input type="checkbox" onchange="list.innerHTML = '<li>lid'">Lids</label><ul id="list">\${rows}</ul>\`;
    for (const link of ${JSON.stringify(links)}) pages[link] = pageOf(link);`;
    const { origin } = await using(servePages({ "*": singlePage(script, ["/about", ...links]) }));
    const result = await audit(origin, "--workers", "1", ...DESKTOP);
    expect(rulesOf(result)).toEqual(["state-lost"]);
    expect(skipped(result, "alike").filter((name) => name.startsWith("state-lost"))).toHaveLength(2);
  },
);

test(
  "it sweeps a menu of 30 in the app that is running, and downloads its script once for each tab",
  longOnly(),
  async ({ audit, using }) => {
    const links = Array.from(
      { length: 30 },
      (_, at) => `/${String.fromCharCode(97 + (at % 26)).repeat(at < 26 ? 3 : 4)}`,
    );
    const trap = `pages["${links.at(-1)}"] = () => (history.pushState(null, "", "/trapped"), text("Trapped"));`;
    const asked = [];
    const { origin } = await using(
      serve(({ url }, response) => {
        asked.push(url);
        const script = { "content-type": "text/javascript", "cache-control": "max-age=31536000, immutable" };
        if (url === "/app.js") response.writeHead(200, script).end("window.started = true");
        else
          response
            .writeHead(200, { "content-type": "text/html" })
            .end(`<!doctype html><script src="/app.js"></script>${singlePage(trap, links)}`);
      }),
    );
    const result = await audit(origin, "--workers", "1", "--ignore", "skippable-entry", ...DESKTOP);
    const swept = result.coverage.routes.map(({ route }) => route);
    expect(swept).toEqual(expect.arrayContaining(links.slice(0, -1)));
    expect(rulesOf(result)).toEqual(["back-trap"]);
    // Until the first proof there is one tab, which has gone to all these pages without a load.
    const second = asked.indexOf("/app.js", asked.indexOf("/app.js") + 1);
    expect(
      asked.slice(0, second).filter((url) => url !== "/app.js" && url !== "/favicon.ico").length,
    ).toBeLessThanOrEqual(2);
  },
);

test(
  "of pages that look alike, those that run code of their own are tried first",
  longOnly(),
  async ({ audit, using }) => {
    const links = Array.from("abcdefghijklmn", (letter) => `/${letter.repeat(3)}`);
    const script = `const tools = () => \`<button onclick="fetch('/tried' + location.pathname)">Tell</button>\`;
    for (const link of ${JSON.stringify(links)}) pages[link] = () => text(link) + tools();
    pages["/hhh"] = function ownPage() { return text("/hhh") + tools(); };`;
    const tried = [];
    const { origin } = await using(
      serve(({ url }, response) => {
        if (url.startsWith("/tried")) tried.push(url.slice("/tried".length));
        response.writeHead(200, { "content-type": "text/html" }).end(`<!doctype html>${singlePage(script, links)}`);
      }),
    );
    await audit(origin, "--workers", "1", ...DESKTOP);
    // The first page to be drawn has run all of the shared code.
    expect([...new Set(tried)].slice(0, 4)).toContain("/hhh");
    expect(new Set(tried).size).toBeGreaterThan(8);
  },
);

test("it begins at several pages and at those of a sitemap, and knows a query that selects the page", async ({
  audit,
  using,
}) => {
  const urls = ["/listed", "/items/1", "/items/2", "/logout"].map(
    (path) => `<url><loc>https://shop.example${path}</loc></url>`,
  );
  const asked = [];
  const { origin } = await using(
    serve(({ url }, response) => {
      asked.push(url);
      if (url === "/sitemap.xml")
        return response.end(
          "<sitemapindex><sitemap><loc>https://shop.example/pages.xml.gz</loc></sitemap></sitemapindex>",
        );
      if (url === "/pages.xml.gz") return response.end(gzipSync(`<urlset>${urls.join("")}</urlset>`));
      const { pathname, searchParams } = new URL(url, "http://any");
      const links = pathname === "/" ? '<a href="?view=inbox">Inbox</a> <a href="?view=sent">Sent</a>' : "";
      const sort = url === "/second" ? '<a href="?sort=name">By name</a>' : "";
      response
        .writeHead(200, { "content-type": "text/html" })
        .end(`<!doctype html><h1>${searchParams.get("view") ?? pathname}</h1>${links}${sort}`);
    }),
  );
  const result = await audit(origin, `${origin}/second`, "--sitemap", "/sitemap.xml", ...DESKTOP);
  expect(result.coverage.routes.map(({ route }) => route)).toEqual([
    "/",
    "/?view=inbox",
    "/?view=sent",
    "/items/:id",
    "/listed",
    "/second",
  ]);
  expect(result.coverage).toMatchObject({ ended: "done", pages: ["/", "/items/:id", "/listed", "/second"] });
  expect(result.coverage.routes.at(-1)).toEqual({ route: "/second", tried: 1, untried: 0, findings: 0 });
  expect(asked.filter((url) => url === "/logout" || url === "/items/2")).toEqual([]);
});

test(
  "it loads the URL that a toggle has written, though a second press writes another",
  longOnly(),
  async ({ audit, using }) => {
    const page = `<!doctype html><title>Kettle</title><h1>Kettle</h1><button id="care">Care</button>
    <script>const toggle = () => history.pushState(null, "", care.classList.toggle("open") ? "#/care" : "#/");
      care.onclick = toggle;
      if (location.hash === "#/care") toggle();</script>`;
    const site = await using(servePages({ "*": page }));
    const { findings } = await audit(site.origin, "--workers", "1", ...DESKTOP);
    expect(findings.map(({ rule, steps }) => `${rule}: ${steps.at(-1)}`)).toContainEqual(
      expect.stringMatching(/^duplicate-entry: Open \/#\/care /),
    );
  },
);

test("a suspect that there is no time to prove is listed with its steps", async ({ audit, using }) => {
  let opened = 0;
  const { origin } = await using(
    serve(({ url, headers }, response) => {
      // Only the first tab is answered, so that no proof can end.
      if (url === "/" && opened++ > 0 && !headers.cookie) return;
      const page = `<!doctype html><h1>Home</h1><button onclick="history.pushState(null, '', location.href)">Refresh</button>`;
      response.writeHead(200, { "content-type": "text/html", "set-cookie": "first=1" }).end(page);
    }),
  );
  const { findings, coverage } = await audit(origin, "--workers", "1", "--max-time", "15", ...DESKTOP);
  expect(findings).toEqual([]);
  expect(describeReach(coverage)).toContain("The time ran out");
  expect(coverage.suspects).toMatchObject([
    { rule: "duplicate-entry", steps: [expect.stringContaining("Open /"), 'Click button "Refresh"'] },
  ]);
});

test("a wrong device, count of workers, start or sitemap gets one message that names the cause", async ({
  using,
}, info) => {
  const { origin } = await using(servePages({ "/": "<h1>Home</h1>", "/page.xml": "<h1>No sitemap</h1>" }));
  const inputs = [
    [["--device", "Pixel 700"], 'Playwright has no device "Pixel 700". It has, for example, "Pixel'],
    [["--workers", "0"], "--workers takes at least 1"],
    [["http://localhost:1/other"], `Every start has to be on ${origin}`],
    [["--sitemap", "/page.xml"], "Could not read the sitemap /page.xml: it is an HTML page"],
  ];
  for (const [args, message] of inputs) {
    const run = await navscope("audit", origin, ...[args].flat(), "--output", info.outputPath("out"));
    expect(run).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
});

test("a sitemap that redirects is read, and its thousands of pages leave time for controls @long-only", async ({
  audit,
  using,
}) => {
  const names = Array.from({ length: 5000 }, (_, at) => at.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]));
  const pages = {
    "/": `<h1>Home</h1><button onclick="history.pushState(null, '', location.href)">Refresh</button>`,
    "/sitemap.xml": { status: 301, headers: { location: "/pages.txt" } },
    "/pages.txt": {
      headers: { "content-type": "text/plain" },
      html: names.map((name) => `https://shop.test/p${name}`).join("\n"),
    },
  };
  const { origin } = await using(serveWatched(({ url }) => pages[url]));
  const result = await audit(origin, "--sitemap", "/sitemap.xml", "--max-time", "25", ...DESKTOP);
  expect(rulesOf(result)).toEqual(["duplicate-entry"]);
  expect(result.coverage.pages.length).toBeGreaterThan(5);
});
