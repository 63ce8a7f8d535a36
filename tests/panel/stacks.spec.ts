import { expect, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";
import { serveRouterApp } from "../support/router-apps.ts";

test("a minified app's stack names its own file, folds the router's frames and opens in Sources", async ({
  inspect,
  using,
}) => {
  const { page, devtools, details, row } = await inspect(
    `${(await using(serveRouterApp("react-router"))).origin}/search`,
  );
  await page.getByLabel("Query").fill("rope");
  await page.getByRole("button", { name: "Find" }).click();
  const source = row("q=rope").getByRole("button", { name: /^react-router\.js:\d+$/ });
  await expect(source).toBeVisible();

  await row("q=rope").locator(".cell-type").click();
  const frames = details.locator(".stack li");
  const folded = await frames.count();
  await details
    .getByRole("button", { name: /Show \d+ library frames/ })
    .first()
    .click();
  expect(await frames.count()).toBeGreaterThan(folded);

  await source.click();
  await expect(devtools.getByRole("tab", { name: /react-router\.js/, selected: true })).toBeVisible();
});

test("a map's ignoreList is honoured, and a missing or broken map leaves the raw frame, marked as such", async ({
  inspect,
  using,
}) => {
  const script = (name) =>
    `function ${name}Push() { history.pushState(null, "", "/${name}"); }\nfunction ${name}() { ${name}Push(); }\n//# sourceMappingURL=${name}.map.js`;
  const map = {
    version: 3,
    sources: ["vendor/router.ts", "src/cart.ts"],
    names: [],
    mappings: "AAAA;ACMA",
    ignoreList: [0],
  };
  const names = ["mapped", "broken", "missing"];
  const { origin } = await using(
    servePages({
      "/": names.map((name) => `<script src="/${name}.js"></script>`).join(""),
      ...Object.fromEntries(names.map((name) => [`/${name}.js`, script(name)])),
      "/mapped.map.js": JSON.stringify(map),
      "/broken.map.js": "{ not a map",
      "/missing.map.js": { status: 404 },
    }),
  );
  const { page, rows } = await inspect(origin);
  for (const name of names) await page.evaluate(`${name}()`);
  await expect
    .poll(async () => (await rows()).slice(1).map(({ source }) => source))
    .toEqual(["cart.ts:7", "broken.js:1 unmapped", "missing.js:1 unmapped"]);
});
