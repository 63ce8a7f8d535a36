import { readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { attach } from "../../dist/lib/node/playwright/index.js";
import { navigations } from "../../dist/lib/session/index.js";
import { serve } from "../../node/serve.ts";
import { test } from "../support/both-browsers.ts";
import { navscope as command, startNavscope, stopRecording } from "../support/command.ts";
import { shops, startShop } from "../support/shops.ts";
import { longOnly, sized } from "../support/size.ts";
import { serveSlowly } from "../support/slow-proxy.ts";
import { walkAtRandom } from "../support/walk.ts";
import { moveCallThreeTimes } from "./hot-reloads.ts";
import { HEALTHY_STEPS, act, expect, meetBlocker, meetBugs, plantedBugs, useNormally, whenReady } from "./journey.ts";
import { describeFindings, fixtureSurface, panelSurface, readPanel, userOf } from "./surfaces.ts";

const SLOW_MS = 3000;
const HOT = ["next-turbopack", "next-webpack", "react-router"];
const SMALL = ["next-turbopack", "react-router"];
const configurations = [
  ...sized(SMALL, Object.keys(shops)).map((name) => ({ name, title: name })),
  ...sized([], SMALL).map((name) => ({ name, title: `${name} in production`, production: true })),
];

/** The blocker of stock Angular overwrites the entry that it refuses, which is a bug of its own. */
const planted = (findings) => findings.filter(({ rule }) => rule !== "blocker-desync");

for (const { name, title, production = false } of configurations) {
  test.describe(`${title} @long`, () => {
    // One dev server for all of its tests, which then run in order.
    test.describe.configure({ mode: "default", timeout: 600_000 });
    let shop;
    test.beforeAll(async () => {
      test.setTimeout(300_000);
      shop = { name, ...(await startShop(name, { production })) };
    });
    test.afterAll(() => shop?.close());

    async function wholeJourney(user, surface) {
      await useNormally(shop, user, surface);
      await act(shop, user, surface);
      await meetBugs(shop, user);
      await expect.poll(surface.findings).toEqual(plantedBugs(shop));
      if (!shops[name].blocks) return;
      await meetBlocker(shop, user, surface);
      const findings = await surface.findings();
      expect(name === "angular" ? planted(findings) : findings).toEqual(plantedBugs(shop));
    }

    async function inPanel(tab, slowDown = () => {}) {
      // A panel that opens late has no states to roll back to.
      await whenReady(tab);
      await expect.poll(async () => (await tab.rows()).map(({ cause }) => cause)).toEqual(["page load"]);
      await tab.evaluate(() => delete document.documentElement.dataset.ready);
      await tab.press("Clear log");
      await tab.reload();
      await whenReady(tab);
      slowDown();
      const tick = () => tab.evaluate(() => document.querySelector("[type=checkbox]").click());
      await wholeJourney({ ...tab, tick }, panelSurface(tab));
    }

    const browsers =
      name.startsWith("next") && !production ? sized(["chromium"], ["chromium", "firefox"]) : ["chromium"];
    for (const browser of browsers) {
      test(
        `the panel in ${browser} names lines, causes and bugs, and its actions tell the truth`,
        longOnly(name === "react-router"),
        async ({ open }) => {
          await inPanel(await open(browser, shop.origin));
        },
      );
    }

    test(
      "the fixture names the same lines, and its session replays",
      longOnly(name === "next-turbopack"),
      async ({ page, browser }) => {
        const navscope = await attach(page);
        await page.goto(shop.origin);
        await useNormally(shop, userOf(page), fixtureSurface(navscope));
        const file = await navscope.session();
        await act(shop, userOf(page), fixtureSurface(navscope));
        await meetBugs(shop, userOf(page));
        await expect.poll(fixtureSurface(navscope).findings).toEqual(plantedBugs(shop));

        for (let run = 0; run < sized(1, 10); run++) {
          const fresh = await browser.newPage();
          const posts = [];
          fresh.on("request", (request) => request.method() === "POST" && posts.push(request.url()));
          expect(await (await attach(fresh)).replay(file, { allowPost: true })).toEqual({
            steps: HEALTHY_STEPS + 3,
            notes: [],
          });
          expect(posts).toHaveLength(1);
          await fresh.close();
        }
      },
    );

    test(
      "record, check and the report name the planted lines",
      longOnly(name === "next-turbopack"),
      async ({ page }, info) => {
        const [output, report] = ["shop.navscope.json", "report.html"].map((file) => info.outputPath(file));
        const spare = await serve(() => {});
        await spare.close();
        const recording = startNavscope(["record", shop.origin, "-o", output, "--debugging-port", String(spare.port)]);
        await expect.poll(() => recording.output.stderr).toContain("Recording");
        const driven = await chromium.connectOverCDP(`http://127.0.0.1:${spare.port}`);
        const tab = driven
          .contexts()
          .flatMap((context) => context.pages())
          .find((one) => one.url().startsWith("http"));
        await whenReady(userOf(tab));
        await meetBugs(shop, userOf(tab));
        await stopRecording(recording, tab);
        expect((await recording.done).code).toBe(0);

        const { findings } = JSON.parse((await command("check", output, "--json")).stdout);
        expect(describeFindings(findings)).toEqual(plantedBugs(shop));
        expect((await command("check", output)).stdout).toMatch(
          new RegExp(`> +${shop.marks["back-trap"].line} \\|.*// bug: back-trap`),
        );
        // Of the app's code, the file has only what the findings show.
        const quoted = new Set(findings.flatMap(({ code }) => code?.lines ?? []));
        const frames = Object.values(JSON.parse(await readFile(output, "utf8")).stacks).flat();
        expect(frames.flatMap(({ code }) => code?.lines ?? []).filter((line) => !quoted.has(line))).toEqual([]);

        await writeFile(report, (await command("export", output, "--format", "html")).stdout);
        await page.goto(pathToFileURL(report).href);
        await expect.poll(() => page.evaluate(readPanel, "findings")).toEqual(plantedBugs(shop));
      },
    );

    test("the drawer names the planted lines", async ({ page }) => {
      await page.route("**/navscope/*.js", (route) =>
        route.fulfill({ path: `dist/${route.request().url().split("/").at(-1)}` }),
      );
      await page.route(`${shop.origin}/`, async (route) => {
        const response = await route.fetch();
        const body = (await response.text()).replace(
          /<head[^>]*>/,
          '$&<script src="/navscope/instrumented.js"></script>',
        );
        await route.fulfill({ response, body });
      });
      await page.context().grantPermissions(["local-network-access"]);
      await page.goto(shop.origin);
      await whenReady(userOf(page));
      await meetBugs(shop, userOf(page));
      await page.evaluate(() => navscope.open());
      await expect.poll(() => page.evaluate(readPanel, "findings")).toEqual(plantedBugs(shop));
    });

    test("a seeded walk raises no alarm", longOnly(name === "react-router"), async ({ page }) => {
      const navscope = await attach(page);
      await page.goto(shop.origin);
      await whenReady(userOf(page));
      // The planted bugs are left out, and so is what would make the same entry twice.
      const skipped = "^$|Offers|Orders|Find|Send|Filters|Close|Sort|Next.js|In a moment|Toggle|Menu";
      const taken = await walkAtRandom(navscope, { seed: name.length, steps: sized(25, 80), skipped });
      expect(taken.filter((step) => step === -1).length).toBeGreaterThan(2);
      expect((await navscope.findings({ severity: "warning" })).map(({ message }) => message)).toEqual([]);
    });

    if (!production && HOT.includes(name)) {
      test("after each of three hot reloads, a call has the line that it had then", async ({ page }) => {
        const navscope = await attach(page);
        await page.goto(`${shop.origin}/products`);
        const expected = await moveCallThreeTimes(shop, page, () => navscope.session());
        for (const source of [navscope, await navscope.session()]) {
          const calls = (await navigations(source)).filter(({ cause }) => cause.element?.name?.startsWith("Open item"));
          expect(calls.filter(({ type }) => type === "push").map((call) => call.source?.line)).toEqual(expected);
        }
      });
    }

    if (!sized(false, !production)) return;

    test("the panel gives the same results on a slow server", async ({ open, using }) => {
      const proxy = await using(serveSlowly(shop.origin));
      await inPanel(await open("chromium", proxy.origin), () => (proxy.delay = SLOW_MS));
    });

    test("so does the fixture, and a quick session replays there", async ({ page, using }) => {
      const proxy = await using(serveSlowly(shop.origin));
      const quick = await attach(await page.context().newPage());
      await quick.page.goto(proxy.origin);
      await useNormally(shop, userOf(quick.page), fixtureSurface(quick));
      const file = await quick.session();
      await quick.page.close();

      proxy.delay = SLOW_MS;
      const navscope = await attach(page);
      const replayed = attach(await page.context().newPage()).then((other) => other.replay(file, { allowPost: true }));
      replayed.catch(() => {});
      await page.goto(proxy.origin);
      await wholeJourney(userOf(page), fixtureSurface(navscope));
      expect(await replayed).toMatchObject({ notes: [] });
    });
  });
}
