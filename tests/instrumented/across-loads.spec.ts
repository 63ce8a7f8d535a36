import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { launchWithCache } from "../views/cases.ts";
import { serveInstrumented } from "./site.ts";

const PUSHES = `<button onclick="history.pushState(null, '', '?n=' + history.length)">Push</button> <a href="/two">Next</a>`;
const TWICE = `<button onclick="localStorage.fixed || history.pushState(null, '', location.href)">Refresh</button>`;

let site;
test.beforeAll(async () => {
  site = await serveInstrumented({
    "/one": `<h1>One</h1>${PUSHES}<script>document.addEventListener("keydown", (event) => event.key === "/" && event.preventDefault(), true)</script>`,
    "/two": `<h1>Two</h1>${PUSHES}`,
    "/twice": `<h1>Twice</h1>${TWICE}`,
    "/long": `<h1>Long</h1><p style="height: 3000px"></p><p>The end</p>`,
    "/deaf": `<h1>Shop front</h1><button onclick="history.pushState(null, '', '/basket'); this.previousSibling.textContent = 'Your basket'">Basket</button>`,
    "/moved": `<script>location.replace("/two")</script>`,
  });
});
test.afterAll(() => site.close());

const buttonOf = (page, name) => page.getByRole("button", { name, exact: true });
const noticeOf = (page) => page.locator(".notice [role=status]");
const rowsOf = (page) => page.getByRole("button", { name: /^Replay / });

async function open(page, path) {
  await page.goto(site.origin + path);
  await page.evaluate(() => navscope.open());
}

for (const isCached of [false, true]) {
  test(`a roll back goes on across a page load, and says so, ${isCached ? "with" : "without"} the back/forward cache`, async ({
    page: shared,
  }) => {
    const browser = isCached && (await launchWithCache());
    const page = browser ? await browser.newPage() : shared;
    const inPage = (work, input) =>
      page
        .context()
        .newCDPSession(page)
        .then((cdp) =>
          cdp.send("Runtime.evaluate", { expression: `(${work})(${JSON.stringify(input)})`, returnByValue: true }),
        )
        .then(({ result }) => result.value, String);
    await open(page, "/one");
    for (let count = 0; count < 3; count++) await buttonOf(page, "Push").click();
    await page.getByRole("link", { name: "Next" }).click();
    await page.locator(".row.navigation").getByText("/one?n=2").first().click();
    await buttonOf(page, "Roll back to here").click({ noWaitAfter: true });
    const read = () => [
      location.search,
      Array.from(document.querySelectorAll("*"), (one) => one.shadowRoot?.querySelector(".notice")?.textContent).join(
        "",
      ),
    ];
    await expect.poll(() => inPage(read)).toEqual(["?n=2", expect.stringContaining("Roll back to /one?n=2: done.")]);
    if (browser) await browser.close();
  });
}

test("Clear log and Pause outlast a page load", async ({ page }) => {
  await open(page, "/one");
  await buttonOf(page, "Push").click();
  await buttonOf(page, "Clear log").click();
  await page.getByRole("link", { name: "Next" }).click();
  await expect(rowsOf(page)).toHaveCount(1);
  await buttonOf(page, "Pause recording").click();
  await page.reload();
  await expect(buttonOf(page, "Resume recording")).toBeVisible();
  await buttonOf(page, "Push").click();
  await expect(rowsOf(page)).toHaveCount(1);
});

test("a typed URL that redirects is not done, and the page takes no key from the drawer", async ({ page }) => {
  await open(page, "/one");
  await page.getByLabel("Filter").pressSequentially("/a/b");
  await expect(page.getByLabel("Filter")).toHaveValue("/a/b");
  await page.getByLabel("Navigate to URL").fill("/moved");
  await page.keyboard.press("Enter");
  await expect(noticeOf(page)).toHaveText("Navigate to /moved failed. The app redirected it to /two.");
});

test("Verify tells a bug that stays from a fix, a rule filters the log, and its mute holds in another tab", async ({
  page,
  context,
}) => {
  await open(page, "/twice");
  await buttonOf(page, "Refresh").click();
  await page.getByLabel("Filter").fill("duplicate-entry");
  await expect(rowsOf(page)).toHaveCount(1);
  await page.getByRole("tab", { name: "Findings" }).click();
  await page.locator(".finding").getByRole("button", { name: "duplicate-entry", exact: true }).click();
  await expect(page.getByRole("region", { name: "About duplicate-entry" })).toContainText(
    /Wrong[^]*pushState[^]*Right/,
  );
  await buttonOf(page, "Verify").click();
  await expect(noticeOf(page)).toContainText("the bug is still there");
  await page.evaluate(() => (localStorage.fixed = true));
  await buttonOf(page, "Verify").click();
  await expect(noticeOf(page)).toContainText("Verify: fixed.");

  await buttonOf(page, "Mute duplicate-entry").click();
  const other = await context.newPage();
  await open(other, "/twice");
  await other.getByRole("tab", { name: "Findings" }).click();
  await expect(buttonOf(other, "Unmute duplicate-entry")).toBeVisible();
});

