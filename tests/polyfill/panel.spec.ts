import { browsers, expect, test } from "../support/both-browsers.ts";
import { servePages } from "../support/pages.ts";
import { polyfillOverPartial } from "./site.ts";

test("the panel says when the page's polyfill has filled in the browser's own API", async ({ open, using }) => {
  const script = polyfillOverPartial();
  const { origin } = await using(servePages({ "/": "whole", "/partial": `<script>${script}</script>` }));
  const tab = await open(browsers[0], origin);
  await expect.poll(() => tab.text(".totals")).toMatch(/Native API$/);
  await tab.evaluate(() => void setTimeout(() => location.assign("/partial")));
  await expect.poll(() => tab.text(".totals")).toContain("Native API, partly filled");
  expect(await tab.text(".frame .note")).toContain("precommitHandler, transition.committed, transition.to");
});
