import { chromium } from "playwright-core";
import { serveShop } from "../examples/shop/serve.ts";
import { findBrowser } from "../node/browsers/find-browser.ts";
import type { SessionEvent } from "../session/events/schema.ts";

let visit: Promise<SessionEvent[]> | undefined;

/** A real visit to the shop, with clicks, stacks and traversals, and no state. */
async function recordVisit(): Promise<SessionEvent[]> {
  const shop = await serveShop();
  const browser = await chromium.launch({ executablePath: findBrowser("chromium") });
  try {
    const page = await browser.newPage();
    await page.addInitScript({ path: "dist/instrumented.js" });
    await page.goto(shop.origin);
    for (let round = 0; round < 5; round++) {
      for (const label of [
        "Products",
        "Sort by price",
        "Brass compass",
        "Go back",
        "Storm lantern",
        "Account",
        "Contact",
      ]) {
        await page.getByText(label, { exact: true }).first().click();
      }
    }
    return (await page.evaluate(() => navscope.session({ redact: false }))).events;
  } finally {
    await browser.close();
    await shop.close();
  }
}

/** That visit over and over, each time as a new document with its own keys, ids, URLs and times. */
export async function sampleEvents(count: number): Promise<SessionEvent[]> {
  const events = await (visit ??= recordVisit());
  const text = JSON.stringify(events);
  const length = (events.at(-1)?.time ?? 0) - (events[0]?.time ?? 0) + 5000;
  const all: SessionEvent[] = [];
  for (let round = 0; all.length < count; round++) {
    const own = text.replace(/"(key|id|doc)":"/g, `$&${round}-`).replaceAll("/products/", `/products/${round}-`);
    for (const event of JSON.parse(own) as SessionEvent[]) {
      event.time += round * length;
      if (event.type === "document") event.startTime += round * length;
      all.push(event);
    }
  }
  return all.slice(0, count);
}

export const fileText = (events: SessionEvent[]): string => JSON.stringify({ format: "navscope", version: 1, events });