test("a navigation is a span in a track of the Performance panel, with its cause", async ({ page, browser }) => {
  await open(page, "/one");
  await page.evaluate(
    () =>
      (console.timeStamp = new Proxy(console.timeStamp, {
        apply: (...call) => (Reflect.apply(...call), (window.stamped = call[2][0])),
      })),
  );
  await browser.startTracing(page, { categories: ["devtools.timeline"] });
  await buttonOf(page, "Push").click();
  await page.waitForFunction(() => window.stamped?.startsWith("push /one?n="));
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  expect(traceEvents.map(({ args }) => args?.data)).toContainEqual(
    expect.objectContaining({
      track: "Navigations",
      trackGroup: "Navscope",
      message: expect.stringMatching(/^push \/one\?n=2 ← .*Push/),
    }),
  );
});

test("an earlier entry keeps its state over a reload, and Roll back undoes an edit of one of two states", async ({
  page,
}) => {
  await open(page, "/one");
  await page.evaluate(() => {
    history.pushState({ step: "first" }, "", "?a");
    history.pushState({ step: "second" }, "", "?b");
  });
  await page.reload();
  await page.evaluate(() => navigation.updateCurrentEntry({ state: { kept: true } }));
  await page.locator(".entry").getByText("/one?a").click();
  await expect(page.getByRole("region", { name: "history.state" })).toContainText("first");

  await page.locator(".entry").getByText("/one?b").click();
  await buttonOf(page, "Edit history.state").click();
  await page.getByRole("textbox", { name: "history.state as JSON" }).fill('{ "step": "edited" }');
  await page.keyboard.press("Control+Enter");
  await expect(buttonOf(page, "Edit history.state")).toBeFocused();
  const states = () => page.evaluate(() => [history.state, navigation.currentEntry.getState()]);
  expect(await states()).toEqual([{ step: "edited" }, { kept: true }]);
  await buttonOf(page, "Roll back").click();
  await expect(noticeOf(page)).toContainText(/Roll back.*: done/);
  expect(await states()).toEqual([{ step: "second" }, { kept: true }]);
});

test("to go to a page that does not render is not done, also a second time", async ({ page }) => {
  await open(page, "/deaf");
  await buttonOf(page, "Basket").click();
  await buttonOf(page, "Go to /deaf").click();
  await expect(noticeOf(page)).toContainText("The app did not render it");
  const again = await page.evaluate(() => navscope.goTo(navigation.currentEntry.key));
  expect(again).toContain("The app did not render it");
});

test("the open drawer leaves the page's end in reach, and exports an HTML report", async ({ page }) => {
  await open(page, "/long");
  await page.mouse.wheel(0, 9000);
  const { y: top } = await page.getByRole("separator", { name: "Height of Navscope" }).boundingBox();
  await expect.poll(async () => (await page.getByText("The end").boundingBox()).y).toBeLessThan(top);
  await buttonOf(page, "Export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: /^HTML/ }).click(),
  ]);
  await download.saveAs(test.info().outputPath("report.html"));
  await page.goto(pathToFileURL(test.info().outputPath("report.html")).href);
  await expect(page.locator(".entry").getByText("/long")).toBeVisible();
});

test("pruned branches share rows, those without one are counted, and the timeline's rows follow its axis", async ({
  page,
}) => {
  await open(page, "/one");
  await page.evaluate(async () => {
    for (let step = 0; step < 24; step++) {
      history.pushState(null, "", `?lost=${step}`);
      await navigation.back().finished;
      history.pushState(null, "", `?kept=${step}`);
      if (step >= 10) await navigation.back().finished;
    }
  });
  await page.getByRole("tab", { name: "Timeline" }).click();
  await page.getByRole("slider", { name: "Moment" }).focus();
  for (let count = 0; count < 90; count++) await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".row.navigation").getByText("?lost=0").first()).toBeInViewport();
  await page.keyboard.press("End");

  await page.getByRole("tab", { name: "Map" }).click();
  await expect(page.getByText("19 more pruned steps are only in the log.")).toBeVisible();
  const tops = await page.locator(".cell.pruned").evaluateAll((cells) => cells.map(({ offsetTop }) => offsetTop));
  expect([tops.length, new Set(tops).size]).toEqual([18, 8]);
  await page.locator(".step.current").focus();
  for (let count = 0; count < 15; count++) await page.keyboard.press("ArrowDown");
  await expect.poll(() => page.locator(".map").evaluate((map) => map.parentElement.scrollTop)).toBeGreaterThan(20);
});
