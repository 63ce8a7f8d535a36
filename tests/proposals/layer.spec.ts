import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serveShop } from "../../examples/shop/serve.ts";
import { Model } from "../../session/model/model.ts";
import { expect, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const members = {
  installRollback: "'rollback' in NavigationTransition.prototype",
  installRedirect: "'redirect' in NavigationTransition.prototype",
  installEntryEvents: "'onfinish' in navigation.currentEntry",
  installPerformanceEntries: "PerformanceObserver.supportedEntryTypes.includes('same-document-navigation')",
  installStateStorage: "'stateStorage' in history",
  installUiState: "'uistate' in history",
  installBeforeNavigate: "'onbeforenavigate' in history",
  installHistoryStates: "'states' in history",
  installNavigator: "'navigator' in history",
  installEarlierSpellings: "'transitionWhile' in NavigateEvent.prototype",
};
const present = async (page) => {
  const flags = await page.evaluate(`[${Object.values(members).join()}]`);
  return Object.keys(members).filter((_, at) => flags[at]);
};

test("each API installs alone, and importing the entry installs none", async ({ page, using }) => {
  const shop = await using(serveShop());
  for (const name of Object.keys(members)) {
    await page.goto(`${shop.origin}/bugs`);
    await page.evaluate(`import("/dist/lib/runtime/proposals/index.js").then((entry) => void (window.entry = entry))`);
    expect(await present(page)).toEqual([]);
    await page.evaluate(`entry.${name}(); history.pushState(null, "", "?still-works")`);
    expect(await present(page)).toEqual([name]);
  }
});

test("the classic script installs all, adds no global, and steps aside for names that exist", async ({
  page,
  using,
}) => {
  await page.goto((await using(servePages())).origin);
  const globals = await page.evaluate(() => ((History.prototype.stateStorage = "the browser's"), Object.keys(window)));
  for (let time = 0; time < 2; time++) await page.addScriptTag({ path: "dist/proposals.js" });
  expect(await present(page)).toEqual(Object.keys(members));
  const after = await page.evaluate(() => {
    history.pushState(null, "", "/a");
    return [history.stateStorage, performance.getEntriesByType("same-document-navigation").length, Object.keys(window)];
  });
  expect(after).toEqual(["the browser's", 1, globals]);
  expect(readFileSync("dist/polyfill.js", "utf8")).not.toMatch(/rollback|stateStorage|transitionWhile/);
});

test("the shop rolls back its failing page, and Roll back then passes over both halves", async ({ page, using }) => {
  await page.addInitScript({ path: "dist/instrumented.js" });
  await page.goto((await using(serveShop())).origin);
  await page.getByRole("link", { name: "Products" }).click();
  await page.getByRole("link", { name: "Failing page" }).click();
  await expect(page.getByRole("status")).toHaveText("The offers service is down");
  await page.waitForFunction("location.pathname === '/products' && !navigation.transition");
  await expect(page.getByRole("heading")).toHaveText("Products");

  const { navigations } = new Model((await page.evaluate("navscope.session()")).events);
  expect(navigations.slice(-2)).toMatchObject([{ outcome: "error", rolledBack: true }, { type: "traverse" }]);
  await page.evaluate("navscope.rollBack()");
  await expect(page.getByRole("heading")).toHaveText("Home");
});

test("the panel shows entry events, and each entry's stateStorage", async ({ inspect, using }) => {
  const server = await using(
    servePages({
      "/proposals.js": readFileSync(join("dist", "proposals.js"), "utf8"),
      "*": `<script src="/proposals.js"></script><script>history.stateStorage.tab = "first"</script>`,
    }),
  );
  const { page, panel, details, row } = await inspect(server.origin);
  const items = details.getByRole("region", { name: "stateStorage" });
  await panel.locator(".entry .url").first().click();
  await expect(items).toContainText("first");
  await page.evaluate(() => (history.pushState(null, "", "/b"), (history.stateStorage.tab = "second")));
  await panel.locator(".entry .url", { hasText: "/b" }).click();
  await expect(items).toContainText("second");
  await row("/b").click();
  await expect(panel.getByRole("treegrid")).toContainText(/navigatefrom.*currententrychange.*navigateto.*finish/);
});
