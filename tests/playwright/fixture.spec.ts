import { test as plain } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { stripVTControlCharacters } from "node:util";
import { attach, expect, test as base } from "navscope/playwright";
import { events, frames, navigations } from "navscope/session";
import { projectRoot } from "../support/command.ts";
import { servePages } from "../support/pages.ts";

/** Intercepts every navigation. One to /held waits for `release()`, and one to /broken fails. */
const APP = `<script>navigation.addEventListener("navigate", (event) => event.destination.url.includes("/load") || event.intercept({
  async handler() {
    if (location.pathname === "/held") await new Promise((resolve) => (window.release = resolve));
    if (location.pathname === "/broken") throw new Error("It broke");
    document.title = location.pathname;
  } }))</script>`;

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const pages = { "*": APP, "/load-nothing": { status: 204 } };
    const server = await servePages(pages);
    pages["/framed"] = `${APP}<iframe src="${server.otherOrigin}/inner"></iframe>`;
    await use(server);
    await server.close();
  },
  baseURL: ({ site }, use) => use(site.origin),
});

const go = (frame, url, state) =>
  frame.evaluate(
    ([to, value]) => void navigation.navigate(to, { state: value }).finished.catch(() => {}),
    [url, state],
  );
const failure = async (promise) =>
  stripVTControlCharacters(
    (
      await promise.then(
        () => ({ message: "It passed." }),
        (error) => error,
      )
    ).message,
  );
const soon = { timeout: 100 };

test("entries, goTo and rollBack work across page loads and in a frame of another site", async ({ page, navscope }) => {
  await page.goto("/load-first");
  await page.goto("/framed");
  const inner = page.frames()[1];
  await go(page, "/a", { n: 1 });
  await go(inner, "/inner-b");
  await navscope.settled();
  expect((await navscope.entries()).at(-1)).toMatchObject({ path: "/a", index: 2, current: true, state: { n: 1 } });
  await expect(inner).toHaveEntries(["/inner", "/inner-b"]);

  await navscope.rollBack();
  await expect(inner).toHaveEntries(["/inner", "/inner-b"], { current: 0 });
  await navscope.goTo("/framed");
  expect(await page.title()).toBe("/framed");
  await navscope.goTo((await navscope.entries())[0].key);
  expect(page.url()).toMatch(/\/load-first$/);
  expect(await failure(navscope.goTo("/absent"))).toBe(
    "There is no entry /absent. The entries are: /load-first, /framed, /a",
  );
});

test("settled waits for a navigation in any frame, and not for a load that came to nothing", async ({
  page,
  navscope,
}) => {
  await page.goto("/framed");
  await go(page, "/load-nothing");
  await navscope.settled();
  const inner = page.frames()[1];
  await go(inner, "/held");
  expect(await failure(navscope.settled(soon))).toMatch(
    /did not settle in 100 ms\. Still in flight: http:\/\/127.*\/held$/,
  );
  const settled = navscope.settled();
  await inner.evaluate(() => release());
  await settled;
  await go(inner, "/held");
  await page.evaluate(() => document.querySelector("iframe").remove());
  await navscope.settled();
});

test("matchers retry until they hold", async ({ page, navscope }) => {
  await page.goto("/");
  const assertions = Promise.all([
    expect(page).toHaveEntries(["/", /^\/b\?/]),
    expect(navscope).toHaveNavigated({ url: "/b?q=a b", from: "/", type: "push" }),
    expect(page).toHaveEntryState({ ids: expect.arrayContaining([2]) }),
  ]);
  await expect(page).not.toHaveNavigated(/\/b/);
  await go(page, "/b?q=a b", { ids: [1, 2] });
  await assertions;
  await page.evaluate(() => history.replaceState(new Set([1]), ""));
  await expect(page).toHaveEntryState(new Set([1]), { of: "history" });
  await expect(page).toHaveNoFindings();
});

test("a matcher that fails explains how", async ({ page }) => {
  await page.goto("/");
  await go(page, "/a", { step: 1, name: "x" });
  expect(await failure(expect(page).toHaveEntries(["/", "/b"], soon))).toMatch(
    /toHaveEntries\(\) failed[^]*≠ ▸ \/b +▸ \/a\n\nLast navigations:[^]*push \/a +← script: navigation\.navigate/,
  );
  expect(await failure(expect(page).toHaveEntryState({ step: 2, name: "x" }, soon))).toMatch(
    /getState\(\) of \/a:[^]*- +"step": 2,\n\+ +"step": 1,/,
  );
  await go(page, "/broken");
  expect(await failure(expect(page).toHaveNavigated("/broken", soon))).toMatch(/push \/broken \(error\) +← .*It broke/);
  expect(await failure(expect(page).toHaveNoFindings(soon))).toMatch(/failed-navigation[^]*Fix: /);
  await expect(page).toHaveNoFindings({ ignore: ["failed-navigation"] });
  expect(await failure(expect(page).toHaveNoFindings({ ignore: ["typo"] }))).toContain('There is no rule "typo"');
  expect(await failure(expect("/a").toHaveEntries([]))).toContain("takes a page or a frame that is recorded");
});

