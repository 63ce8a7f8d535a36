import { launch } from "puppeteer-core";
import { SHOW_PANEL } from "../../node/open/chromium-devtools.ts";
import { requireBrowser } from "../support/browsers.ts";
import { chromeExtension, expect, readEntries, readWholeLog, test } from "../support/devtools.ts";
import { servePages } from "../support/pages.ts";

const NEXT = `<script>
  document.onprerenderingchange = () => history.replaceState(null, "", "/next?activated");
  history.replaceState("early", "", "/next?early");
  localStorage.ready = "yes";
</script>`;

// Chromium turns prerendering off in a tab that Playwright is attached to, but not for Puppeteer.
test("a prerendered page does not displace the visible one, and its events show on activation", async ({ using }) => {
  const browser = await using(
    launch({
      executablePath: requireBrowser("chromium"),
      ignoreDefaultArgs: ["--disable-extensions"],
      args: [`--load-extension=${chromeExtension}`, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])],
      defaultViewport: null,
    }),
  );
  await browser.waitForTarget((target) => target.url().endsWith("/service-worker-loader.js"));
  const page = await browser.newPage();
  await page.goto((await using(servePages({ "/next": NEXT }))).origin);
  // On the tab, as a user opens it. A session on the page alone turns prerendering off too.
  const session = await browser.target().createCDPSession();
  const { targetInfos } = await session.send("Target.getTargets", { filter: [{ type: "tab" }] });
  await session.send("Target.openDevTools", { targetId: targetInfos.find(({ url }) => url === page.url()).targetId });
  const devtools = await (await browser.waitForTarget((target) => target.url().startsWith("devtools://"))).asPage();
  await expect.poll(() => devtools.evaluate(SHOW_PANEL).catch(() => false)).toBe(true);
  const panel = await devtools.waitForFrame((frame) => frame.url().endsWith("/panel.html"));
  const log = () => panel.evaluate(readWholeLog).catch(() => []);
  await expect.poll(log).toEqual(["push /"]);

  await page.evaluate(() =>
    document.head.append(
      Object.assign(document.createElement("script"), {
        type: "speculationrules",
        text: '{"prerender":[{"urls":["/next"]}]}',
      }),
    ),
  );
  await expect.poll(() => page.evaluate(() => localStorage.ready)).toBe("yes");
  await page.evaluate(() => history.pushState(null, "", "/visible"));
  await expect.poll(log).toEqual(["push /", "push /visible"]);

  await page.evaluate(() => location.assign("/next"));
  await expect
    .poll(log)
    .toEqual(["push /", "push /visible", "push /next", "replace /next?early", "replace /next?activated"]);
  await expect.poll(() => panel.evaluate(readEntries)).toEqual(["/", "/visible", "[/next?activated]"]);
});
