import { serveShop } from "../../examples/shop/serve.ts";
import { expect, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

test("the map explains a Back that needs two presses, keeps pruned branches and goes to a step", async ({
  inspect,
  using,
}) => {
  const { page, panel, view } = await inspect(
    (await using(servePages({ "/": `<iframe src="/ad-1"></iframe>` }))).origin,
  );
  await page.evaluate(async () => {
    history.pushState(null, "", "/abandoned");
    await navigation.back().finished;
    history.pushState(null, "", "/article");
  });
  await view("Map");
  await expect(panel.locator(".cell.pruned")).toHaveText(["/abandoned"]);
  await page.frames()[1].evaluate(() => void (location.href = "/ad-2"));

  await expect(panel.locator(".map-summary")).toHaveText(
    /Back takes 2 presses to reach \/: 1 step moves only an iframe/,
  );
  await expect(panel.locator(".cell.current")).toHaveText(["/article", "/ad-2"]);
  await expect(panel.locator(".document")).toHaveCount(3);

  await panel.getByRole("button", { name: "Go to /article (step −1)" }).click();
  await expect(page.frameLocator("iframe").locator("h1")).toHaveText("/ad-1");
  await expect(panel.locator(".cell.current")).toHaveText(["/article", "/ad-1"]);
  await panel.getByRole("button", { name: "Go to / (step −1)" }).click();
  await expect(page).toHaveURL(/\d\/$/);
});

test("the timeline links aborts, filters by a drag and shows the entries of a past moment", async ({
  inspect,
  using,
}) => {
  const { page, panel, devtools, view, entries, button } = await inspect((await using(serveShop())).origin);
  const bars = panel.locator(".row.navigation");
  await page.evaluate(async () => {
    await navigation.navigate("/reports").finished;
    await navigation.navigate("/reports?again").committed;
    await navigation.navigate("/products").finished;
  });
  await view("Timeline");
  await expect(bars).toHaveCount(4);
  await expect(bars.last()).toContainText("aborts the one above");
  const widthOf = async (phase) => (await bars.nth(1).locator(phase).boundingBox()).width;
  expect(await widthOf(".handler")).toBeGreaterThan(await widthOf(".before"));

  const slow = await bars.nth(1).locator(".handler").boundingBox();
  for (const bar of await bars.all()) {
    const parts = await bar
      .locator(".phase")
      .evaluateAll((all) => all.map((part) => part.getBoundingClientRect().width));
    expect(parts.reduce((sum, part) => sum + part)).toBeGreaterThan(9);
  }

  const axis = panel.getByRole("slider", { name: "Moment" });
  await axis.press("ArrowLeft");
  await expect.poll(entries).toEqual(["/", "/reports", "[/reports?again]"]);
  const box = await axis.boundingBox();
  const y = box.y + 10;
  const during = slow.x + slow.width / 2;
  await devtools.mouse.click(during, y);
  await expect.poll(entries).toEqual(["/", "[/reports]"]);

  await devtools.mouse.move(during, y);
  await devtools.mouse.down();
  await devtools.mouse.move(box.x + box.width - 1, y, { steps: 3 });
  await devtools.mouse.up();
  await expect(bars).toHaveCount(3);
  await button("Zoom out").click();
  await expect(bars).toHaveCount(4);
  await button("Zoom in").click();
  await button("Clear the time filter").click();
  await expect(button("Zoom out")).toBeDisabled();
});