test("navscope/session follows the fixture live, with all frames merged in order", async ({ page, navscope }) => {
  await page.goto("/framed");
  const outcomes = [];
  const loop = (async () => {
    for await (const one of navigations(navscope).settled()) {
      outcomes.push(`${one.status} ${new URL((one.value ?? one.reason.navigation).url).pathname}`);
    }
  })();
  await go(page.frames()[1], "/broken");
  await navscope.settled();
  await go(page, "/a");
  await navscope.settled();
  expect((await frames(navscope)).map(({ path }) => path)).toEqual([[], [0]]);
  expect(await events(navscope)).toEqual((await navscope.session()).events);
  await page.close();
  await loop;
  expect(outcomes).toEqual(["fulfilled /framed", "fulfilled /inner", "rejected /broken", "fulfilled /a"]);
});

plain(
  "attach records a plain context with its popups, and brings the polyfill where the API is missing",
  async ({ context }) => {
    const server = await servePages({ "*": APP });
    await context.addInitScript(() => {
      for (const name of Object.getOwnPropertyNames(window))
        if (/^navigation$|^Navigat(ion|eEvent)/.test(name)) delete window[name];
    });
    const navscope = await attach(context);
    const page = await context.newPage();
    await page.goto(server.origin);
    const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void open("/popup"))]);
    await popup.waitForURL("**/popup");
    await go(popup, "/deeper");
    await expect(navscope.of(popup)).toHaveEntries(["/popup", "/deeper"]);
    await expect(navscope).toHaveEntries(["/"]);
    expect((await frames(navscope))[0].api).toBe("polyfill");
    await server.close();
  },
);

plain("the page's own navscope gives and downloads a redacted session, unseen by the app", async ({ page }) => {
  const server = await servePages({ "*": APP });
  await page.addInitScript({ path: `${projectRoot}dist/instrumented.js` });
  await page.goto(`${server.origin}/?token=hunter2hunter2`);
  const read = (options) => page.evaluate(async (given) => JSON.stringify(await navscope.session(given)), options);
  expect(await read({ redact: false })).toContain("hunter2hunter2");
  expect(await read()).toContain("token=__redacted_1__");

  const [download, result] = await Promise.all([
    page.waitForEvent("download"),
    page.evaluate(() => navscope.download()),
  ]);
  expect(result).toEqual({ redacted: 1 });
  expect(download.suggestedFilename()).toMatch(/\.navscope\.json$/);
  expect((await navigations(await readFile(await download.path()))).map(({ url }) => url)).toEqual([
    `${server.origin}/?token=__redacted_1__`,
  ]);
  expect(await navigations(await read())).toHaveLength(1);
  await server.close();
});

test.describe("with JavaScript off", () => {
  test.use({ javaScriptEnabled: false });

  test("no matcher passes on the empty log, and each says why", async ({ page }) => {
    await page.goto("/load-first");
    for (const assertion of [
      () => expect(page).not.toHaveNavigated("/load-first", soon),
      () => expect(page).not.toHaveEntries(["/load-first"], soon),
      () => expect(page).toHaveEntryState(undefined, soon),
      () => expect(page).toHaveNoFindings(soon),
    ])
      expect(await failure(assertion())).toMatch(/nothing was recorded at .*load-first.*javaScriptEnabled/);
  });
});

test("a page load keeps its line when the script that asked for it runs on until the next page has come", async ({
  page,
  navscope,
}) => {
  const server = await servePages({
    "/": `<button onclick="setTimeout(leave)">Leave</button><script src="/app.js"></script>`,
    "/app.js": `function leave() {\nlocation.href = "/next";\nfor (const end = Date.now() + 500; Date.now() < end; ); }`,
    "/next": "<h1>Next</h1>",
  });
  try {
    await page.goto(server.origin);
    await page.getByRole("button").click();
    await page.waitForURL("**/next");
    const { events: recorded } = await navscope.session();
    expect(recorded.filter(({ type }) => type === "navigate")).toMatchObject([
      { stack: expect.stringContaining("/app.js:2:") },
    ]);
  } finally {
    await server.close();
  }
});
