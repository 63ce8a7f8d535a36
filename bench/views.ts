import type { BrowserContext, Page } from "playwright-core";
import { build } from "vite";
import { serve } from "../node/serve.ts";
import { launch, quiet } from "./browsers.ts";
import { interleave, median, type Figure } from "./measure.ts";

const ROUNDS = 21;
/** A person's pause between two clicks, in which the view is taken. */
const PAUSE_MS = 500;
const HUGE_NODES = 100_000;

/** From the press until the task after the frame that shows the new route. */
const PROBE = `
  addEventListener("pointerdown", ({ timeStamp }) => {
    const before = document.querySelector("h1").textContent;
    window.painted = new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      const look = () => (document.querySelector("h1").textContent === before ? requestAnimationFrame(look) : port2.postMessage(0));
      requestAnimationFrame(look);
    });
  }, true);`;

/** Times each idle callback. It runs before the recorder, which then takes this function for the browser's. */
const TIME_SLICES = `{
  window.slices = [];
  const request = requestIdleCallback;
  window.requestIdleCallback = (callback, options) => request(() => {
    const start = performance.now();
    callback();
    slices.push(performance.now() - start);
  }, options);
}`;

async function bundleApp(): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, rolldownOptions: { input: "tests/apps/large-app.js" } },
  });
  return "output" in result ? result.output[0].code : "";
}

async function click(page: Page): Promise<number> {
  await page.waitForTimeout(PAUSE_MS);
  await quiet();
  await page.mouse.click(20, 16);
  return page.evaluate<number>("painted");
}

async function slicesOf(page: Page, url: string): Promise<number[]> {
  await page.goto(url);
  await page.waitForFunction(`navscope.session().then(({ events }) => events.some(({ type }) => type === "rest"))`);
  await page.waitForTimeout(PAUSE_MS * 2);
  return page.evaluate<number[]>("slices");
}

export default async function views(): Promise<Figure[]> {
  const app = await bundleApp();
  const huge = `<!doctype html><h1>Huge</h1>${"<div><i></i></div>".repeat(HUGE_NODES / 2)}`;
  const site = await serve(({ url }, response) => {
    if (url === "/app.js") return void response.writeHead(200, { "content-type": "text/javascript" }).end(app);
    const html = `<!doctype html><div id="app"></div><script type="module" src="/app.js"></script><script>${PROBE}</script>`;
    response.writeHead(200, { "content-type": "text/html" }).end(url === "/huge" ? huge : html);
  });
  const browsers: BrowserContext[] = [];
  async function open(...scripts: ({ path: string } | { content: string })[]): Promise<Page> {
    const context = await launch("plain");
    browsers.push(context);
    const page = await context.newPage();
    for (const script of scripts) await page.addInitScript(script);
    await page.goto(`${site.origin}/0`);
    return page;
  }

  try {
    const recorder = { path: "dist/instrumented.js" };
    const [none, again, recorded] = [await open(), await open(), await open(recorder)];
    const contenders = { none: () => click(none), again: () => click(again), recorded: () => click(recorded) };
    const samples = await interleave(contenders, ROUNDS);
    const timed = await open({ content: TIME_SLICES }, recorder);
    const longest: number[] = [];
    for (let round = 0; round < 7; round++) longest.push(Math.max(...(await slicesOf(timed, `${site.origin}/huge`))));
    return [
      { name: "No script against itself, for the noise", value: samples.ratio("again", "none"), unit: "×" },
      {
        name: "A click until the next paint, in a router app of 2,000 elements, against no recorder",
        value: samples.ratio("recorded", "none"),
        unit: "×",
        limit: 1.05,
        detail: `${samples.median("recorded").toFixed(1)} ms against ${samples.median("none").toFixed(1)} ms`,
      },
      { name: "The longest slice of reading a page of 100,000 nodes", value: median(longest), unit: "ms", limit: 8 },
    ];
  } finally {
    for (const one of [...browsers, site]) await one.close();
  }
}
