import { readFile } from "node:fs/promises";
import { Traffic } from "../../audit/safety/traffic.ts";
import { confirm } from "../../audit/reproduce/confirm.ts";
import { reproduce } from "../../audit/reproduce/reproduce.ts";
import { withBrowserHost } from "../../node/audit/browser-host.ts";
import { withBrowser } from "../../node/tab/open-browser.ts";
import { checkOf } from "../../output/bug-report.ts";
import { requireBrowser } from "../support/browsers.ts";
import { servePages } from "../support/pages.ts";
import { longOnly } from "../support/size.ts";
import { expect, test } from "./auditing.ts";
import { fileTree, fixes, pushOnLoad, stepsOn, unsteady } from "./fix-sites.ts";

const signal = new AbortController().signal;

/** Shows a site's bug by its known steps, and confirms it as an audit does. */
async function showAndConfirm(using, site) {
  requireBrowser("chromium");
  const pages = { "*": site.page };
  const { origin } = await using(servePages(pages));
  const traffic = new Traffic({ origin, allowPost: false, exclude: [] });
  return withBrowser({ headed: false, manyContexts: true }, (browser) =>
    withBrowserHost(browser, { traffic, state: {}, pictures: false }, async (host) => {
      const isWanted = ({ finding }) => finding.rule === site.rule;
      const shown = await reproduce(host, stepsOn(origin, site), { signal, isWanted });
      expect(shown, "the bug shows").toBeDefined();
      pages["*"] = site.later ?? site.page;
      return confirm(host, shown, { signal, checkOf });
    }),
  );
}

for (const [name, site] of Object.entries(fixes)) {
  test(`the fix is tried on ${name}`, longOnly(!/is not the fix|answer to fetch/.test(name)), async ({ using }) => {
    const { finding, trial } = await showAndConfirm(using, site);
    expect(trial.tried.change).toMatch(site.tried);
    expect(trial.tried.fixed).toBe(site.fixed ?? true);
    expect(trial.fix).toMatch(site.fix ?? finding.fix);
  });
}

test("a finding whose check passes on the unfixed app is not confirmed", longOnly(), async ({ using }) => {
  expect(await showAndConfirm(using, unsteady)).toBeUndefined();
});

test("one push on load is one finding, and every output says what was tried", longOnly(), async ({ audit, using }) => {
  const { origin } = await using(servePages(pushOnLoad));
  const [markdown, sarif] = ["out.md", "out.sarif"].map((name) => test.info().outputPath(name));
  const { findings, folder } = await audit(origin, "--markdown", markdown, "--sarif", sarif);
  expect(findings).toMatchObject([{ tried: { fixed: true }, also: expect.arrayContaining(["skippable-entry"]) }]);
  for (const path of [markdown, sarif, findings[0].test, `${folder}/report.html`])
    expect(await readFile(path, "utf8"), path).toMatch(/Tried, and it works:.* With this/);
});

test("one handler's bug on three pages is one finding, though it has no line", longOnly(), async ({ audit, using }) => {
  const { origin } = await using(servePages(fileTree));
  const { findings, coverage } = await audit(origin, "--device", "Desktop Chrome");
  expect(coverage.pages).toEqual(expect.arrayContaining(["/files/src/readme", "/files/docs/readme"]));
  expect(findings.map(({ rule, source }) => [rule, source])).toEqual([["stale-view", undefined]]);
});
