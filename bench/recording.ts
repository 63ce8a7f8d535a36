import { setTimeout as delay } from "node:timers/promises";
import type { BrowserContext, Page } from "playwright-core";
import { openChromiumPanel } from "../node/open/chromium-devtools.ts";
import { serve } from "../node/serve.ts";
import { LONG_REST_MS } from "../session/limits.ts";
import { launch } from "./browsers.ts";
import { cpuClock } from "./cpu-time.ts";
import { interleave, timeRatio, type Figure, type Samples, type Settling } from "./measure.ts";

const PUSHES = 150;
const ROUNDS = 12;
/** DevTools takes seconds to open. */
const DEVTOOLS_ROUNDS = 4;
const LOAD_MS = 300;
/** The recorder watches a page for this long after it navigates, and that work counts too. */
const SETTLE_MS = LONG_REST_MS + 300;

/** Each push has a task of its own. */
const APP = `<!doctype html><script>
  navigation.addEventListener("navigate", (event) => event.intercept({ async handler() {} }));
  async function push(count) {
    const { port1, port2 } = new MessageChannel();
    for (let index = 0; index < count; index++) {
      await navigation.navigate("/item/" + index, { history: "push", state: { index } }).finished;
      await new Promise((resolve) => { port1.onmessage = resolve; port2.postMessage(0); });
    }
    if (location.pathname !== "/item/" + (count - 1)) throw new Error("The navigations did not happen.");
  }
</script>`;

/** What only the browser can give a recorder: the events, two stacks and the state. It keeps and formats nothing. */
const FLOOR = `
  for (const [owner, name] of [[Navigation.prototype, "navigate"], [NavigateEvent.prototype, "intercept"]]) {
    const original = owner[name];
    owner[name] = function (...args) {
      Error.captureStackTrace({});
      return original.apply(this, args);
    };
  }
  navigation.addEventListener("navigate", (event) => void event.destination.getState());
  navigation.addEventListener("currententrychange", () => navigation.currentEntry.addEventListener("dispose", () => {}));
  navigation.addEventListener("navigatesuccess", () => {});
`;

interface Setup {
  browser: "extension" | "plain";
  /** Runs on the new tab, before it loads the page. */
  prepare?: (page: Page) => Promise<unknown>;
  /** An expression that is evaluated after the pushes, and timed with them. */
  afterwards?: string;
}

async function sample(context: BrowserContext, url: string, { prepare, afterwards = "" }: Setup): Promise<Settling> {
  const page = await context.newPage();
  await prepare?.(page);
  await page.goto(url);
  await delay(LOAD_MS);
  const clock = await cpuClock(page);
  const before = await clock();
  await page.evaluate(`push(${PUSHES}).then(() => { ${afterwards} })`);
  async function settle(): Promise<number> {
    await delay(SETTLE_MS);
    const time = (await clock()) - before;
    if (await page.evaluate("document.hidden")) throw new Error("The tab was hidden, where the recorder does less.");
    await page.close();
    return time;
  }
  return { settled: settle() };
}

async function compare<Name extends string>(setups: Record<Name, Setup>, rounds: number): Promise<Samples<Name>> {
  const site = await serve((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(APP));
  const browsers = { plain: await launch("plain"), extension: await launch("extension") };
  const contenders = {} as Record<Name, () => Promise<Settling>>;
  for (const [name, setup] of Object.entries(setups) as [Name, Setup][])
    contenders[name] = () => sample(browsers[setup.browser], site.origin, setup);
  try {
    return await interleave(contenders, rounds);
  } finally {
    for (const open of [browsers.plain, browsers.extension, site]) await open.close();
  }
}

export default async function recording(): Promise<Figure[]> {
  const instrument = (page: Page): Promise<unknown> => page.addInitScript({ path: "dist/instrumented.js" });
  const closed = await compare(
    {
      none: { browser: "plain" },
      again: { browser: "plain" },
      floor: { browser: "plain", prepare: (page) => page.addInitScript(FLOOR) },
      instrumented: { browser: "plain", prepare: instrument },
      read: { browser: "plain", prepare: instrument, afterwards: "navscope.subscribe(() => {})" },
      listening: { browser: "extension" },
    },
    ROUNDS,
  );
  const open = await compare(
    {
      devtools: { browser: "plain", prepare: openChromiumPanel },
      recording: { browser: "extension", prepare: openChromiumPanel },
    },
    DEVTOOLS_ROUNDS,
  );
  return [
    { name: "No script against itself, for the noise", ...timeRatio(closed, "again", "none") },
    { name: "Events, two stacks and a state, with no recorder", ...timeRatio(closed, "floor", "none") },
    { name: "Instrumented build", ...timeRatio(closed, "instrumented", "none"), limit: 1.6 },
    { name: "Instrumented build, with its log then read", ...timeRatio(closed, "read", "none") },
    { name: "Extension on a local host, with no panel open", ...timeRatio(closed, "listening", "none") },
    { name: "Extension recording, with DevTools open in both", ...timeRatio(open, "recording", "devtools") },
  ];
}
