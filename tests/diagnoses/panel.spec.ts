import { serveShop } from "../../examples/shop/serve.ts";
import { expect, test } from "../support/devtools.ts";
import { serveRouterApp } from "../support/router-apps.ts";
import { servePages } from "../support/pages.ts";

test("a finding shows in the badge, on its rows and in its view, and can be muted", async ({ inspect, using }) => {
  const shop = await using(serveShop());
  const { page, panel, devtools, button, view, details } = await inspect(`${shop.origin}/bugs/duplicate-entry`);
  const tab = panel.getByRole("tab", { name: "Findings" });
  const markers = button("Show warning duplicate-entry");
  const item = panel.getByRole("region", { name: "Findings" }).getByRole("listitem");

  await expect(panel.locator(".entry")).toHaveCount(1);
  await page.getByRole("button", { name: "Refresh prices" }).dblclick();
  await expect(tab).toHaveText("Findings1");
  await expect(markers).toHaveCount(2);

  await expect(panel.locator(".row.navigation .cell-outcome").last()).toHaveText("duplicate-entry");

  await markers.last().click();
  await expect(item).toHaveAttribute("aria-current", "true");
  await expect(item).toContainText(/Back seems to do nothing.*2 times.*duplicate-entry:\d+.*Fix: Replace/);
  await item.getByText("Back seems to do nothing").click();
  await expect(details).toContainText("push /bugs/duplicate-entry");

  await view("Findings");
  await button("Mute duplicate-entry").click();
  await expect(tab).toHaveText("Findings");
  await view("Log");
  await expect(markers).toHaveCount(0);
  await view("Findings");
  await button("Unmute duplicate-entry").click();
  await expect(item).toHaveCount(1);

  // By keyboard: from the tabs to the timeline's last row, to its marker, and to the finding's line.
  await tab.press("ArrowRight");
  await devtools.keyboard.press("ArrowRight");
  await panel.getByRole("treegrid", { name: "Timeline" }).press("End");
  for (const key of ["Tab", "Enter"]) await devtools.keyboard.press(key);
  await expect(panel.getByRole("region", { name: "Findings" })).toBeFocused();
  for (const key of ["Tab", "Tab", "Tab"]) await devtools.keyboard.press(key);
  await expect(item.locator(".finding-line button")).toBeFocused();
});

test("the source is the app's own line in a minified bundle, not the router's", async ({ inspect, using }) => {
  const app = await using(serveRouterApp("tanstack-router"));
  const { page, panel, view } = await inspect(`${app.origin}/about`);
  await view("Findings");
  for (const name of ["Products", "Item 1"]) await page.getByRole("link", { name }).click();
  await page.evaluate(() => void (history.back = () => History.prototype.pushState.call(history, () => {}, "")));
  await page.getByRole("button", { name: "Go back" }).click();
  // The app also has a true focus-lost, wherever a page settles before the next click.
  const finding = panel.getByRole("listitem").filter({ hasText: "unstorable-state" });
  await expect(finding).toContainText(/tanstack-router\.js:\d+/);
});

test("text from the page stays text", async ({ inspect, using }) => {
  const server = await using(
    servePages({
      "*": `<a href="/x">Go</a><script>navigation.onnavigate = (event) => event.intercept({ handler() { throw Error("<img src=x>") } })</script>`,
    }),
  );
  const { page, panel, view } = await inspect(server.origin);
  await page.getByText("Go").click();
  await view("Findings");
  await expect(panel.getByRole("listitem")).toContainText("failed (Error: <img src=x>)");
});
