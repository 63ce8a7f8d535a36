import { browsers, expect, test } from "../support/both-browsers.ts";
import { routerApps, serveRouterApp } from "../support/router-apps.ts";
import { longOnly } from "../support/size.ts";

for (const browser of browsers) {
  for (const name of routerApps) {
    test(
      `${browser}: ${name} shows the right page after Go to, Roll back and Replay @long`,
      longOnly(name !== "react-router"),
      async ({ open, using }) => {
        const tab = await open(browser, (await using(serveRouterApp(name))).origin);
        const shows = (heading) => expect.poll(tab.heading).toBe(heading);
        const click = async (label, heading) => (await tab.click(label), shows(heading));
        const act = async (label, heading) => (await tab.act(label), shows(heading));
        await shows("Home");

        await test.step("navigations are listed with their causes", async () => {
          await click("Products", "Products");
          await click("Item 1", "Item 1");
          await click("Go back", "Products");
          await click("Item 2", "Item 2");
          await tab.back();
          await shows("Products");
          await expect
            .poll(async () =>
              (await tab.rows()).slice(-5).map(({ type, url, cause, outcome }) => [type, url, cause, outcome]),
            )
            .toEqual([
              ["push", "/products", "click “Products”", "success"],
              ["push", "/products/1", "click “Item 1”", "success"],
              ["traverse", "/products", "click “Go back”", "success"],
              ["push", "/products/2", "click “Item 2”", "success"],
              ["traverse", "/products", "browser Back button", "success"],
            ]);
        });

        await test.step("Go to", async () => {
          await act("Go to /products/2", "Item 2");
          await expect.poll(async () => (await tab.rows()).at(-1).cause).toBe("Navscope: Go to");
        });

        await test.step("Roll back of a two-step traversal", async () => {
          await tab.evaluate(() => history.go(-2));
          await shows("Home");
          await expect.poll(tab.entries).toEqual(["[/]", "/products", "/products/2"]);
          await act("Roll back", "Item 2");
        });

        await test.step("Roll back of a replace, and then of the push before it", async () => {
          await click("Products", "Products");
          await click("Sort by price", "Products by price");
          await expect.poll(tab.entries).toContain("[/products?sort=price]");
          await act("Roll back", "Products");
          expect(await tab.evaluate(() => location.search)).toBe("");
          await act("Roll back", "Item 2");
          await expect.poll(() => tab.text(".entries")).toContain("rolled back");
        });

        await test.step("Replay, with the link on the page and without", async () => {
          await act("Replay /products", "Products");
          await click("Item 1", "Item 1");
          await click("About", "About");
          await act("Replay /products/1", "Item 1");
          await tab.back();
          await shows("About");
        });

        await test.step("Roll back of a redirect returns to where the user was", async () => {
          await click("Account", "Log in");
          await expect.poll(tab.entries).toContain("[/login]");
          await act("Roll back", "About");
        });
      },
    );
  }
}
