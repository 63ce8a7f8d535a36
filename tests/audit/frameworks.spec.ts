import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { shops, startShop } from "../support/shops.ts";
import { sized } from "../support/size.ts";
import { expect, expectFailsThenPasses, test } from "./auditing.ts";

const fixes = { "back-trap": 'location.replace("/login");', "duplicate-entry": "", "unstorable-state": "" };

async function edit(path, change) {
  await writeFile(path, change(await readFile(path, "utf8")));
}

/** The blocker of stock Angular overwrites the entry that it refuses, which is a bug of its own. */
async function fixAngular({ folder, origin }) {
  await edit(join(folder, "src/pages.ts"), (text) =>
    text.replace(fixes["back-trap"], 'void this.router.navigate(["/login"], { replaceUrl: true });'),
  );
  await edit(join(folder, "src/main.ts"), (text) =>
    text
      .replace("provideRouter,", "provideRouter, withRouterConfig,")
      .replace("...features", '...features, withRouterConfig({ canceledNavigationResolution: "computed" })'),
  );
  const built = async () => (await fetch(`${origin}/main.js`)).text();
  await expect.poll(built, { timeout: 120_000 }).toContain("canceledNavigationResolution");
}

async function applyFixes(name, shop) {
  const { folder, marks, origin } = shop;
  for (const [rule, { file, line }] of Object.entries(marks).filter(([mark]) => mark in fixes))
    await edit(join(folder, file), (text) =>
      text
        .split("\n")
        .with(line - 1, fixes[rule])
        .join("\n"),
    );
  if (name.startsWith("angular")) await fixAngular(shop);
  for (const path of ["/orders", "/offers"]) await fetch(origin + path);
  return origin;
}

const warnings = ({ findings }) => findings.filter(({ severity }) => severity !== "info");

for (const name of sized([], Object.keys(shops))) {
  test(`on ${name} it finds the planted bugs and their lines, and nothing once they are fixed @long`, async ({
    audit,
    using,
  }) => {
    test.setTimeout(2_000_000);
    const shop = await using(startShop(name));
    const result = await audit(shop.origin, "--max-time", "600");
    const planted = Object.entries(shop.marks).filter(([rule]) => rule in fixes);
    if (name === "angular") planted.push(["blocker-desync", {}]);
    expect
      .soft(
        warnings(result)
          .map(({ rule, source }) => `${rule} ${source?.line}`)
          .sort(),
      )
      .toEqual(planted.map(([rule, { line }]) => `${rule} ${line}`).sort());
    await expectFailsThenPasses(result.folder, shop.origin, () => applyFixes(name, shop));
    expect(warnings(await audit(shop.origin, "--max-time", "600"))).toEqual([]);
  });
}
