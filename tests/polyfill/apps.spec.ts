import { expect, test } from "@playwright/test";
import { serve } from "../../node/serve.ts";
import { headings, links } from "../apps/on-polyfill/content.js";
import { bundle } from "../support/router-apps.ts";
import { sized } from "../support/size.ts";
import { polyfill, polyfillOverPartial } from "./site.ts";
import { chromiumEngine, enginesWithoutApi } from "./tabs.ts";

// One visit to whole apps, on Chromium's own API and on the polyfill. Both must show the same pages, have the same
// entries and navigate events, load as many documents, and post as often.

const apps = {
  turbo: { rendersOnServer: true },
  "turbo-intercepted": { rendersOnServer: true },
  "htmx-2": { rendersOnServer: true, attributes: "hx-boost=true" },
  "htmx-4": { rendersOnServer: true, attributes: "hx-boost:inherited=true" },
  remix: { rendersOnServer: true },
  funstack: {},
  angular: {},
  "angular-navigation": {},
};

/** Runs in the page, before the app. */
function observe() {
  sessionStorage.events ??= "";
  addEventListener("pageshow", () => (window.hasShown = true));
  // WebKit may take a document from its back/forward cache where Chromium loads it.
  addEventListener("pageshow", () => (sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1));
  navigation.addEventListener("navigate", ({ navigationType, destination }) => {
    const line = `${navigationType} ${destination.url.slice(origin.length)}`;
    // Turbo and htmx save their own state on timers.
    if (line === `replace ${location.href.slice(origin.length)}` || navigationType === "reload") return;
    // A script cannot hear the browser's buttons leave the document.
    if (navigationType !== "traverse" || destination.sameDocument) sessionStorage.events += `, ${line}`;
  });
}

function renderPage(name, path) {
  const { rendersOnServer, attributes = "" } = apps[name];
  const anchors = Object.entries(links).map(([id, href]) => `<a id="${id}" href="${href}">${id}</a>`);
  const content = `${anchors.join(" ")}
    <form action="/search"><input name="q" value="tea"><button id="find">Find</button></form>
    <form action="/order" method="post"><button id="buy" name="item" value="tea">Buy</button></form>
    <h1>${headings[path]}</h1><p id="price">3</p>`;
  return `<!doctype html><html><head><base href="/"><meta charset="utf-8"><link rel="icon" href="data:,">
    <meta name="turbo-prefetch" content="false"><meta name="turbo-cache-control" content="no-preview">
    <script src="/prelude.js"></script><script type="module" src="/app.js"></script></head>
    <body ${attributes}><div id="app">${rendersOnServer ? content : ""}</div></body></html>`;
}

const bundles = new Map();

async function serveApp(name, prelude) {
  if (!bundles.has(name)) bundles.set(name, await bundle(`on-polyfill/${name}`));
  const scripts = { "/prelude.js": `${prelude};(${observe.toString()})()`, "/app.js": bundles.get(name)["/app.js"] };
  const posts = [];
  const server = await serve(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (pathname in scripts)
      return response.writeHead(200, { "content-type": "text/javascript" }).end(scripts[pathname]);
    if (request.method === "POST") posts.push((await request.toArray()).join(""));
    const location = { "/account": "/login", "/order": "/thanks" }[pathname];
    if (location) return response.writeHead(303, { location }).end();
    response
      .writeHead(200, { "content-type": "text/html", "cache-control": "no-store" })
      .end(renderPage(name, pathname));
  });
  return { ...server, posts };
}

/** What the visitor does, and the heading that it leads to. */
const STEPS = [
  [(tab) => tab.click("#products"), "Products"],
  [(tab) => tab.click("#tea"), "Tea"],
  [(tab) => tab.evaluate(() => void setTimeout(() => history.back())), "Products"],
  [(tab) => tab.forward(), "Tea"],
  [(tab) => tab.click("#find"), "Results"],
  [(tab) => tab.back(), "Tea"],
  [(tab) => tab.click("#account"), "Log in"],
  [(tab) => tab.click("#buy"), "Thanks"],
  [(tab) => tab.reload(), "Thanks"],
  [(tab) => tab.evaluate(() => void setTimeout(() => navigation.traverseTo(navigation.entries()[1].key))), "Products"],
];

/** Runs in the page. */
function describePage() {
  const isBusy = navigation.transition || document.querySelector("[aria-busy], .htmx-request, .htmx-settling");
  return {
    heading: !isBusy && window.hasShown && document.querySelector("h1")?.textContent,
    at: location.href.slice(origin.length),
    entries: navigation.entries().map(({ url }) => url.slice(origin.length)),
    index: navigation.currentEntry.index,
    loads: sessionStorage.loads,
    events: sessionStorage.events,
  };
}

/** Given the `reference`, each step waits until the page is as it was there. */
async function walk(engine, name, prelude, reference) {
  const server = await serveApp(name, prelude);
  const tab = await engine.open(server.origin);
  const pages = [];
  try {
    for (const [act, heading] of [[() => {}, "Home"], ...STEPS]) {
      await act(tab);
      let page;
      const look = async () => (page = await tab.evaluate(describePage).catch(() => ({})));
      await expect.poll(look, { intervals: [30] }).toMatchObject(reference?.pages[pages.length] ?? { heading });
      pages.push(page);
    }
    return { pages, posts: server.posts };
  } finally {
    await Promise.all([tab.close(), server.close()]);
  }
}

const subjects = {
  Chromium: { prelude: polyfill, small: ["turbo-intercepted", "htmx-4", "remix", "funstack", "angular-navigation"] },
  "Chromium with part of the API": {
    prelude: polyfillOverPartial,
    small: ["funstack"],
  },
  WebKit: { prelude: polyfill, launch: enginesWithoutApi.WebKit, small: ["turbo-intercepted", "funstack"] },
};
const references = new Map();

for (const [subject, { prelude, launch, small }] of Object.entries(subjects)) {
  test.describe(`in ${subject}`, () => {
    test.describe.configure({ mode: "default", timeout: 180_000 });
    let engine;
    test.beforeAll(async ({ browser }) => {
      test.setTimeout(90_000);
      engine = (await launch?.()) ?? chromiumEngine(browser);
    });
    test.afterAll(() => engine?.close());

    for (const name of sized(small, Object.keys(apps))) {
      test(`${name} behaves as on Chromium's own API @long`, async ({ browser }) => {
        if (!references.has(name)) references.set(name, await walk(chromiumEngine(browser), name, ""));
        const reference = references.get(name);
        expect(reference.posts).toHaveLength(1);
        expect(await walk(engine, name, prelude(), reference)).toEqual(reference);
      });
    }
  });
}
