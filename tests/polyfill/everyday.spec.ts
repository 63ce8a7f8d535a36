import { expect, test } from "@playwright/test";
import { sized } from "../support/size.ts";
import { clicks } from "./everyday/clicks.ts";
import { focus } from "./everyday/focus.ts";
import { forms } from "./everyday/forms.ts";
import { links } from "./everyday/links.ts";
import { loads } from "./everyday/loads.ts";
import { prompts } from "./everyday/prompts.ts";
import { scrolling } from "./everyday/scrolling.ts";
import { viewTransitions } from "./everyday/view-transitions.ts";
import { visit } from "./everyday/visit.ts";
import { polyfill, serveSite } from "./site.ts";
import { chromiumEngine, enginesWithoutApi, inTab } from "./tabs.ts";

// What pages do every day must come out as it does on Chromium's own API: in the page, and at the server. A scenario
// that names browsers needs their drivers, or is about something that engines do differently without any API.

/** All of a table's scenarios in the long run, and else every nth. */
const sample = (table, nth) => Object.entries(table).filter((_, index) => index % sized(nth, 1) === 0);

const scenarios = [
  ...Object.entries({ ...forms, ...links, ...focus, ...loads }),
  ...sample(clicks, 2),
  ...sample(prompts, 2),
  ...sample(scrolling, 9),
  ...sample(viewTransitions, 7),
];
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
      : scenarios
          .filter(([name]) => /\(Chromium.*\)$/.exec(name)?.[0].includes(engineName) ?? true)
          .filter(([name], index) => index % sized(12, 1) === 0 || name.endsWith("WebKit)"));
    for (const [name, scenario] of chosen) {
      test(`${name} @long`, async ({ browser }) => {
        const play = (tab, at) => visit(scenario, tab, at);
        if (!references.has(name)) references.set(name, await inTab(chromiumEngine(browser), nativeSite, play));
        expect(await inTab(engine, site, play)).toEqual(references.get(name));
      });
    }
  });
}
