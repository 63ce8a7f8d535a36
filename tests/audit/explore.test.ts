import { gzipSync } from "node:zlib";
import { TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { expect, test } from "vitest";
import { banOn, soundsHarmful } from "../../audit/safety/harm.ts";
import { Skips } from "../../audit/coverage.ts";
import { Frontier } from "../../audit/explore/schedule/frontier.ts";
import { KnownCode } from "../../audit/explore/site/known-code.ts";
import { newRoute } from "../../audit/explore/site/page-state.ts";
import { findLibraryCode } from "../../session/stacks/source-map.ts";
import { SiteMap } from "../../audit/explore/site/site-map.ts";
import { Turns } from "../../audit/explore/schedule/turns.ts";
import { parseSitemap, readSitemap } from "../../node/audit/start/sitemap.ts";

const SITE = "https://shop.test";
const safety = { origin: SITE, allowPost: false, exclude: [] };

const control = (name, more = {}) => ({
  kind: "button",
  shape: "button",
  hints: "",
  element: { selector: `#${name}`, tag: "button", name },
  ...more,
});
const link = (path, more) => control(path, { kind: "link", shape: "link", leadsTo: SITE + path, ...more });
const letters = (at) => at.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));

/** Explores a site that is given as each path's controls, and gives the tasks that used one, in order. */
function explore(pages, { most = Infinity, seed = 1, effect = () => ({}), onTask } = {}) {
  const frontier = new Frontier({ safety, seed, siteMap: new SiteMap(), skips: new Skips(), done: new Set() });
  frontier.addPage(`${SITE}/`, 0);
  const used = [];
  for (let at, task; used.length < most && (task = frontier.peek(at)?.task);) {
    frontier.begin(task);
    onTask?.(task);
    const url = task.target ?? task.place.url;
    const survey = { controls: pages[new URL(url).pathname] ?? [] };
    const moved = { entries: task.target ? 1 : 0, change: task.target ? "content" : "none" };
    const reached = {
      actions: [],
      url,
      survey,
      names: [],
      ...moved,
      ...(task.probe.control && effect(task.probe.control)),
    };
    at = frontier.learn(task, "actions" in task.probe ? undefined : reached, { telling: false });
    if (task.probe.kind === "use") used.push({ on: task.place.route.name, ...task.probe.control });
  }
  return used;
}

test("every route of a menu comes before any page's own controls", () => {
  const menu = Array.from({ length: 40 }, (_, at) => link(`/x${letters(at)}`, { menu: true }));
  const page = [...menu, control("Sort"), control("Export")];
  const used = explore(
    Object.fromEntries(["/", ...menu.map(({ element }) => element.name)].map((path) => [path, page])),
    { most: 41 },
  );
  expect(used.map(({ kind }) => kind)).toEqual([...menu.map(() => "link"), "button"]);
});

test("a calendar in a site's header does not keep it from the links of the page", () => {
  const days = Array.from({ length: 60 }, (_, at) =>
    control(letters(at), { shape: `day ${letters(at)}`, floats: true }),
  );
  const picker = control("Period", { menu: true, shape: "picker" });
  const opens = { actions: [{ action: { kind: "click", element: picker.element } }], survey: { controls: days } };
  const effect = ({ shape }) => (shape === "picker" ? { ...opens, change: "popup" } : {});
  const used = explore({ "/": [picker, link("/runs"), link("/flows")] }, { effect, most: 7 });
  expect(used.filter(({ kind }) => kind === "link")).toHaveLength(2);
});

test("links that each page has are a menu, whatever their markup", () => {
  const links = Array.from({ length: 30 }, (_, at) => link(`/app/x${letters(at)}`));
  const page = [...links, control("Sort"), control("Export", { shape: "other" })];
  const used = explore(
    Object.fromEntries(["/", ...links.map(({ element }) => element.name)].map((path) => [path, page])),
    { most: 30 },
  );
  expect(used.map(({ kind }) => kind)).toEqual(links.map(() => "link"));
});

test("after the menu, each page has its state set once before any of its other controls is tried", () => {
  const menu = ["/a", "/b", "/c"].map((path) => link(path, { menu: true }));
  const search = control("Search", { kind: "text", shape: "input", element: { selector: "input", tag: "input" } });
  const page = [...menu, search, control("Copy")];
  const kinds = [];
  explore(
    { "/": menu, "/a": page, "/b": page, "/c": page },
    { onTask: ({ probe }) => kinds.push(probe.control?.kind ?? probe.kind) },
  );
  expect(kinds.slice(0, 4)).toEqual(["open", "link", "link", "link"]);
  expect(kinds.filter((kind) => kind === "set")).toHaveLength(3);
  expect(kinds.lastIndexOf("set")).toBeLessThan(kinds.lastIndexOf("button"));
});

