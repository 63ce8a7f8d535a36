import { spawn } from "node:child_process";
import { Traffic } from "../audit/safety/traffic.ts";
import { once } from "node:events";
import type { Browser, Page } from "playwright-core";
import { RecentSteps } from "../audit/explore/probes/recent-steps.ts";
import { serveShop } from "../examples/shop/serve.ts";
import { withBrowserHost } from "../node/audit/browser-host.ts";
import { withBrowser } from "../node/tab/open-browser.ts";
import type { Host } from "../audit/walk/host.ts";
import { traverse, visit } from "../drive/step.ts";
import { Walk } from "../audit/walk/walk.ts";
import { interleave, timeRatio, type Figure } from "./measure.ts";

const ROUNDS = 7;
const LINK = { selector: 'nav a[href="/products"]', tag: "a", role: "link", name: "Products" };
const signal = new AbortController().signal;

/** From starting the command, browser and all, until it prints a finding that has shown twice. */
async function firstFinding(origin: string): Promise<number> {
  const start = performance.now();
  const command = ["dist/lib/node/cli/main.js", "audit", origin, "--output", ".cache/bench-audit"];
  const child = spawn(process.execPath, command, { stdio: ["ignore", "ignore", "pipe"] });
  let took = Number.NaN;
  child.stderr.on("data", (text: Buffer) => {
    if (!Number.isNaN(took) || !text.includes("Found ")) return;
    took = performance.now() - start;
    child.kill();
  });
  await once(child, "close");
  return took;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function bareAct(browser: Browser, origin: string): Promise<number> {
  const page: Page = await browser.newPage();
  const heading = (name: string): Promise<void> => page.getByRole("heading", { name, exact: true }).waitFor();
  await page.goto(origin);
  await heading("Home");
  // As long as the audit lets a page that has loaded rest.
  await page.waitForTimeout(500);
  return timed(async () => {
    await page.getByRole("link", { name: "Products" }).click();
    await heading("Products");
    await page.goBack();
    await heading("Home");
    await page.goForward();
    await heading("Products");
  }).finally(() => page.close());
}

async function auditedAct(host: Host, origin: string): Promise<number> {
  const tab = await host.open({ careful: false });
  const walk = new Walk(tab, { signal, careful: false });
  // As a worker has it.
  const recent = new RecentSteps(walk);
  walk.wouldBeReported = () => recent.wouldBeReported();
  await tab.hurry?.(true);
  recent.beginTask();
  const steps = [{ action: { kind: "click", element: LINK } } as const, traverse(-1), traverse(1)];
  await walk.take(visit(origin));
  return timed(async () => {
    for (const step of steps) await walk.take(step);
  }).finally(() => (walk.end(), tab.close()));
}

export default async function benchmark(): Promise<Figure[]> {
  const shop = await serveShop();
  const { origin } = shop;
  const choices = { headed: false, manyContexts: true };
  const options = {
    traffic: new Traffic({ origin, allowPost: false, exclude: [] }),
    state: {},
    pictures: false,
  };
  try {
    const first = await firstFinding(origin);
    const samples = await withBrowser(choices, (bare) =>
      withBrowser(choices, (browser) =>
        withBrowserHost(browser, options, (host) =>
          interleave({ audit: () => auditedAct(host, origin), bare: () => bareAct(bare, origin) }, ROUNDS),
        ),
      ),
    );
    return [
      { name: "The first finding on the shop", value: first, unit: "ms", limit: 15_000 },
      { name: "A click, Back and Forward, against bare Playwright", ...timeRatio(samples, "audit", "bare"), limit: 2 },
    ];
  } finally {
    await shop.close();
  }
}
