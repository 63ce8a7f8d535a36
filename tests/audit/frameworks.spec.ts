import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { shops, startShop } from "../support/shops.ts";
import { sized } from "../support/size.ts";
import { expect, expectFailsThenPasses, test } from "./auditing.ts";

const fixes = { "back-trap": 'location.replace("/login");', "duplicate-entry": "", "unstorable-state": "" };

async function applyFixes({ folder, marks, origin }) {
  for (const [rule, { file, line }] of Object.entries(marks).filter(([name]) => name in fixes)) {
    const lines = (await readFile(join(folder, file), "utf8")).split("\n");
    await writeFile(join(folder, file), lines.with(line - 1, fixes[rule]).join("\n"));
  }
  for (const path of ["/orders", "/offers"]) await fetch(origin + path);
  return origin;
}

/** The blocker of stock Angular overwrites the entry that it refuses, which is a bug of its own. */
const warnings = (name, { findings }) =>
  findings.filter(({ rule, severity }) => severity !== "info" && !(name === "angular" && rule === "blocker-desync"));

for (const name of sized([], Object.keys(shops))) {
  test(`on ${name} it finds the planted bugs and their lines, and nothing once they are fixed @long`, async ({
    audit,
    using,
  }) => {
    test.setTimeout(2_000_000);
    const shop = await using(startShop(name));
    const result = await audit(shop.origin, "--max-time", "600");
    const planted = Object.entries(shop.marks).filter(([rule]) => rule in fixes);
    expect
      .soft(
        warnings(name, result)
          .map(({ rule, source }) => `${rule} ${source?.line}`)
          .sort(),
      )
      .toEqual(planted.map(([rule, { line }]) => `${rule} ${line}`).sort());
    await expectFailsThenPasses(result.folder, shop.origin, () => applyFixes(shop));
    expect(warnings(name, await audit(shop.origin, "--max-time", "600"))).toEqual([]);
  });
}
