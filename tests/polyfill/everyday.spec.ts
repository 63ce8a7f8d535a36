import { expect, test } from "@playwright/test";
import { sized } from "../support/size.ts";
import { focus } from "./everyday/focus.ts";
import { forms } from "./everyday/forms.ts";
import { links } from "./everyday/links.ts";
import { loads } from "./everyday/loads.ts";
import { visit } from "./everyday/visit.ts";
import { polyfill, serveSite } from "./site.ts";
import { chromiumEngine, enginesWithoutApi, inTab } from "./tabs.ts";

// What pages do every day must come out as it does on Chromium's own API: in the page, and at the server. A scenario
// marked "(Chromium)" needs that browser's driver, or is about something that engines do differently without any API.

const scenarios = Object.entries({ ...forms, ...links, ...focus, ...loads });
const references = new Map();

for (const engineName of ["Chromium", "Firefox", "WebKit"]) {
  test.describe(`in ${engineName}`, () => {
    test.describe.configure({ mode: "default" });
    let engine, site, nativeSite;
    test.beforeAll(async ({ browser }) => {
      test.setTimeout(90_000);
      engine = (await enginesWithoutApi[engineName]?.()) ?? chromiumEngine(browser);
      [site, nativeSite] = await Promise.all([serveSite(polyfill()), serveSite("")]);
    });
    test.afterAll(() => Promise.all([engine?.close(), site?.close(), nativeSite?.close()]));

    const isChromium = engineName === "Chromium";
    const chosen = isChromium
      ? scenarios.filter(([name]) => sized(!name.startsWith("with no listener"), true))
      : scenarios.filter(([name]) => !name.endsWith("(Chromium)")).filter((_, index) => index % sized(12, 1) === 0);
    for (const [name, scenario] of chosen) {
      test(`${name} @long`, async ({ browser }) => {
        const play = (tab, at) => visit(scenario, tab, at);
        if (!references.has(name)) references.set(name, await inTab(chromiumEngine(browser), nativeSite, play));
        expect(await inTab(engine, site, play)).toEqual(references.get(name));
      });
    }
  });
}
