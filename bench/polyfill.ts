import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromium, type Browser, type Page } from "playwright-core";
import { findBrowser } from "../node/browsers/find-browser.ts";
import { serve } from "../node/serve.ts";
import { buildClassicScript } from "../scripts/build/classic-script.ts";
import { removeNativeApi } from "../scripts/wpt/harness.ts";
import { cpuClock, cpuTime, type CpuClock } from "./cpu-time.ts";
import { interleave, median, overRuns, type Figure, type Samples } from "./measure.ts";

const PUSHES = 150;
const RUNS = 3;
const ROUNDS = 7;
/** Long enough for the work that a polyfill puts off to a timer, which counts too. */
const SETTLE_MS = 300;

const built = (name: string): string => readFileSync(`dist/${name}.js`, "utf8");

async function buildPeer(): Promise<string> {
  mkdirSync(".cache/bench", { recursive: true });
  const entry = 'import { applyPolyfill } from "@virtualstate/navigation/apply-polyfill";\napplyPolyfill();';
  writeFileSync(".cache/bench/peer-entry.js", entry);
  await buildClassicScript(".cache/bench/peer-entry.js", ".cache/bench/peer.js");
  return readFileSync(".cache/bench/peer.js", "utf8");
}

/** Runs in the page. Each push has a task of its own. */
async function push(count: number): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  navigation.addEventListener("navigate", (event) => event.intercept({ handler: async () => {} }));
  for (let index = 0; index < count; index++) {
    await navigation.navigate(`/item/${index}`, { history: "push", state: { index } }).finished;
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  }
  if (location.pathname !== `/item/${count - 1}`) throw new Error("The navigations did not happen.");
}

/** Opens the page in a context of its own, where no script is cached or warm. */
async function onFreshPage(
  browser: Browser,
  url: string,
  measure: (clock: CpuClock, page: Page) => Promise<number>,
): Promise<number> {
  const page = await browser.newPage();
  try {
    const clock = await cpuClock(page);
    await page.goto(url);
    await delay(SETTLE_MS);
    return await measure(clock, page);
  } finally {
    await page.close();
  }
}

const timeLoad = (clock: CpuClock): Promise<number> => clock();

const timePushes = (clock: CpuClock, page: Page): Promise<number> =>
  cpuTime(clock, () => page.evaluate(push, PUSHES).then(() => delay(SETTLE_MS)));

export default async function polyfill(): Promise<Figure[]> {
  const scripts: Record<string, string> = {
    native: "",
    none: "",
    ours: built("polyfill"),
    peer: await buildPeer(),
  };
  const server = await serve((request, response) => {
    const [, name = "", extension] = /^\/(\w*)(\.js)?/.exec(request.url ?? "") ?? [];
    if (extension) return void response.setHeader("content-type", "text/javascript").end(scripts[name]);
    const removal = name === "native" ? "" : `<script>${removeNativeApi}</script>`;
    response.setHeader("content-type", "text/html").end(`<!doctype html>${removal}<script src="/${name}.js"></script>`);
  });
  const browser = await chromium.launch({ executablePath: findBrowser("chromium") });
  try {
    type Name = "baseline" | "ours" | "peer";
    async function compare(baseline: string, measure: typeof timePushes): Promise<Samples<Name>[]> {
      const sample = (name: string) => () => onFreshPage(browser, `${server.origin}/${name}`, measure);
      const contenders = { baseline: sample(baseline), ours: sample("ours"), peer: sample("peer") };
      const runs: Samples<Name>[] = [];
      while (runs.length < RUNS) runs.push(await interleave(contenders, ROUNDS));
      return runs;
    }
    const detail = (runs: Samples<Name>[], name: Name): string =>
      [name, "baseline" as const]
        .map((one) => `${median(runs.map((run) => run.median(one))).toFixed(1)} ms`)
        .join(" against ");

    const pushes = await compare("native", timePushes);
    const loads = await compare("none", timeLoad);
    const pushing = (name: Name): Omit<Figure, "name"> => ({
      ...overRuns(pushes.map((run) => run.ratio(name, "baseline"))),
      unit: "×",
      detail: detail(pushes, name),
    });
    const starting = (name: Name): Omit<Figure, "name"> => ({
      ...overRuns(loads.map((run) => run.median(name) - run.median("baseline"))),
      unit: "ms",
      detail: detail(loads, name),
    });
    const gzipped = (text = ""): Omit<Figure, "name"> => ({ value: gzipSync(text).length / 1000, unit: "kB" });
    const loader = built("polyfill-loader");
    return [
      { name: `CPU time of ${PUSHES} intercepted pushes, against the native API`, ...pushing("ours"), limit: 1.3 },
      { name: "the same with @virtualstate/navigation", ...pushing("peer") },
      { name: "CPU time that starting adds to a page load", ...starting("ours"), limit: 6 },
      { name: "the same with @virtualstate/navigation", ...starting("peer") },
      { name: "dist/polyfill.js, gzipped", ...gzipped(scripts["ours"]) },
      {
        name: "dist/polyfill-full.js, which the loader gets with no API",
        ...gzipped(built("polyfill-full")),
        limit: 13.5,
      },
      { name: "dist/polyfill-parts.js, which it gets with part of the API", ...gzipped(built("polyfill-parts")) },
      { name: "@virtualstate/navigation, minified and gzipped", ...gzipped(scripts["peer"]) },
      { name: "dist/polyfill-loader.js, not compressed", value: loader.length / 1000, unit: "kB", limit: 0.5 },
    ];
  } finally {
    await browser.close();
    await server.close();
  }
}
