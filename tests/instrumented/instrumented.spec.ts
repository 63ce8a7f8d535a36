import { expect, test } from "@playwright/test";
import { readFileSync } from "node:fs";
import { AS_A_USER_HAS_IT } from "../../node/tab/launch-options.ts";
import { DRAFTS } from "../../session/limits.ts";
import { Model } from "../../session/model/model.ts";
import { requireBrowser } from "../support/browsers.ts";
import { serveInstrumented } from "./site.ts";

let site;
test.beforeAll(async () => {
  site = await serveInstrumented({
    "/framed": `<iframe src="/inner"></iframe>`,
    "/form": `<form action="/sent"><input name="who"><input name="pin" type="password"><input name="number"><button>Go</button></form>`,
  });
});
test.afterAll(() => site.close());

const eventsOf = async (page) => (await page.evaluate(() => navscope.session({ redact: false }))).events;
const logOf = async (page) => navigationsOf(await eventsOf(page));
const navigationsOf = (events) =>
  new Model(events).navigations.map(
    ({ frame, type, url }) => `${frame === "top" ? "" : "frame "}${type} ${new URL(url).pathname}`,
  );

test("the session has same-origin frames, and goes on across page loads", async ({ page }) => {
  await page.goto(`${site.origin}/framed`);
  await page.frames()[1].evaluate(() => history.pushState(null, "", "/inner-2"));
  await page.goto(`${site.origin}/next`);
  await page.reload();
  expect(await logOf(page)).toEqual([
    "push /framed",
    "frame replace /inner",
    "frame push /inner-2",
    "push /next",
    "reload /next",
  ]);
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

test("a page that returns from the back/forward cache has the events of the page that it replaced", async ({
  playwright,
}) => {
  const browser = await playwright.chromium.launch({ ...AS_A_USER_HAS_IT, executablePath: requireBrowser("chromium") });
  const page = await browser.newPage();
  // Playwright loses track of a restored page. Plain CDP does not.
  const cdp = await page.context().newCDPSession(page);
  const run = async (expression) =>
    (await cdp.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true })).result.value;
  const reach = (path) => expect.poll(() => run("location.pathname").catch(() => "")).toBe(path);
  try {
    await page.goto(`${site.origin}/a`);
    await run(`window.neverReloaded = true`);
    await page.goto(`${site.origin}/b`);
    await run(`history.replaceState(null, "", "/b-2"); history.back()`);
    await reach("/a");
    await run(`history.replaceState(null, "", "/a-2"); history.forward()`);
    await reach("/b-2");
    await run(`history.replaceState(null, "", "/b-3"); history.back()`);
    await reach("/a-2");
    expect(await run("neverReloaded")).toBe(true);
    const { events } = await run("navscope.session({ redact: false })");
    expect(events.filter(({ type }) => type === "gap")).toEqual([]);
    expect(navigationsOf(events)).toEqual([
      "push /a",
      "push /b",
      "replace /b-2",
      "traverse /a",
      "replace /a-2",
      "traverse /b-2",
      "replace /b-3",
      "traverse /a-2",
    ]);
  } finally {
    await browser.close();
  }
});

test("events that nobody has read keep their order and their stacks, also past the limit on those", async ({
  page,
}) => {
  await page.goto(site.origin);
  const count = DRAFTS + 200;
  await page.evaluate(function updateOften(times) {
    for (let step = 0; step < times; step++) navigation.updateCurrentEntry({ state: step });
  }, count);
  const changes = (await eventsOf(page)).filter(({ type }) => type === "currententrychange");
  expect(changes.map(({ entry }) => entry.state)).toEqual(Array.from({ length: count }, (_, step) => step));
  expect(changes.filter(({ stack }) => !stack.includes("updateOften"))).toEqual([]);
});

