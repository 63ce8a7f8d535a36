import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { longOnly, sized } from "../support/size.ts";
import { journeys } from "./scenarios/journeys.ts";
import { methodScenarios } from "./scenarios/methods.ts";
import { randomSequences, runSequence } from "./scenarios/random.ts";
import { sourceScenarios } from "./scenarios/sources.ts";
import { polyfill, serveSite } from "./site.ts";
import { chromiumEngine, enginesWithoutApi, inTab } from "./tabs.ts";

/** Every scenario, as a function from a tab to a trace. */
const tracers = {};
for (const [name, scenario] of Object.entries({ ...methodScenarios, ...sourceScenarios })) {
  tracers[name] = (tab) => tab.run(scenario);
}
for (const [name, journey] of Object.entries(journeys)) {
  tracers[name] = async (tab, site) => {
    const trace = [];
    await journey(tab, async (tidy = (line) => line) => trace.push(...(await tab.take()).map(tidy)), site);
    return trace;
  };
}
for (const [index, sequence] of randomSequences(sized(3, 150)).entries()) {
  tracers[`random sequence ${index} @long`] = (tab) => tab.run(runSequence, sequence);
}

const subjects = {
  "the instrumented build in Chromium": {
    prelude: () => readFileSync("dist/instrumented.js", "utf8"),
    // A browser runs microtasks after each listener, so any earlier one, even an empty one, lets the promises of an
    // aborted navigation settle before the page's own listener runs. The recorder has that effect too.
    baseline: `for (const type of ["navigate", "navigateerror"]) navigation.addEventListener(type, () => {})`,
  },
  "the polyfill in Chromium": { prelude: polyfill },
  "the polyfill in Firefox": { prelude: polyfill, launch: enginesWithoutApi.Firefox },
  "the polyfill in WebKit": { prelude: polyfill, launch: enginesWithoutApi.WebKit },
};

/**
 * These differ in one way. When a traversal aborts a navigation, the browser runs microtasks between its navigate
 * listeners and its precommit handlers or its cancelling. A script's `dispatchEvent` has no such pause.
 */
const MICROTASK_ORDER = [76, 77, 81, 102].map((index) => `random sequence ${index} @long`);

/** Firefox follows a link to a fragment in a later task, so a call that comes right after the click is ahead of it. */
const LATE_LINKS = [11, 13, 52, 60, 67, 96, 113].map((index) => `random sequence ${index} @long`);

/** Chromium's own API is the reference. Its traces are taken once per worker. */
const references = new Map();

for (const [turn, [subject, { prelude, launch, baseline = "" }]] of Object.entries(subjects).entries()) {
  test.describe(`${subject}, against Chromium's own API`, () => {
    test.describe.configure({ mode: "default" });
    let engine, site, nativeSite;
    test.beforeAll(async ({ browser }) => {
      test.setTimeout(90_000);
      engine = launch ? await launch() : chromiumEngine(browser);
      [site, nativeSite] = await Promise.all([serveSite(prelude()), serveSite(baseline)]);
    });
    test.afterAll(() => Promise.all([engine?.close(), site?.close(), nativeSite?.close()]));

    for (const [index, [name, trace]] of Object.entries(tracers).entries()) {
      // `npm test` plays each scenario on the polyfill in Chromium, and on one of the other three.
      const isRepeat = (prelude !== polyfill || Boolean(launch)) && index % 3 !== Math.max(0, turn - 1);
      test(name, longOnly(isRepeat), async ({ browser }) => {
        test.fail(prelude === polyfill && MICROTASK_ORDER.includes(name));
        test.fail(launch === enginesWithoutApi.Firefox && LATE_LINKS.includes(name));
        const key = baseline + name;
        if (!references.has(key)) references.set(key, await inTab(chromiumEngine(browser), nativeSite, trace));
        const reference = references.get(key);
        const end = reference.includes("stalled") ? reference.indexOf("stalled") : undefined;
        expect((await inTab(engine, site, trace)).slice(0, end)).toEqual(reference.slice(0, end));
      });
    }
  });
}
