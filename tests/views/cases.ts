import { setTimeout as delay } from "node:timers/promises";
import { chromium, expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { findings as findingsIn, navigations } from "navscope/session";
import { findBrowser } from "../../node/browsers/find-browser.ts";
import { serve } from "../../node/serve.ts";
import { keepInCorpus } from "../corpus/corpus.ts";
import { stage } from "../diagnoses/stage.ts";
import { longOnly } from "../support/size.ts";
import { LANGUAGES, translate } from "./translate.ts";

/**
 * A healthy router, which a case breaks or adds to. `views` has the HTML of each path, `draw()` shows the URL's, and
 * `go(url)` pushes and draws. A case may assign to any of them.
 */
const ROUTER = `
var main = document.querySelector("main"), $ = (selector) => document.querySelector(selector);
var pause = (ms) => new Promise((done) => setTimeout(done, ms));
var views = {
  "/": '<h1>Home</h1><p>Welcome aboard.</p>',
  "/kettles": '<h1>Kettles</h1><ul><li><a href="/copper">Copper kettle</a><li>Galley kettle<li>Whistling kettle</ul>',
  "/copper": '<h1>Copper</h1><p>It holds two litres.</p>',
  "/basket": '<h1>Basket</h1><p>Your basket is empty.</p>',
  "/login": '<h1>Log in</h1><input type=password aria-label=Password>',
};
var paint = (path = location.pathname) => { main.innerHTML = views[path] ?? ""; document.title = $("h1")?.textContent ?? ""; };
var draw = () => paint();
var go = (url) => { history.pushState({}, "", url); draw(); };
var back = () => draw();
addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='/']:not([rel])");
  if (link && !event.defaultPrevented) { event.preventDefault(); go(link.getAttribute("href")); }
});`;

export const NAV = `<nav><a href="/">Start</a> <a href="/kettles">All kettles</a> <a href="/basket">My basket</a> <a href="/out" rel=external>Elsewhere</a></nav>`;

/** `script` comes first in the file, so that its line numbers are its own. It runs once the router is there. */
export function serveCase({ script = "", html = "", listens = true, answer, say = (text) => text }) {
  const code = `function setUp() { ${script}\n}\n${ROUTER}\nsetUp();\n${listens ? 'addEventListener("popstate", (event) => back(event));' : ""}\ndraw();`;
  return serve(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const send = (body, type = "text/html", status = 200, headers = {}) =>
      response.writeHead(status, { "content-type": `${type}; charset=utf-8`, ...headers }).end(say(body));
    await delay(Number(url.searchParams.get("wait")));
    if (answer?.({ request, url, send })) return;
    if (url.pathname === "/app.js") send(code, "text/javascript");
    else if (url.pathname === "/data") send("[]", "application/json");
    else if (url.pathname === "/out") send("<!doctype html><title>Elsewhere</title><h1>Another page</h1>");
    else send(`<!doctype html><title></title>${NAV}${html}<main></main><script src="/app.js"></script>`);
  }).then((server) => ({ ...server, code }));
}

/** Waits until the page is at rest after all that it has done. */
export const rested = (navscope) =>
  expect
    .poll(
      async () => {
        const { events } = await navscope.session({ redact: false });
        const last = events.findLast(({ type, frame }) => frame === "top" && !/^(view|scrollcheck|load)$/.test(type));
        return events.some(({ type }) => type === "loaderror") ? "rest" : last.type;
      },
      { intervals: [50] },
    )
    .toBe("rest");

/** A step is the text of something to click, Back, Forward, Reload, or a function. One that ends in ! is not waited on. */
export async function play(navscope, steps) {
  const { page } = navscope;
  await rested(navscope);
  for (const step of steps) {
    const name = typeof step === "string" ? step.replace(/!$/, "") : "";
    const entry = () => page.evaluate(() => navigation.currentEntry?.id).catch(() => "gone");
    if (!name) await step(page);
    else if (name === "Reload") await page.reload();
    else if (name !== "Back" && name !== "Forward") await page.getByText(name, { exact: true }).first().click();
    else {
      const before = await entry();
      const moved = new Promise((resolve) => void page.once("framenavigated", resolve));
      await stage(page).go(name === "Back" ? -1 : 1);
      await Promise.race([
        moved,
        expect
          .poll(entry)
          .not.toBe(before)
          .catch(() => {}),
      ]);
    }
    if (name === step || !name) await rested(navscope);
  }
}

/** Playwright turns the back/forward cache off, and its headless shell has none. */
export const launchWithCache = () =>
  chromium.launch({ executablePath: findBrowser("chromium"), ignoreDefaultArgs: ["--disable-back-forward-cache"] });

/**
 * One test for each case. `finds` is the one rule that it must give, if any; `says` is a part of the message, `advises`
 * of the fix, and `line` of the source line. `cache` turns the back/forward cache on. A redacted file of it must give
 * the same findings.
 * `npm test` judges their recordings in tests/corpus, so by default only `npm run test:long` plays them.
 */
export function cases(title, table, options = longOnly()) {
  for (const [name, one] of Object.entries(table)) {
    test(`${title} ${name}`, options, async ({ page: shared }) => {
      const browser = one.cache && (await launchWithCache());
      const page = browser ? await browser.newPage() : shared;
      const { steps, finds, says, advises, line, from = "/" } = one;
      const server = await serveCase(one);
      try {
        const navscope = await attach(page);
        await page.goto(server.origin + from);
        await play(navscope, steps);
        const findings = await navscope.findings();
        // A case whose steps went astray would be quiet for no good reason.
        const { events } = await navscope.session({ redact: false });
        const traversals = (await navigations(events)).filter(({ type }) => type === "traverse");
        expect(traversals.length).toBeGreaterThanOrEqual(
          steps.filter((step) => /^(Back|Forward)!?$/.test(step)).length,
        );
        if (one.language === "Japanese")
          expect(events.flatMap(({ lines = [] }) => lines).filter((line) => /^[A-Z][a-z]+/.test(line))).toEqual([]);
        expect(page.url()).not.toBe("about:blank");
        expect(findings.map(({ rule, message }) => (rule === finds ? rule : `${rule}: ${message}`))).toEqual(
          finds ? [finds] : [],
        );
        if (says) expect(findings[0].message).toContain(says);
        if (advises) expect(findings[0].fix).toContain(advises);
        if (line) expect(server.code.split("\n")[findings[0].source?.line - 1]).toContain(line);
        expect(await findingsIn(await navscope.session())).toEqual(findings);
        keepInCorpus(test.info(), await navscope.session({ redact: false }));
      } finally {
        await server.close();
        if (browser) await browser.close();
      }
    });
  }
}

/** Also in German and Japanese, but for a case that is `wordsOnly`: nothing but its English words tells what it is. */
export function casesInEachLanguage(title, table) {
  cases(title, table);
  const rows = Object.entries(table).filter(([, one]) => !one.wordsOnly);
  for (const language of LANGUAGES) {
    const translated = rows.map(([name, one]) => [name, translate(one, language)]);
    cases(`in ${language}, ${title}`, Object.fromEntries(translated), longOnly());
  }
}

export const THERE_AND_BACK = ["All kettles", "My basket", "Back"];
