import { expect, test } from "@playwright/test";
import { attach } from "navscope/playwright";
import { routers } from "../../session/routers/list.ts";
import { longOnly } from "../support/size.ts";
import { play } from "../views/cases.ts";
import { apps, startNuxt } from "./apps.ts";
import { afterSigningOut, walks } from "./walks.ts";

/** Takes a walk through an app that follows these words of a fix, or none. */
async function visit(browser, origin, words, { from = "/", steps, judgedAt }) {
  const context = await browser.newContext();
  try {
    await context.addCookies([{ name: "way", value: encodeURIComponent(words), url: origin }]);
    const navscope = await attach(await context.newPage());
    await navscope.page.goto(origin + from);
    await play(navscope, steps);
    const count = async () => (await navscope.session()).events.filter(({ type }) => type === judgedAt).length;
    if (judgedAt) await expect.poll(count).toBeGreaterThan(0);
    // None of these apps manages focus, so `focus-lost` is true of each, with the fix and without.
    const findings = await navscope.findings({ ignore: ["focus-lost"] });
    return { findings, headings: await navscope.page.locator("h1").allInnerTexts() };
  } finally {
    await context.close();
  }
}

for (const { name, fixes } of routers.filter((router) => router.fixes)) {
  test.describe(`with ${name},`, longOnly(), () => {
    test.describe.configure({ mode: "default" });
    let server;
    test.beforeAll(async () => {
      test.setTimeout(240_000);
      server = await apps[name].start();
    });
    test.afterAll(() => server?.close());

    for (const [rule, fix] of Object.entries(fixes)) {
      const ways = (apps[name].ways[rule] ?? [fix]).map((way) => (way.words ? way : { ...walks[rule], words: way }));

      test(`${rule} goes away in each way that its fix names`, async ({ browser }) => {
        const { findings } = await visit(browser, server.origin, "", ways[0]);
        expect(findings).toContainEqual(
          expect.objectContaining({ rule, fix: expect.stringContaining(`With ${name}, ${fix}`) }),
        );
        for (const way of ways) {
          expect(fix).toContain(way.words);
          const mended = await visit(browser, server.origin, way.words, way);
          const left = mended.findings.map((finding) => `${finding.rule}: ${finding.message}`);
          expect.soft([left, mended.headings], `${way.words}, by ${way.steps[0]}`).toEqual([[], [way.ends]]);
        }
      });
    }
  });
}

test.describe("with Vue Router,", longOnly(), () => {
  let server;
  test.beforeAll(async () => void (server = await apps["Vue Router"].start()));
  test.afterAll(() => server.close());

  test("a guard that returns a path during Back is told to replace", async ({ browser }) => {
    const { findings } = await visit(browser, server.origin, "", { steps: ["Join", "Quit", "Back"] });
    expect(findings).toMatchObject([{ rule: "back-trap", fix: expect.stringContaining("{ path, replace: true }") }]);
  });

  const linesAfter = async (browser, from, ...steps) =>
    (await visit(browser, server.origin, "", { from, steps })).findings.map(
      ({ source, code }) => source && code.lines[source.line - code.firstLine].trim(),
    );

  test("a page that reads its parameter once is blamed on the push, or on no line", async ({ browser }) => {
    expect(await linesAfter(browser, "/", "First item", "Next item", "Back")).toEqual([
      'void router.push("/items/2");',
    ]);
    expect(await linesAfter(browser, "/items/1", "Third item", "Reload", "Back")).toEqual([undefined]);
  });

  test("a push in answer to typing has the app's line", async ({ browser }) => {
    expect(await linesAfter(browser, "/", ...walks["entry-spam"].steps)).toEqual([
      expect.stringContaining("const go ="),
    ]);
  });

  for (const [tab, line] of [
    ["Second tab", "wipeState"],
    ["Third tab", "?tab=3"],
  ]) {
    test(`a URL that it writes over as the user leaves is blamed on the replace of ${tab}`, async ({ browser }) => {
      expect(await linesAfter(browser, "/tabs", tab, "About us", "Back")).toEqual([expect.stringContaining(line)]);
    });
  }

  test("a URL that the app itself has taken back is no loss", async ({ browser }) => {
    expect(await linesAfter(browser, "/tabs", "Third tab", "First tab", "About us", "Back")).toEqual([]);
  });
});

test(
  "with Nuxt, a middleware that Back runs into is mended in the way that its fix names",
  longOnly(),
  async ({ browser }) => {
    test.setTimeout(240_000);
    const server = await startNuxt();
    try {
      const words = "navigateTo(to, { replace: true })";
      const hydrated = (page) => page.waitForFunction("globalThis.useNuxtApp?.().isHydrating === false");
      const steps = [hydrated, ...afterSigningOut.steps];
      const { findings } = await visit(browser, server.origin, "", { steps });
      expect(findings).toMatchObject([{ rule: "back-trap", fix: expect.stringContaining(words) }]);
      expect(await visit(browser, server.origin, words, { steps })).toEqual({ findings: [], headings: ["Home"] });
    } finally {
      await server.close();
    }
  },
);
