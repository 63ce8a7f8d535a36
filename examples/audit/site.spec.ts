import { readFileSync } from "node:fs";
import { expect, test } from "navscope/playwright";

const sitemap = readFileSync(new URL("sitemap.xml", import.meta.url), "utf8");

for (const [, address = ""] of sitemap.matchAll(/<loc>(.*?)<\/loc>/g)) {
  const { pathname } = new URL(address);

  test(`Back works on ${pathname}`, async ({ navscope }) => {
    // The pages that it links to have tests of their own. The shop's switch would apply the fix.
    const { findings } = await navscope.audit({ url: pathname, depth: 0, exclude: ["nav", "h1 + p + .switch"] });
    expect(findings.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([]);
  });
}
