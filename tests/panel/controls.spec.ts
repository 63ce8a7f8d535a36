import { serveShop } from "../../examples/shop/serve.ts";
import { expect, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const push = (page, path, state = null) =>
  page.evaluate(([url, value]) => history.pushState(value, "", url), [path, state]);

test("the log can be filtered, paused, cleared and told not to be preserved", async ({ inspect, using }) => {
  const { page, panel, rows, entries, button } = await inspect((await using(servePages())).origin);
  const urls = async () => (await rows()).map(({ url }) => url);
  await push(page, "/one", { colour: "Teal" });
  await push(page, "/two");

  for (const [text, expected] of [
    ["two", ["/two"]],
    ["teal", ["/one"]],
    ["pushstate -two", ["/one"]],
    ["", ["/", "/one", "/two"]],
  ]) {
    await panel.getByLabel("Filter", { exact: true }).fill(text);
    await expect.poll(urls).toEqual(expected);
  }

  await button("Pause recording").click();
  await push(page, "/unseen");
  await expect.poll(entries).toContain("[/unseen]");
  await button("Resume recording").click();
  await push(page, "/three");
  await expect.poll(urls).toEqual(["/", "/one", "/two", "/three"]);
  // The push is three, and the page may have been read and come to rest meanwhile.
  await expect(panel.locator(".gap")).toContainText(/\b[3-7] events not recorded while paused/);

  await button("Clear log").click();
  await expect(panel.getByText("No navigations yet")).toBeVisible();
  expect(await entries()).toEqual(["/", "/one", "/two", "/unseen", "[/three]"]);

  await push(page, "/four");
  await panel.getByLabel("Preserve log").uncheck();
  await page.reload();
  await expect.poll(rows).toMatchObject([{ type: "reload", url: "/four" }]);
  await panel.getByLabel("Preserve log").check();
});

test("the keyboard alone can navigate, edit a state, replay and go to an entry", async ({ inspect, using }) => {
  const { page, panel, devtools, details, status, button, entries } = await inspect((await using(serveShop())).origin);
  const keys = async (...names) => {
    for (const name of names) await devtools.keyboard.press(name);
  };
  const address = panel.getByLabel("Navigate to URL");
  await address.fill("javascript:alert(1)");
  await keys("Enter");
  await expect(status).toContainText("failed. Navscope does not open javascript: URLs.");
  await address.fill("/products");
  await keys("Enter");
  await expect(page.locator("h1")).toHaveText("Products");
  await expect.poll(entries).toEqual(["/", "[/products]"]);

  await panel.locator(".entry.current .entry-main").press("Enter");
  await button("Edit getState()").press("Enter");
  const editor = details.getByLabel("getState() as JSON", { exact: true });
  await editor.fill("{ oops");
  await keys("Control+Enter");
  await expect(details.getByRole("alert")).toContainText("not a valid state");
  await editor.fill('{ "compared": { "$": "set", "items": ["sextant"] } }');
  await keys("Control+Enter");
  await expect(page.getByText("Comparing sextant")).toBeVisible();
  await expect(editor).toBeHidden();

  await panel.locator(".entry.current .entry-main").focus();
  await keys("ArrowUp", "Tab", "Enter");
  await expect(page.locator("h1")).toHaveText("Home");

  await panel.getByRole("treegrid").focus();
  await keys("Home", "ArrowDown");
  await expect(details.getByRole("heading").first()).toHaveText("push /products");
  await keys("ArrowLeft");
  await expect(panel.locator(".row.event")).toHaveCount(0);
  await keys("Tab", "Enter");
  await expect(status).toHaveText("Replay /products: done.");
  await expect.poll(entries).toEqual(["/", "[/products]"]);

  const tabs = await panel.getByRole("tab").allTextContents();
  await panel.getByRole("tab", { name: "Log" }).focus();
  await keys(...Array.from({ length: tabs.indexOf("Map") }, () => "ArrowRight"));
  await panel.locator(".step.current").focus();
  await keys("ArrowLeft", "Enter");
  await expect(page.locator("h1")).toHaveText("Home");
});

test("a POST is replayed only after the user has agreed", async ({ inspect, using }) => {
  const { page, status, button, rows } = await inspect(`${(await using(serveShop())).origin}/contact`);
  await page.getByLabel("Message").fill("ahoy");
  await page.getByRole("button", { name: "Send" }).click();
  await page.getByRole("link", { name: "Home" }).click();
  await page.evaluate(() =>
    navigation.addEventListener("navigate", ({ formData }) => (window.sent = formData?.get("message"))),
  );
  await button("Replay /thanks").click();
  await expect(status).toContainText("will send its POST again");
  await expect(page.locator("h1")).toHaveText("Home");
  await button("Send it").click();
  await expect(page.locator("h1")).toHaveText("Thank you");
  expect(await page.evaluate(() => window.sent)).toBe("ahoy");
  await expect.poll(async () => (await rows()).at(-1).cause).toBe("Navscope: Replay");
});

test("a URL, a state and a navigation can be copied", async ({ inspect, using }) => {
  const { origin } = await using(servePages());
  const { page, panel, row, button } = await inspect(origin);
  await push(page, "/copied", { n: 1 });
  await row("/copied").click();
  await panel.evaluate(() =>
    addEventListener("copy", (event) => (window.copied = event.clipboardData.getData("text/plain"))),
  );
  const copy = async (name) => (await button(name).click(), panel.evaluate(() => window.copied));
  expect(await copy("Copy URL")).toBe(`${origin}/copied`);
  expect(JSON.parse(await copy("Copy history.state as JSON"))).toEqual({ n: 1 });
  expect(JSON.parse(await copy("Copy as JSON"))).toMatchObject({
    type: "push",
    outcome: "success",
    to: { historyState: { n: 1 } },
  });
});

test("the panel says when a tab is blank or out of extensions' reach, and recovers on a site", async ({
  inspect,
  using,
}) => {
  const { page, panel, entries, button } = await inspect("about:blank");
  await expect(panel.getByRole("alert")).toContainText("Open a site");
  await page.goto("chrome://version");
  await expect(panel.getByRole("alert")).toContainText("Extensions cannot touch this page");
  await expect(button("Roll back")).toBeDisabled();
  await page.goto((await using(servePages())).origin);
  await expect.poll(entries).toEqual(["[/]"]);
  await expect(panel.getByRole("alert")).toHaveCount(0);
});