test("a page of 600 controls starves no other", () => {
  const many = Array.from({ length: 600 }, (_, at) => control(letters(at), { shape: `shape ${letters(at)}` }));
  const pages = {
    "/": [link("/big"), link("/small")],
    "/big": many,
    "/small": [control("One"), control("Two", { shape: "other" })],
  };
  const used = explore(pages, { most: 20 });
  expect(used.filter(({ on }) => on === "/small")).toHaveLength(2);
});

test("a sort of control that has touched history comes before one that has done nothing", () => {
  const paths = Array.from({ length: 12 }, (_, at) => `/x${letters(at)}`);
  const page = [control("Next", { shape: "pager" }), control("Copy", { shape: "icon" })];
  const pages = { "/": paths.map((path) => link(path)), ...Object.fromEntries(paths.map((path) => [path, page])) };
  const effect = ({ shape }) => (shape === "pager" ? { entries: 1, written: true, change: "content" } : {});
  const tried = explore(pages, { effect });
  const shapes = tried.map(({ shape }) => shape);
  const after = (kind) => shapes.indexOf(kind) + 1;
  // Once both have been tried, each page that it comes to has its pager tried first.
  const later = tried.slice(Math.max(after("pager"), after("icon")));
  const firsts = new Map(
    later
      .filter(({ kind }) => kind !== "link")
      .toReversed()
      .map(({ on, shape }) => [on, shape]),
  );
  const unvisited = Array.from(firsts).filter(
    ([on]) => !tried.slice(0, -later.length).some((one) => one.on === on && one.kind !== "link"),
  );
  expect(new Set(unvisited.map(([, shape]) => shape))).toEqual(new Set(["pager"]));
});

test("pages that look alike wait for others, and are all visited in the end", () => {
  const docs = Array.from({ length: 30 }, (_, at) => link(`/docs/x${letters(at)}`));
  const used = explore({ "/": [...docs, control("Sort")] }).map(({ kind }) => kind);
  expect(used).toHaveLength(31);
  expect(used.indexOf("button")).toBeGreaterThan(2);
  expect(used.indexOf("button")).toBeLessThan(20);
});

test("a page is a copy only if it is known to run no code of its own", () => {
  const code = new KnownCode();
  const render = (run) => {
    const route = newRoute("/");
    code.learn({ before: [], ...run }, route);
    return route;
  };
  expect(render({ during: [] }).isCopy).toBe(true);
  const first = render({ before: ["menu"], during: ["list"] });
  expect(first.isCopy).toBe(false);
  const isKnown = code.snapshot();
  expect(render({ before: ["pager"], during: ["list", "pager", "menu"] }).isCopy).toBe(true);
  expect(first.isCopy).toBe(true);
  expect(render({ during: ["list", "chart"] }).isCopy).toBe(false);
  expect(render({}).isCopy).toBeUndefined();
  expect([isKnown(["list", "menu"]), isKnown(["chart"])]).toEqual([true, false]);
});

test("the code of a bundle is a library's only where its source map says so", () => {
  const map = new TraceMap({
    version: 3,
    names: [],
    sources: ["node_modules/kit/a.js", "src/b.js"].map((path) => `${SITE}/${path}`),
    mappings: "AAAA,KCAA;AAAA",
  });
  const lines = ["kit();app()", "more()"];
  expect([0, 6, 12].map(findLibraryCode({ lines, map }))).toEqual([true, false, false]);
  expect(findLibraryCode({ lines })(0)).toBe(false);
});

test("the option that a box already shows is tried after the others", () => {
  const box = control("All", { shape: "box" });
  const options = ["All", "Open", "Done"].map((name) =>
    control(name, { shape: "option", floats: true, element: { selector: `#list-${name}`, tag: "div", name } }),
  );
  const opens = { actions: [{ action: { kind: "click", element: box.element } }], survey: { controls: options } };
  const effect = ({ shape }) => (shape === "box" ? { ...opens, change: "popup" } : {});
  for (let seed = 1; seed <= 10; seed++)
    expect(explore({ "/": [box] }, { seed, effect }).at(-1).element).toEqual(options[0].element);
});

test("workers get their turns in one order, however fast each of their steps is", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 4, maxLength: 30 }),
      fc.scheduler(),
      async (lengths, scheduler) => {
        async function run(step) {
          const [turns, tasks, order] = [new Turns(3), [...lengths], []];
          async function work(worker) {
            while (await turns.wait(worker)) {
              const length = tasks.shift();
              if (!length) {
                turns.rest(worker);
                continue;
              }
              order.push(worker);
              turns.rouse(worker);
              for (let left = length; left > 0; left--) await (turns.advance(worker, 1), step());
            }
          }
          await Promise.all([0, 1, 2].map(work));
          return order;
        }
        const steady = await run(() => {});
        expect(await scheduler.waitFor(run(() => scheduler.schedule(Promise.resolve())))).toEqual(steady);
        expect(new Set(steady).size).toBe(3);
      },
    ),
    { seed: 21, numRuns: 60 },
  ));

