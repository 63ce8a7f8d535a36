import type { BrowserContext, Page } from "playwright-core";
import { openChromiumPanel } from "../node/open/chromium-devtools.ts";
import { serve } from "../node/serve.ts";
import { launch, quiet } from "./browsers.ts";
import { interleave, type Figure, type Samples } from "./measure.ts";

const ROUNDS = 61;
/** DevTools itself works for a second after each sample. */
const DEVTOOLS_ROUNDS = 21;

/** Microseconds per navigation. It includes the tasks in which a recorder sends what it has put off. */
const APP = `<!doctype html><script>
  navigation.addEventListener("navigate", (event) => event.intercept({ async handler() {} }));
  const state = { items: Array.from({ length: 16 }, (_, id) => ({ id, name: "Product number " + id, price: 10.5 + id, sold: false })) };
  const nextTask = () => new Promise((resolve) => { const { port1, port2 } = new MessageChannel(); port1.onmessage = resolve; port2.postMessage(0); });
  async function run(count) {
    const start = performance.now();
    for (let step = 0; step < count; step++) {
      await navigation.navigate("/page/" + step, { state }).finished;
      await nextTask();
    }
    return (1000 * (performance.now() - start)) / count;
  }
</script>`;

/** What only the browser can give a recorder: the two stacks and the state. It builds no event and keeps nothing. */
const FLOOR = `
  for (const [owner, name] of [[Navigation.prototype, "navigate"], [NavigateEvent.prototype, "intercept"]]) {
    const original = owner[name];
    owner[name] = function (...args) {
      window.lastStack = new Error().stack;
      return original.apply(this, args);
    };
  }
  navigation.addEventListener("navigate", (event) => void event.destination.getState());
  for (const type of ["currententrychange", "navigatesuccess"]) navigation.addEventListener(type, () => {});
`;

interface Setup {
  browser: "extension" | "plain";
  prepare?: (page: Page) => Promise<unknown>;
}

/** Each contender has a browser of its own, so that none inherits another's work. */
async function compare<Name extends string>(setups: Record<Name, Setup>, rounds: number): Promise<Samples<Name>> {
  const site = await serve((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(APP));
  const browsers: BrowserContext[] = [];
  const contenders = {} as Record<Name, () => Promise<number>>;
  try {
    for (const [name, { browser, prepare }] of Object.entries(setups) as [Name, Setup][]) {
      const context = await launch(browser);
      browsers.push(context);
      const page = await context.newPage();
      await page.goto(site.origin);
      await prepare?.(page);
      await page.goto(`${site.origin}/start`);
      await page.evaluate("run(500)");
      contenders[name] = () => quiet().then(() => page.evaluate<number>("run(100)"));
    }
    return await interleave(contenders, rounds);
  } finally {
    for (const open of [...browsers, site]) await open.close();
  }
}

function figure<Name extends string>(
  name: string,
  samples: Samples<Name>,
  contender: Name,
  baseline: Name,
  limit?: number,
): Figure {
  const detail = `${samples.median(contender).toFixed(0)} µs against ${samples.median(baseline).toFixed(0)} µs`;
  return { name, value: samples.ratio(contender, baseline), unit: "×", limit, detail };
}

export default async function recording(): Promise<Figure[]> {
  const closed = await compare(
    {
      none: { browser: "plain" },
      again: { browser: "plain" },
      floor: { browser: "plain", prepare: (page) => page.addInitScript(FLOOR) },
      instrumented: { browser: "plain", prepare: (page) => page.addInitScript({ path: "dist/instrumented.js" }) },
      uninspected: { browser: "extension" },
    },
    ROUNDS,
  );
  const open = await compare(
    {
      none: { browser: "plain" },
      devtools: { browser: "plain", prepare: openChromiumPanel },
      recording: { browser: "extension", prepare: openChromiumPanel },
    },
    DEVTOOLS_ROUNDS,
  );
  return [
    figure("No script against itself, for the noise", closed, "again", "none"),
    figure("Two stacks and a state, with no recorder, against no script", closed, "floor", "none"),
    figure("Instrumented build against no script", closed, "instrumented", "none", 1.25),
    figure("Extension in a tab that nobody inspects, against no script", closed, "uninspected", "none", 1.03),
    figure("Extension recording against no script, both with DevTools open", open, "recording", "devtools", 1.25),
    figure("Extension recording against no script and no DevTools", open, "recording", "none"),
    figure("DevTools alone against no script and no DevTools", open, "devtools", "none"),
  ];
}