test("goTo and rollBack act, reject with the reason, and reach subscribers", async ({ page }) => {
  await page.goto(site.origin);
  const result = await page.evaluate(async () => {
    const seen = [];
    const stop = navscope.subscribe(({ type }) => seen.push(type));
    const { key } = navigation.currentEntry;
    history.pushState(null, "", "/next");
    await navscope.goTo(key);
    const paths = [location.pathname];
    stop();
    await navscope.rollBack();
    return {
      paths: [...paths, location.pathname],
      traversals: seen.filter((type) => type === "call").length,
      refusal: await navscope.goTo("nope").catch(({ message }) => message),
    };
  });
  expect(result).toEqual({
    paths: ["/", "/next"],
    traversals: 1,
    refusal: expect.stringContaining("That entry is gone"),
  });
});

test("a long session keeps to its share of sessionStorage, and says what it dropped", async ({ page }) => {
  await page.addInitScript(() => (window.stored = sessionStorage.getItem("navscope:session")?.length));
  await page.goto(site.origin);
  await page.evaluate(() => {
    for (let step = 0; step < 100; step++) history.replaceState("x".repeat(step === 99 ? 1e6 : 5000), "", `/${step}`);
  });
  await page.reload();
  expect(await page.evaluate(() => window.stored)).toBeLessThanOrEqual(250_000);
  expect((await eventsOf(page))[0]).toMatchObject({ type: "gap", reason: "limit" });
  expect((await logOf(page)).slice(-3)).toEqual(["replace /98", "replace /99", "reload /99"]);
});

for (const version of [1, 2, 3]) {
  test(`a session stored in format ${version} is carried on`, async ({ page }) => {
    const stored = readFileSync(new URL(`../fixtures/instrumented-v${version}.json`, import.meta.url), "utf8");
    await page.addInitScript((text) => sessionStorage.setItem("navscope:session", text), stored);
    await page.goto(site.origin);
    const { events } = JSON.parse(stored);
    expect((await eventsOf(page)).slice(0, events.length)).toEqual(events);
  });
}

test("password and card fields are never recorded, even in a GET form's URL or on the page that it loads", async ({
  page,
}) => {
  await page.goto(`${site.origin}/form`);
  await page.fill("[name=who]", "ada");
  await page.fill("[name=pin]", "hunter2");
  await page.fill("[name=number]", "4242424242424242");
  await page.click("button");
  await page.waitForURL(/sent/);
  const text = JSON.stringify(await eventsOf(page));
  expect(text).toContain("who=ada");
  expect(text).not.toMatch(/hunter2|42424242/);
});

test("the drawer is loaded only when asked for, is shielded from the page's styles and adds nothing to its history", async ({
  page,
}) => {
  const loaded = [];
  page.on("request", (request) => loaded.push(new URL(request.url()).pathname));
  await page.goto(site.origin);
  await page.evaluate(() => history.pushState(null, "", "/before"));
  expect(loaded).not.toContain("/lib/drawer.js");
  const before = await page.evaluate(() => history.length);

  await page.evaluate(() => Promise.all([navscope.open(), navscope.open()]));
  const row = page.locator(".row.navigation").filter({ hasText: "/before" });
  await expect(row).toHaveCSS("font-size", "12px");
  await expect(row).toHaveCSS("color", "rgb(31, 31, 31)");
  await page.getByRole("button", { name: "Go to /", exact: true }).click();
  await expect(page).toHaveURL(`${site.origin}/`);
  expect(await page.evaluate(() => history.length)).toBe(before);
  expect((await eventsOf(page)).filter(({ type }) => type === "click")).toEqual([]);

  const height = async () => (await page.locator(".drawer").boundingBox()).height;
  const was = await height();
  await page.getByRole("separator", { name: "Height of Navscope" }).press("ArrowUp");
  expect(await height()).toBeGreaterThan(was);
  await page.getByRole("button", { name: "Close Navscope" }).click();
  await expect(page.locator(".panel")).toBeHidden();
});
