import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { diagnose } from "../../session/findings/index.ts";
import { routerApps, serveRouterApp } from "../support/router-apps.ts";
import { longOnly, sized } from "../support/size.ts";
import { apis, findingsOf, record, sessionOf, stage } from "./stage.ts";

const STEPS = sized(70, 500);
const HUMAN_PAUSE_MS = 700;

/** Resolves once the page has a heading, and has recorded nothing for longer than its slowest loader takes. */
function settled() {
  return new Promise((resolve) => {
    let timer;
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(() => (document.querySelector("h1") ? resolve(stop()) : wait()), 45);
    };
    const stop = navscope.subscribe(wait);
    wait();
  });
}

function controls() {
  const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
  const describe = (element) => ({ text: element.textContent, at: centre(element.getBoundingClientRect()) });
  const find = (selector) => Array.from(document.querySelectorAll(selector), describe);
  const own = find("main :is(a, button, [type=checkbox])");
  // The page's own controls get as many turns as the six links above it.
  return [...find("nav a"), ...own, ...own, ...own].filter(({ text }) => text !== "Go back" || navigation.canGoBack);
}

/** Gives the time at which each step began. */
async function walk(page, seed) {
  const starts = [];
  for (const [step, roll] of fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: STEPS }).entries()) {
    await page.evaluate(settled);
    starts.push(Date.now());
    const delta = [-1, -1, -1, -1, 1, 1, -2, 2][roll % 24];
    if (delta) {
      await stage(page).go(delta);
      continue;
    }
    const all = await page.evaluate(controls);
    const { text, at } = all[Math.floor(roll / 24) % all.length];
    // To search for the same words twice is a bug of its own: see below.
    if (text === "Find") await page.getByLabel("Query").fill(`word${step}`);
    await page.mouse.click(...at);
  }
  await page.evaluate(settled);
  return starts;
}

/** The same log, had the user paused before each step. */
function atHumanPace(events, starts) {
  const shift = (time) => time && time + starts.findLastIndex((start) => start <= time) * HUMAN_PAUSE_MS;
  return events.map((event) => ({ ...event, time: shift(event.time), pressedAt: shift(event.pressedAt) }));
}

const alarms = (events) =>
  diagnose(events).flatMap(({ severity, rule, message }) => (severity === "info" ? [] : `${rule}: ${message}`));

for (const [index, app] of routerApps.entries()) {
  for (const api of sized([apis[index % 2]], apis)) {
    test(`ordinary use of ${app} raises no alarm (${api}) @long`, longOnly(index % 2 === 1), async ({ page }) => {
      test.setTimeout(60_000 + STEPS * 1000);
      const server = await serveRouterApp(app);
      await record(page, api);
      await page.goto(server.origin);
      const starts = await walk(page, index * 10 + api.length);
      const { events } = await sessionOf(page);
      await server.close();

      const commits = events.filter(({ type }) => type === "currententrychange");
      expect(commits.filter(({ navigationType }) => navigationType === "traverse").length).toBeGreaterThan(STEPS / 12);
      expect(commits.filter(({ navigationType }) => navigationType === "push").length).toBeGreaterThan(STEPS / 6);
      expect(alarms(atHumanPace(events, starts))).toEqual([]);
      expect(alarms(events).filter((alarm) => !alarm.startsWith("history-flood"))).toEqual([]);
    });
  }
}

for (const app of ["react-router", "sveltekit"]) {
  test(
    `${app} really does push a duplicate when the same search is submitted twice`,
    longOnly(app === "sveltekit"),
    async ({ page }) => {
      const server = await serveRouterApp(app);
      await record(page);
      await page.goto(`${server.origin}/search`);
      for (const length of [2, 3]) {
        await page.getByLabel("Query").fill("rope");
        await page.getByRole("button", { name: "Find" }).click();
        await stage(page).until(`navigation.entries().length === ${length}`);
      }
      expect(await findingsOf(page)).toMatchObject([{ rule: "duplicate-entry", count: 1 }]);
      await server.close();
    },
  );
}
