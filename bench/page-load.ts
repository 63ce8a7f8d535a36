import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { BrowserContext } from "playwright-core";
import type { Server } from "../node/serve.ts";
import { launch, quiet } from "./browsers.ts";
import { interleave, type Figure } from "./measure.ts";

const ROUNDS = 61;
/** Named at run time, so that the type checker, which is for the source alone, does not follow it into the tests. */
const ROUTER_APPS = "../tests/support/router-apps.ts";
const MARK = `<script>window.rendered = new Promise((resolve) => new MutationObserver(() => document.querySelector("h1") && resolve(performance.now())).observe(document, { subtree: true, childList: true }));</script>`;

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
  /** From the start of the navigation until the app has rendered, in a new tab. */
  const load = (context: BrowserContext) => async (): Promise<number> => {
    const page = await context.newPage();
    await quiet();
    await page.goto(app.origin);
    const time = await page.evaluate<number>("rendered");
    await page.close();
    return time;
  };
  try {
    const samples = await interleave({ none: load(plain), again: load(plain), extension: load(extension) }, ROUNDS);
    const detail = `${samples.median("extension").toFixed(1)} ms against ${samples.median("none").toFixed(1)} ms`;
    return [
      { name: "No script against itself, for the noise", value: 100 * (samples.ratio("again", "none") - 1), unit: "%" },
      {
        name: "Added to loading the React Router app",
        value: 100 * (samples.ratio("extension", "none") - 1),
        unit: "%",
        limit: 2,
        detail,
      },
      { name: "Always-injected scripts, gzipped", value: injectedSize() / 1000, unit: "kB", limit: 15 },
    ];
  } finally {
    for (const open of [plain, extension, app]) await open.close();
  }
}