test("what stops a server is harmful, and what clears a filter is not, whatever its icon", () => {
  expect(
    ["Shut Down", "Restart", "rebootNow", "Neustart", "Remove user", "Purchase"].filter((text) => !soundsHarmful(text)),
  ).toEqual([]);
  const harmless = [
    "Clear all filters",
    "Remove this filter",
    "Filter entfernen",
    "Purchase orders",
    "Pay runs",
    "Skills",
  ];
  expect(harmless.filter(soundsHarmful)).toEqual([]);
  expect(banOn(control("Remove this filter", { hints: "icon-delete" }), safety)).toBeUndefined();
  expect(banOn(control("Clear filters and delete results"), safety)).toBe("harmful");
  expect(banOn(control("×", { hints: "icon-delete" }), safety)).toBe("harmful");
});

test("a choice of language is left alone, and a page in another language is not", () => {
  const picks = [
    control("Suomi"),
    control("English (UK)"),
    control("Magyar nyelv", { inLanguage: true }),
    link("/?lang=de", { inLanguage: true }),
  ];
  expect(picks.map((one) => banOn(one, safety))).toEqual(picks.map(() => "language"));
  expect([control("English lessons"), link("/de/", { inLanguage: true })].map((one) => banOn(one, safety))).toEqual([
    undefined,
    undefined,
  ]);
});

test("a sitemap is read as XML, gzipped or as text, and less the pictures that it lists", () => {
  const xml = `\ufeff<?xml version="1.0"?><urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:image="urn:image">
    <url><loc> ${SITE}/a?x=1&amp;y=2 </loc><image:image><image:loc>${SITE}/a.png</image:loc></image:image></url>
    <url><loc><![CDATA[${SITE}/b]]></loc></url></urlset>`;
  for (const body of [Buffer.from(xml), gzipSync(xml), Buffer.from(`${SITE}/a?x=1&y=2\r\n${SITE}/b\r\n`)])
    expect(parseSitemap(body).urls).toEqual([`${SITE}/a?x=1&y=2`, `${SITE}/b`]);
  expect(() => parseSitemap(Buffer.from("<svg></svg>"))).toThrow("<svg> in place of <urlset>");
  expect(() => parseSitemap(Buffer.from("<urlset>\n<url></urlset>"))).toThrow("broken at line 2");
});

test("a sitemap's pages and files are asked of the audited origin alone", async () => {
  const files = {
    [`${SITE}/index.xml`]:
      "<sitemapindex><sitemap><loc>https://cdn.test/a.xml</loc></sitemap><sitemap><loc>/index.xml</loc></sitemap></sitemapindex>",
    [`${SITE}/a.xml`]:
      "<urlset><url><loc>https://other.test//evil.test/a</loc></url><url><loc>file:///b</loc></url></urlset>",
  };
  const fetchBody = async (url) => Buffer.from(files[url]);
  expect((await readSitemap("/index.xml", SITE, fetchBody)).pages).toEqual([`${SITE}//evil.test/a`]);
  await expect(readSitemap("https://cdn.test/a.xml", SITE, fetchBody)).rejects.toThrow(`has to be on ${SITE}`);
});

test("a feed, and a sitemap in ISO-8859-1, are read, and one that unzips to more than 50 MB is refused by that limit", () => {
  const files = [
    `<rss><channel><link>${SITE}/</link><item><link>${SITE}/café</link></item></channel></rss>`,
    `<feed xmlns="http://www.w3.org/2005/Atom"><entry><link href="${SITE}/café"/></entry></feed>`,
  ].map((text) => Buffer.from(text));
  files.push(
    Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?><urlset><url><loc>${SITE}/café</loc></url></urlset>`,
      "latin1",
    ),
  );
  for (const body of files) expect(parseSitemap(body).urls).toEqual([`${SITE}/café`]);
  expect(() => parseSitemap(gzipSync(Buffer.alloc(53_000_000, " ")))).toThrow("50 MB");
});

test("a large index is read by route, with a warning for a file that is missing", async () => {
  const listing = (tag, root, urls) =>
    `<${root}>${urls.map((url) => `<${tag}><loc>${url}</loc></${tag}>`).join("")}</${root}>`;
  async function fetchBody(url) {
    const at = Number(/(\d+)\.xml/.exec(url)?.[1]);
    if (at === 7) throw new Error("the server answered 404");
    if (at === 119) return Buffer.from(listing("url", "urlset", ["/help"]));
    if (at >= 0)
      return Buffer.from(
        listing(
          "url",
          "urlset",
          Array.from({ length: 500 }, (_, id) => `/products/${at}${id}`),
        ),
      );
    return Buffer.from(
      listing(
        "sitemap",
        "sitemapindex",
        Array.from({ length: 120 }, (_, file) => `/${file}.xml`),
      ),
    );
  }
  expect(await readSitemap("/index.xml", SITE, fetchBody)).toEqual({
    pages: [`${SITE}/products/00`, `${SITE}/help`],
    warnings: ["Could not read the sitemap /7.xml: the server answered 404."],
  });
});
