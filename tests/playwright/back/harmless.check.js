import { expect, test as base } from "navscope/playwright";
import { fromHome, open } from "./steps.js";

/** As many suites have it: any console error fails the test. */
const test = base.extend({
  async page({ page }, use) {
    const errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await use(page);
    expect(errors).toEqual([]);
  },
});
test.use({ navscopeOptions: { testBack: { timeout: 240_000 }, failOnFindings: true } });

test.describe(() => {
  test.afterEach(async ({ page }) => {
    await expect(page.getByRole("heading")).toHaveText("About");
    expect(await page.evaluate(async () => (await fetch("/api/items/1", { method: "DELETE" })).status)).toBe(200);
  });
  test("cleans up", ({ page }) => fromHome(page, "/items/1", "/about"));
});

test("uses pages up", async ({ page, request }) => {
  await page.route("**/api/rates", (route) => route.fulfill({ json: { name: "Cheap" } }), { times: 1 });
  await fromHome(page, "/rates", "/about", "/", "/items/2", "/about", "/", "/basket");
  await request.delete("/api/items/2");
  await page.getByLabel("Voucher").fill("SPRING");
  await open(page, "/till");
  await page.getByRole("button").click();
  await expect(page.getByRole("heading")).toHaveText("Thanks");
});

test("sends a form", async ({ page, request }) => {
  await page.goto("/plain/once");
  await request.delete("/plain/once");
  await page.goto("/plain/delete");
  await page.goto("/plain/form");
  await page.getByRole("button").click();
  await page.getByRole("link").click();
  await page.waitForURL("/plain/next");
});

test("reads by POST", ({ page }) => fromHome(page, "/search", "/about"));

test("pauses the clock", async ({ page }) => {
  await page.clock.install({ time: 0 });
  await fromHome(page, "/slow", "/about");
  await page.clock.pauseAt(3_600_000);
});

test("opens a popup and closes its page", async ({ page }) => {
  await page.goto("/about");
  const [popup] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open("/"))]);
  await open(popup, "/about");
  await page.close();
});

test.describe(() => {
  test.use({ navscopeOptions: { testBack: { timeout: 2000 } } });
  test.afterEach(({ page }) => page.goto("/about"));
  test("leaves a page that never loads", async ({ page }) => {
    await page.goto("/plain/a");
    await page.goto("/plain/b");
    await page.route("**/plain/a", () => {});
  });
});

test.describe(() => {
  test.afterEach(({ page }) => expect(page).toHaveTitle("Sent"));
  test("sends what routes do not see", async ({ page }) => {
    await page.goto("/plain/a");
    await Promise.all([page.goto("/busy"), page.waitForResponse("/sent/timer")]);
  });
});

for (const [title, answer] of Object.entries({
  "has a mock that runs out": (answers) => answers.shift().name,
  "has a mock that asserts": (answers) => (expect(answers).toHaveLength(1), answers.shift().name),
  "has a mock that asserts softly": (answers) => (expect.soft(answers.splice(0)).toHaveLength(1), "Cheap"),
})) {
  test(title, async ({ page }) => {
    const answers = [{ name: "Cheap" }];
    await page.route("**/api/rates", (route) => route.fulfill({ json: { name: answer(answers) } }));
    await fromHome(page, "/rates", "/about");
  });
}

test("opts out", { tag: "@no-back" }, ({ page }) => fromHome(page, "/bug/deaf"));

test("is meant to fail", async ({ page }) => {
  test.fail();
  await fromHome(page, "/bug/deaf");
  expect(page.url()).toBe("elsewhere");
});
