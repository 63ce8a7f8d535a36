import { test as base, expect } from "@playwright/test";
import { attach } from "navscope/playwright";
import { serveShop } from "../../examples/shop/serve.ts";
import { routerApps, serveRouterApp } from "../support/router-apps.ts";

export { expect };

const click = (page, name, role = "link") => page.getByRole(role, { name, exact: true }).click();

/** Each has a redirect, a form, Back and a reload. An action is followed by the heading that it leads to. */
const shopJourney = [
  [(page) => click(page, "Products"), "Products"],
  [(page) => click(page, "Sort by price", "button"), "Products by price"],
  [(page) => click(page, "Brass compass"), "Brass compass"],
  [(page) => page.goBack(), "Products by price"],
  [(page) => click(page, "Account"), "Log in"],
  [(page) => page.getByLabel("User").fill("ann"), "Log in"],
  [(page) => page.getByLabel("Password").fill("opensesame"), "Log in"],
  [(page) => click(page, "Log in", "button"), "Account"],
  [(page) => page.reload(), "Account"],
];
const routerJourney = [
  [(page) => click(page, "Products"), "Products"],
  [(page) => click(page, "Sort by price"), "Products by price"],
  [(page) => click(page, "Item 1"), "Item 1"],
  [(page) => page.goBack(), "Products by price"],
  [(page) => click(page, "Account"), "Log in"],
  [(page) => click(page, "Search"), "Search"],
  [(page) => page.getByLabel("Query").fill("rope"), "Search"],
  [(page) => page.getByLabel("Query").press("Enter"), "Results for rope"],
  [(page) => page.reload(), "Results for rope"],
];

/** The change makes the redirect of step 6, the click on Account, go to /signin. */
export const CHANGED_STEP = 6;
const change = (text) => text.replace(/(["'`])\/login\1/g, "$1/signin$1");

export const apps = {
  shop: {
    serve: (changed) => serveShop(changed ? change : undefined),
    journey: shopJourney,
    entries: ["/", "/products?sort=price", "/login", "/account"],
  },
  ...Object.fromEntries(
    routerApps.map((name) => [
      name,
      {
        serve: (changed) => serveRouterApp(name, changed ? change : undefined),
        journey: routerJourney,
        entries: ["/", "/products?sort=price", "/login", "/search", "/search?q=rope"],
      },
    ]),
  ),
};

export async function walk(page, journey) {
  await expect(page.locator("h1")).toHaveText("Home");
  for (const [action, heading] of journey) {
    await action(page);
    await expect(page.locator("h1")).toHaveText(heading);
  }
}

export const permissions = { allowPost: true, values: { password: "opensesame" } };

export const test = base.extend({
  /** Closes a server after the test. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async using({}, use) {
    const servers = [];
    await use(async (starting) => servers[servers.push(await starting) - 1]);
    for (const server of servers) await server.close();
  },
  /** A recorded page in a context of its own. */
  async freshTab({ browser }, use) {
    const contexts = [];
    await use(async (options) => {
      const context = contexts[contexts.push(await browser.newContext()) - 1];
      return attach(await context.newPage(), options);
    });
    for (const context of contexts) await context.close();
  },
  /** Records what `action(page, navscope)` does from the URL on, and gives the file's path. */
  async record({ freshTab }, use, info) {
    let count = 0;
    await use(async (url, action) => {
      const navscope = await freshTab();
      await navscope.page.goto(url);
      await action(navscope.page, navscope);
      await navscope.settled();
      const path = info.outputPath(`${++count}.navscope.json`);
      await navscope.save(path);
      await navscope.page.close();
      return path;
    });
  },
  async recordApp({ record, using }, use) {
    await use(async (name) =>
      record((await using(apps[name].serve())).origin, (page) => walk(page, apps[name].journey)),
    );
  },
});
