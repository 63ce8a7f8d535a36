import { expect, test } from "@playwright/test";
import { serveShop } from "../../examples/shop/serve.ts";
import { diagnoseFile } from "../../session/findings/index.ts";
import { parseSession } from "../../session/file/read.ts";
import { findBrowser } from "../../node/browsers/find-browser.ts";
import { findingsOf, pressUntil, record, scenarios, serveScenario, stage } from "./stage.ts";

// Playwright turns both of these off.
test.use({
  launchOptions: {
    executablePath: findBrowser("chromium"),
    ignoreDefaultArgs: ["--disable-back-forward-cache", "--disable-ipc-flooding-protection"],
  },
});

scenarios("history-flood", {
  "is an error once the browser throttles a write": {
    a: `for (let n = 0; n < 230; n++) replace("?" + n); window.done = true`,
    act: pressUntil("window.done"),
    finds: ["error history-flood"],
    check: { count: 1 },
  },
});

/** Leaves by the page's link and comes back. Playwright loses track of a restored page, so this speaks plain CDP. */
async function leaveAndReturn(page, url) {
  await page.goto(url);
  const client = await page.context().newCDPSession(page);
  const evaluate = async (expression) =>
    (await client.send("Runtime.evaluate", { expression, awaitPromise: true }).catch(() => ({}))).result?.value;
  await page.getByRole("link", { name: "Leave" }).click();
  await page.waitForURL("**/bugs");
  await evaluate("history.back()");
  await expect.poll(() => evaluate(`location.href === "${url}" && document.readyState`)).toBe("complete");
  const session = parseSession(await evaluate("navscope.session().then(JSON.stringify)"));
  return { findings: diagnoseFile(session), last: session.events.findLast((event) => "entries" in event) };
}

test("bfcache-miss fires on its page, and is quiet once the fix lets the page be restored", async ({ page }) => {
  const shop = await serveShop();
  await record(page);
  const buggy = await leaveAndReturn(page, `${shop.origin}/bugs/bfcache-miss`);
  expect(buggy.findings).toMatchObject([
    { rule: "bfcache-miss", severity: "info", fix: "Listen for pagehide instead of unload." },
  ]);
  const { url, line } = buggy.findings[0].source;
  expect((await (await fetch(url)).text()).split("\n")[line - 1]).toContain('addEventListener("unload"');
  await page.close();

  const mended = await page.context().newPage();
  await record(mended);
  await mended.addInitScript(() => sessionStorage.setItem("fixed:/bugs/bfcache-miss", "true"));
  expect(await leaveAndReturn(mended, `${shop.origin}/bugs/bfcache-miss`)).toMatchObject({
    findings: [],
    last: { type: "pageshow" },
  });
  await shop.close();
});

test("bfcache-miss names a reason that the browser gives", async ({ page }) => {
  const server = await serveScenario({
    pages: {
      "/chat": `<a href="/bugs">Leave</a><script>(window.kept = new BroadcastChannel("x")).onmessage = () => {}</script>`,
      "/bugs": `<script>new BroadcastChannel("x").postMessage("evicts the cached page")</script>`,
    },
  });
  await record(page);
  const { findings } = await leaveAndReturn(page, `${server.origin}/chat`);
  expect(findings).toMatchObject([{ message: expect.stringContaining("by an open BroadcastChannel") }]);
  await server.close();
});

test("bfcache-miss is quiet for a page that is deliberately no-store", async ({ page }) => {
  const html = `<a href="/bugs">Leave</a><script>onunload = () => {}; document.cookie = "visit=" + Date.now()</script>`;
  const server = await serveScenario({ pages: { "/bank": { html, headers: { "cache-control": "no-store" } } } });
  await record(page);
  const { findings, last } = await leaveAndReturn(page, `${server.origin}/bank`);
  expect(last.notRestoredReasons).toContain("response-cache-control-no-store");
  expect(findings).toEqual([]);
  await server.close();
});

test("stalled-navigation is quiet for one that was superseded, a download, and time spent paused", async ({
  context,
}) => {
  const script = `navigation.onnavigate = (event) => event.downloadRequest === null &&
    event.intercept({ handler: () => event.info || new Promise(() => {}) });`;
  const server = await serveScenario({
    script,
    html: `<a id=file href="/file" download>File</a>`,
    a: `navigation.navigate("/never")`,
    b: `navigation.navigate("/quick", { info: true })`,
  });
  const pages = [];
  for (const buttons of [["a"], ["a", "b"], ["file"], ["a"]]) {
    const page = await context.newPage();
    await record(page);
    await page.goto(server.origin);
    for (const id of buttons) await page.click(`#${id}`, { noWaitAfter: true });
    pages.push(page);
  }
  const [paused, superseded, download, stalled] = pages;
  const [dialog] = await Promise.all([paused.waitForEvent("dialog"), paused.evaluate("void setTimeout(alert)")]);
  // The last one to start is the clock for the others.
  await stage(stalled).recorded("stall", 1, 40_000);
  await dialog.dismiss();
  await paused.evaluate("pause(300)");
  expect(await findingsOf(stalled)).toMatchObject([{ rule: "stalled-navigation" }]);
  for (const page of [paused, superseded, download]) expect(await findingsOf(page)).toEqual([]);
  await server.close();
});
