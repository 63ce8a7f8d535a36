import type { BrowserContext, Page } from "playwright-core";
import { openChromiumPanel } from "../node/open/chromium-devtools.ts";
import { serve } from "../node/serve.ts";
import { launch, quiet } from "./browsers.ts";
import { interleave, type Figure } from "./measure.ts";

const ROUNDS = 61;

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

export default async function recording(): Promise<Figure[]> {
  const site = await serve((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(APP));
  const [plain, idle, inspecting] = [await launch("plain"), await launch("extension"), await launch("extension")];
  async function contender(
    context: BrowserContext,
    prepare?: (page: Page) => Promise<unknown>,
  ): Promise<() => Promise<number>> {
    const page = await context.newPage();
    await page.goto(site.origin);
    await prepare?.(page);
    await page.goto(`${site.origin}/start`);
    await page.evaluate("run(500)");
    return async () => {
      await page.bringToFront();
      await quiet();
      return page.evaluate<number>("run(150)");
    };
  }

  try {
    const samples = await interleave(
      {
        none: await contender(plain),
        again: await contender(plain),
        instrumented: await contender(plain, (page) => page.addInitScript({ path: "dist/instrumented.js" })),
        uninspected: await contender(idle),
        devtools: await contender(plain, openChromiumPanel),
        panel: await contender(inspecting, openChromiumPanel),
      },
      ROUNDS,
    );
    type Name = Parameters<typeof samples.median>[0];
    const figure = (name: string, contestant: Name, baseline: Name, limit?: number): Figure => ({
      name,
      value: samples.ratio(contestant, baseline),
      unit: "×",
      limit,
      detail: `${samples.median(contestant).toFixed(0)} µs against ${samples.median(baseline).toFixed(0)} µs`,
    });
    return [
      figure("No script against itself, for the noise", "again", "none"),
      figure("Instrumented build against no script", "instrumented", "none", 1.25),
      figure("Extension recording against no script, both with DevTools open", "panel", "devtools", 1.25),
      figure("Extension recording against no script and no DevTools", "panel", "none"),
      figure("Extension in a tab that nobody inspects, against no script", "uninspected", "none", 1.03),
    ];
  } finally {
    for (const open of [plain, idle, inspecting, site]) await open.close();
  }
}
