import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { shops, startShop } from "../support/shops.ts";
import { sized } from "../support/size.ts";
import { WITHOUT_FOCUS, expect, expectFailsThenPasses, test } from "./auditing.ts";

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

/** Stock htmx pushes for a link to the page that is showing, and for a response that comes after Back. */
const HTMX_FIXES = `
const aborts = [];
const plainFetch = fetch;
window.fetch = (url, init) => {
  const controller = new AbortController();
  aborts.push(() => controller.abort());
  return plainFetch(url, { signal: controller.signal, ...init });
};
addEventListener("htmx:beforeSend", ({ detail }) => aborts.push(() => detail.xhr.abort()));
addEventListener("htmx:before:request", ({ detail }) => aborts.push(() => detail.ctx.request.abort?.()));
navigation.addEventListener("navigate", ({ navigationType }) => {
  if (navigationType === "traverse") for (const abort of aborts.splice(0)) abort();
});
addEventListener("click", (event) => {
  if (event.target.href !== location.href) return;
  event.preventDefault();
  event.stopPropagation();
}, true);`;

/** What the frameworks do wrong by themselves, with no line of the app's. */
const stockBugs = {
  angular: ["blocker-desync"],
  "htmx-2": ["duplicate-entry", "forward-lost"],
  "htmx-4": ["duplicate-entry", "forward-lost"],
};

/** Calls that push the URL that is showing if their control is used twice, with the routers that let them. */
const repeats = { "react-router": ["search"], sveltekit: ["search", "modal"], "htmx-4": ["search"] };
const guards = { search: "if (location.search !== `?${fields}`)", modal: 'if (location.search !== "?filters=open")' };

async function applyFixes(name, shop) {
  const { folder, marks, origin } = shop;
  for (const [mark, { file, line }] of Object.entries(marks)) {
    if (!(mark in fixes) && !repeats[name]?.includes(mark)) continue;
    await edit(join(folder, file), (text) => {
      const lines = text.split("\n");
      return lines.with(line - 1, fixes[mark] ?? guards[mark] + lines[line - 1]).join("\n");
    });
  }
  if (name.startsWith("angular")) await fixAngular(shop);
  if (name.startsWith("htmx")) await edit(join(folder, "app.js"), (text) => text + HTMX_FIXES);
  for (const path of ["/orders", "/offers"]) await fetch(origin + path);
  return origin;
}

const warnings = ({ findings }) => findings.filter(({ severity }) => severity !== "info");

for (const name of sized([], Object.keys(shops))) {
  test(`on ${name} it finds the planted bugs and their lines, and nothing once they are fixed @long @alone`, async ({
    audit,
    using,
  }) => {
    test.setTimeout(2_000_000);
    const shop = await using(startShop(name));
    const result = await audit(shop.origin, "--max-time", "600", ...WITHOUT_FOCUS);
    const planted = Object.entries(shop.marks).filter(([rule]) => rule in fixes);
    for (const rule of stockBugs[name] ?? []) planted.push([rule, {}]);
    for (const mark of repeats[name] ?? []) planted.push(["duplicate-entry", shop.marks[mark]]);
    // A late response shows in several ways, and the worst of those that were met leads its finding.
    const nameOf = ({ rule, also = [] }) =>
      rule === "stale-view" && also.includes("forward-lost") ? "forward-lost" : rule;
    expect
      .soft(
        warnings(result)
          .map((finding) => `${nameOf(finding)} ${finding.source?.line}`)
          .sort(),
      )
      .toEqual(planted.map(([rule, { line }]) => `${rule} ${line}`).sort());
    await expectFailsThenPasses(result.folder, shop.origin, () => applyFixes(name, shop));
    expect(warnings(await audit(shop.origin, "--max-time", "600"))).toEqual([]);
  });
}
