import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium, type Browser } from "playwright-core";
import { findBrowser } from "../node/browsers/find-browser.ts";
import { serve } from "../node/serve.ts";
import { buildClassicScript } from "../scripts/build/classic-script.ts";
import { removeNativeApi } from "../scripts/wpt/harness.ts";
import { interleave, type Figure } from "./measure.ts";

const NAVIGATIONS = 100;
const ROUNDS = 15;

async function buildPeer(): Promise<string> {
  mkdirSync(".cache/bench", { recursive: true });
  const entry = 'import { applyPolyfill } from "@virtualstate/navigation/apply-polyfill";\napplyPolyfill();';
  writeFileSync(".cache/bench/peer-entry.js", entry);
  await buildClassicScript(".cache/bench/peer-entry.js", ".cache/bench/peer.js");
  return readFileSync(".cache/bench/peer.js", "utf8");
}

/** Runs in the page. */
async function fillHistory(stateSize: number): Promise<void> {
  navigation.addEventListener("navigate", (event) => event.intercept({ handler: async () => {} }));
  for (let index = 0; index < 49; index++) {
    navigation.updateCurrentEntry({ state: { text: String(index).padEnd(stateSize, "x") } });
    await navigation.navigate(`/filler/${index}`, { history: "push" }).finished;
  }
}

/**
 * Runs in the page, and gives the microseconds per intercepted replace. Each has a task of its own, so that work which
 * a polyfill puts off to a timer is counted.
 */
async function timeNavigations(count: number): Promise<number> {
  const { port1, port2 } = new MessageChannel();
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    await navigation.navigate(`/item/${index}`, { history: "replace", state: { index } }).finished;
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  }
  const elapsed = performance.now() - start;
  if (location.pathname !== `/item/${count - 1}`) throw new Error("The navigations did not happen.");
  return (elapsed * 1000) / count;
}

/** Opens a page with a full history, and gives the function that takes one sample in it. */
async function prepare(browser: Browser, origin: string, script: string, size: number): Promise<() => Promise<number>> {
  const page = await browser.newPage();
  if (script) await page.addInitScript(`${removeNativeApi}\n${script}`);
  await page.goto(origin);
  await page.evaluate(fillHistory, size);
  return () => page.evaluate(timeNavigations, NAVIGATIONS);
}

export default async function polyfill(): Promise<Figure[]> {
  const ours = readFileSync("dist/polyfill.js", "utf8");
  const peer = await buildPeer();
  const server = await serve((_request, response) =>
    response.setHeader("content-type", "text/html").end("<!doctype html>"),
  );
  const browser = await chromium.launch({ executablePath: findBrowser("chromium") });
  try {
    const open = (script: string, size = 0): Promise<() => Promise<number>> =>
      prepare(browser, server.origin, script, size);
    const contenders = {
      native: await open(""),
      ours: await open(ours),
      loaded: await open(ours, 10_000),
      peer: await open(peer),
    };
    const samples = await interleave(contenders, ROUNDS);
    const compare = (name: keyof typeof contenders, baseline: keyof typeof contenders): Omit<Figure, "name"> => ({
      value: samples.ratio(name, baseline),
      unit: "×",
      detail: `${samples.median(name).toFixed(0)} µs against ${samples.median(baseline).toFixed(0)} µs`,
    });
    return [
      { name: "an intercepted navigation, against the native API", ...compare("ours", "native"), limit: 2 },
      { name: "the same with @virtualstate/navigation", ...compare("peer", "native") },
      {
        name: "with 10 kB of state in each of 49 other entries, against none",
        ...compare("loaded", "ours"),
        limit: 1.5,
      },
      { name: "dist/polyfill.js, gzipped", value: gzipSync(ours).length / 1000, unit: "kB", limit: 11 },
      { name: "@virtualstate/navigation, minified and gzipped", value: gzipSync(peer).length / 1000, unit: "kB" },
    ];
  } finally {
    await browser.close();
    await server.close();
  }
}
