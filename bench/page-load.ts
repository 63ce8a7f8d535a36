import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { BrowserContext } from "playwright-core";
import type { Server } from "../node/serve.ts";
import { launch, ORDINARY_HOST } from "./browsers.ts";
import { cpuClock } from "./cpu-time.ts";
import { interleave, timeRatio, type Figure } from "./measure.ts";

const ROUNDS = 15;
/** Named at run time, so that the type checker, which is for the source alone, does not follow it into the tests. */
const ROUTER_APPS = "../tests/support/router-apps.ts";
const MARK = `<script>window.rendered = new Promise((resolve) => new MutationObserver(() => document.querySelector("h1") && resolve()).observe(document, { subtree: true, childList: true }));</script>`;

function injectedSize(): number {
  const manifest = JSON.parse(readFileSync("dist/chrome/manifest.json", "utf8")) as {
    content_scripts: { js: string[] }[];
  };
  return manifest.content_scripts
    .flatMap(({ js }) => js)
    .reduce((sum, file) => sum + gzipSync(readFileSync(`dist/chrome/${file}`)).length, 0);
}

export default async function pageLoad(): Promise<Figure[]> {
  const { serveRouterApp } = (await import(ROUTER_APPS)) as {
    serveRouterApp(name: string, edit: (text: string) => string): Promise<Server>;
  };
  const app = await serveRouterApp("react-router", (text) => text.replace('<div id="app">', `${MARK}$&`));
  const [plain, extension] = [await launch("plain"), await launch("extension")];
  /** Main-thread CPU time until the app has rendered, in a new tab. */
  const load = (context: BrowserContext, url: string) => async (): Promise<number> => {
    const page = await context.newPage();
    const clock = await cpuClock(page);
    await page.goto(url);
    await page.evaluate("rendered");
    const time = await clock();
    await page.close();
    return time;
  };
  try {
    const ordinary = `http://${ORDINARY_HOST}:${app.port}`;
    const samples = await interleave(
      {
        none: load(plain, ordinary),
        again: load(plain, ordinary),
        ordinary: load(extension, ordinary),
        noneLocal: load(plain, app.origin),
        local: load(extension, app.origin),
      },
      ROUNDS,
    );
    return [
      { name: "No script against itself, for the noise", ...timeRatio(samples, "again", "none") },
      { name: "Loading the React Router app from an ordinary site", ...timeRatio(samples, "ordinary", "none") },
      { name: "The same from a local host", ...timeRatio(samples, "local", "noneLocal") },
      { name: "The scripts that a local host gets, gzipped", value: injectedSize() / 1000, unit: "kB" },
    ];
  } finally {
    for (const open of [plain, extension, app]) await open.close();
  }
}
