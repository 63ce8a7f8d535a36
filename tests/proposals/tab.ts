import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { launchLightFirefox } from "../support/browsers.ts";
import { servePages } from "../support/pages.ts";

export { expect };

const REMOVE_NATIVE = `for (const name of Object.getOwnPropertyNames(window))
  if (/^(navigation$|NavigateEvent|Navigation(?!Preload))/.test(name)) delete window[name];`;

/**
 * A router for the tests: `routes[path]` gives the options of `intercept()`. `heard` lists the navigation's events,
 * and `unhandled` what the page would have logged as an error.
 */
const APP = `
  window.routes = {}; window.heard = []; window.unhandled = [];
  window.pause = (ms = 0) => new Promise((done) => setTimeout(done, ms));
  window.next = (target, type) => new Promise((done) => target.addEventListener(type, done, { once: true }));
  window.pathOf = (url) => url.slice(location.origin.length);
  window.paths = () => navigation.entries().map((entry) => (entry === navigation.currentEntry ? "*" : "") + pathOf(entry.url));
  window.go = (url, options) => navigation.navigate(url, options).finished;
  onerror = (message) => unhandled.push(message);
  onunhandledrejection = ({ reason }) => unhandled.push(String(reason));
  navigation.addEventListener("navigate", (event) => {
    const { pathname } = new URL(event.destination.url);
    heard.push([event.navigationType, pathname, event.info].join(" ").trim());
    const loads = pathname.startsWith("/load") || (event.navigationType === "reload" && !event.info);
    if (event.canIntercept && !loads && !window.routerOff) event.intercept(routes[pathname]?.(event));
  });
  navigation.addEventListener("navigatesuccess", () => heard.push("success"));
  navigation.addEventListener("navigateerror", ({ error }) => heard.push("error " + error.name));`;

/** Between two pages Firefox can answer from a blank document that is "complete", so the app's globals are asked for. */
const IS_NEXT_DOCUMENT = `"routes" in window && !window.old && document.readyState === "complete"`;

export const engines = ["chromium", "chromium polyfill", "firefox"];

function serveApp(polyfill) {
  const first = polyfill ? `<script>${REMOVE_NATIVE}</script><script src="/polyfill.js"></script>` : "";
  return servePages({
    "*": `${first}<script src="/proposals.js"></script><script>${APP}</script><body style="height: 4000px">`,
    "/polyfill.js": readFileSync("dist/polyfill.js", "utf8"),
    "/proposals.js": readFileSync("dist/proposals.js", "utf8"),
  });
}

async function chromiumTab(browser) {
  const page = await browser.newPage();
  return { goto: (url) => page.goto(url), evaluate: (code) => page.evaluate(code), close: () => page.close() };
}

async function firefoxTab({ marionette: { send } }) {
  const home = (await send("WebDriver:GetWindowHandles"))[0];
  await send("WebDriver:SwitchToWindow", { handle: (await send("WebDriver:NewWindow", { type: "tab" })).handle });
  return {
    goto: (url) => send("WebDriver:Navigate", { url }),
    // Through the page's own eval, so that the code has the page's globals and not the driver's.
    evaluate: (code) => send("WebDriver:ExecuteScript", { script: "return window.eval(arguments[0])", args: [code] }),
    close: () => send("WebDriver:CloseWindow").then(() => send("WebDriver:SwitchToWindow", { handle: home })),
  };
}

const test = base.extend({
  firefox: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let started;
      await use(() => (started ??= launchLightFirefox()));
      await Promise.resolve(started).then((firefox) => firefox?.close());
    },
    { scope: "worker" },
  ],
});

/** Runs the test in each engine. `run(fn)` calls a function in the page; `load(fn)` also waits for the next document. */
export function inEachEngine(name, body) {
  for (const engine of engines) {
    test(`${name} (${engine})`, async ({ browser, firefox }) => {
      const polyfill = engine.endsWith("polyfill");
      const tab = await (engine === "firefox" ? firefoxTab(await firefox()) : chromiumTab(browser));
      const server = await serveApp(polyfill);
      const run = async (work) =>
        JSON.parse(await tab.evaluate(`(async () => JSON.stringify((await (${work})()) ?? null))()`));
      // Until a task after the load event, a browser turns a push into a replace.
      const ready = () => run(() => pause());
      async function load(work) {
        await tab.evaluate(`void (window.old = true, setTimeout(${work}))`);
        const arrived = () => tab.evaluate(IS_NEXT_DOCUMENT).catch(() => false);
        await expect.poll(arrived, { intervals: [30] }).toBe(true);
        await ready();
      }
      try {
        await tab.goto(server.origin);
        await ready();
        expect(await run(() => Symbol.for("navscope.host") in navigation)).toBe(polyfill);
        await body({ run, load, polyfill, engine, origin: server.origin, open: (url) => tab.goto(url).then(ready) });
        expect(await run(() => pause().then(() => unhandled))).toEqual([]);
      } finally {
        await tab.close();
        await server.close();
      }
    });
  }
}
