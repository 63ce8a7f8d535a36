import { test } from "@playwright/test";
import { cases } from "./scenarios/cases.ts";
import { polyfill, serveSite } from "./site.ts";
import { chromiumEngine, enginesWithoutApi, inTab } from "./tabs.ts";

for (const name of ["Chromium", "Firefox", "WebKit"]) {
  test.describe(`in ${name}`, () => {
    test.describe.configure({ mode: "default" });
    let engine;
    test.beforeAll(async ({ browser }) => {
      test.setTimeout(90_000);
      engine = (await enginesWithoutApi[name]?.()) ?? chromiumEngine(browser);
    });
    test.afterAll(() => engine?.close());

    for (const [title, definition] of Object.entries(cases)) {
      test(title, async () => {
        const { before = "", after = "", check = definition } = definition;
        const site = await serveSite(`${before}\n${polyfill()}\n${after}`);
        await inTab(engine, site, check).finally(site.close);
      });
    }
  });
}
