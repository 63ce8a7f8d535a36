import { expect, test } from "@playwright/test";
import { AXE, findLayoutFaults, findViolations } from "../panel/looks.ts";
import { serveInstrumented } from "./site.ts";

const DIALOG = `<dialog style="transform: scale(1); overflow: hidden"><button onclick="this.parentNode.close()">Done</button></dialog>`;
const SHOW_BUTTON = `<script>navscope.showButton()</script>`;
const HELPED = `function go(url) {
  history.pushState(null, "", url);
}
function guard() {
  go("/helped?login");
}
function route() {
  if (location.search === "?pay") guard();
}
document.querySelector("button").onclick = () => (go("/helped?pay"), route());
onpopstate = route;`;

let site;
test.beforeAll(async () => {
  site = await serveInstrumented({
    "/modal": `<h1>Modal</h1>${DIALOG}<p id="widget"><template shadowrootmode="open">${DIALOG}</template></p>${SHOW_BUTTON}`,
    "/helped": `<h1>Helped</h1><button>Pay</button><script src="/helped.js"></script>${SHOW_BUTTON}`,
    "/packed": `<h1>Packed</h1><button>Pay</button><script src="/assets/index-Ab12Cd34.js"></script>${SHOW_BUTTON}`,
    "/twice": `<h1>Twice</h1><script>history.pushState(null, "", location.href)</script>${SHOW_BUTTON}`,
    "/one": `<h1>One</h1><a href="/two">Next</a>${SHOW_BUTTON}`,
    "/two": `<h1>Two</h1><button onclick="history.pushState(null, '', localStorage.goes ?? '?saved')">Save</button>${SHOW_BUTTON}`,
    "/helped.js": HELPED,
    "/assets/index-Ab12Cd34.js": `${"void 0;".repeat(80)}document.querySelector("button").onclick=()=>history.pushState(()=>{},"");`,
  });
});
test.afterAll(() => site.close());

const launcherOf = (page) => page.getByRole("button", { name: /^Navscope: / });
const buttonOf = (page, name) => page.getByRole("button", { name, exact: true });

test("the drawer and its button work over the page's modal dialogs, which stay open and hear nothing of it", async ({
  page,
}) => {
  await page.goto(`${site.origin}/modal`);
  await expect(launcherOf(page)).toBeVisible();
  const [outer, inner] = [page.locator("body > dialog"), page.locator("#widget dialog")];
  await page.evaluate(() => addEventListener("click", () => (window.heard = true)));
  await outer.evaluate((dialog) => (history.pushState(null, "", "?open"), dialog.showModal()));
  await launcherOf(page).click();
  expect(await page.locator(".drawer").boundingBox()).toMatchObject({ x: 0, width: page.viewportSize().width });

  await inner.evaluate((dialog) => dialog.showModal());
  await buttonOf(page, "Export").click();
  await page.keyboard.press("Escape");
  await buttonOf(page, "Go to /modal").click();
  await expect(page).toHaveURL(/modal$/);
  await expect(page.locator("dialog:modal")).toHaveCount(2);
  expect(await page.evaluate(() => window.heard)).toBeUndefined();
  const { events } = await page.evaluate(() => navscope.session());
  expect(events.filter(({ type }) => type === "click")).toEqual([]);

  await inner.evaluate((dialog) => dialog.close());
  await page.getByRole("tab", { name: "Map" }).click();
  await outer.evaluate((dialog) => dialog.remove());
  await buttonOf(page, "Close Navscope").click();
  await expect(page.locator("html > navscope-drawer")).toHaveCount(1);
});

test("the drawer replays a session across page loads in a window of its own, and tells a divergence", async ({
  page,
}) => {
  await page.goto(`${site.origin}/one`);
  await page.getByRole("link", { name: "Next" }).click();
  await buttonOf(page, "Save").click();
  await page.goBack();
  await page.goBack();
  await launcherOf(page).click();
  await page.getByRole("tab", { name: "Replay" }).click();
  const status = page.getByRole("status", { name: "Replay" });
  const play = async (name) => (await Promise.all([page.waitForEvent("popup"), buttonOf(page, name).click()]))[0];

  const first = await play("Play");
  await expect(status).toHaveText("The replay matches the recording.");
  await expect(page.locator(".replay-step[data-state=done]")).toHaveCount(5);
  expect(await first.evaluate(() => navigation.entries().map(({ url }) => url.split("/").at(-1)))).toEqual([
    "one",
    "two",
    "two?saved",
  ]);

  await page.evaluate(() => (localStorage.goes = "/elsewhere"));
  await play("Play");
  // The player first gives the recorded navigation its own 5 s, and more to a page that is loading.
  await expect(status).toHaveText("Diverged at step 3 of 5.", { timeout: 45_000 });
  expect(first.isClosed()).toBe(true);

  const last = await play("Step");
  await expect(status).toHaveText("Paused after step 1 of 5.");
  await last.close();
  await expect(page.locator("footer")).toContainText("its window was closed");
});

test("a finding leads with what the user met, and shows the frames around its line or how to get a line", async ({
  page,
}) => {
  await page.setViewportSize({ width: 420, height: 1400 });
  await page.goto(`${site.origin}/helped`);
  await buttonOf(page, "Pay").click();
  await page.goBack();
  await launcherOf(page).click();
  await page.getByRole("tab", { name: "Findings" }).click();
  const finding = page.locator(".finding", { hasText: "back-trap" });
  await expect(finding.getByRole("heading")).toContainText("Back from");
  await expect(finding.locator(".finding-line")).toHaveText("helped.js:5 in guard");
  await expect(finding.getByRole("group", { name: "Callers" })).toContainText(
    "via helped.js:2 in gocalled from helped.js:8 in route",
  );

  await page.goto(`${site.origin}/packed`);
  await buttonOf(page, "Pay").click();
  const packed = page.locator(".finding", { hasText: "unstorable-state" });
  await expect(packed).toContainText("set build.sourcemap to true");
  await expect(packed.locator("mark")).toHaveText("p");
  expect(await page.evaluate(findLayoutFaults)).toEqual([]);
});

test("a finding names the other rules that found the same bug", async ({ page }) => {
  await page.goto(`${site.origin}/twice`);
  await page.evaluate(() => navscope.open());
  await page.getByRole("tab", { name: "Findings" }).click();
  await expect(page.locator(".finding-title")).toHaveText(/duplicate-entry also skippable-entry/);
});

test("on a phone nothing in the drawer is cut off, and axe finds nothing in it", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${site.origin}/two`);
  await buttonOf(page, "Save").dblclick();
  await launcherOf(page).click();
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    expect.soft(await page.evaluate(findLayoutFaults), await tab.textContent()).toEqual([]);
  }
  await page.evaluate(AXE);
  expect(await page.evaluate(findViolations, "navscope-drawer")).toEqual([]);

  // The check itself can fail.
  await page.locator("#tab-log").evaluate((tab) => (tab.style.cssText = "min-width: 300px"));
  await page.locator(".panel-tools").evaluate((tools) => (tools.style.translate = "-60px"));
  expect((await page.evaluate(findLayoutFaults)).join()).toMatch(/cut at the side.*Replay.*lies over/s);
});
