import { writeFile } from "node:fs/promises";
import { serve } from "../../node/serve.ts";
import { browsers, expect, test } from "../support/both-browsers.ts";
import { longOnly } from "../support/size.ts";
import { expectFailsThenPasses, serveBugShop } from "./auditing.ts";

/** Presses a button, and gives the text of the file that the panel saves, or of what it copies. */
async function take(tab, button) {
  await tab.inPanel(() => {
    const create = URL.createObjectURL;
    document.body.dataset.taken = "";
    URL.createObjectURL = (blob) => (blob.text().then((text) => (document.body.dataset.taken = text)), create(blob));
    addEventListener(
      "copy",
      ({ clipboardData }) => (document.body.dataset.taken = clipboardData.getData("text/plain")),
    );
  });
  await tab.press(button);
  const taken = () => tab.inPanel(() => document.body.dataset.taken);
  await expect.poll(taken).not.toBe("");
  return taken();
}

test("any finding in the panel gives its test, and its Markdown", async ({ open, using }, info) => {
  test.setTimeout(200_000);
  const [buggy, fixed] = [await using(serveBugShop()), await using(serveBugShop({ fixed: true }))];
  const tab = await open("chromium", `${buggy.origin}/bugs/forward-lost`);
  await expect.poll(tab.entries).toHaveLength(1);
  await tab.click("Next page");
  await expect.poll(tab.entries).toHaveLength(2);
  await tab.back();
  await tab.press("Findings");
  expect(await take(tab, "Copy as Markdown")).toMatch(
    /^### forward-lost .*\n2\. Click button "Next page"\n3\. Press Back\n/s,
  );
  await writeFile(info.outputPath("saved.spec.ts"), await take(tab, "Save test"));
  await expectFailsThenPasses(info.outputPath(), buggy.origin, fixed.origin);
});

const PAGE = `<!doctype html><title>Notes</title><h1>Notes</h1><a href="/about">About</a>
  <button onclick="history.pushState(null, '', location.href)">Refresh</button>
  <button onclick="fetch('/like', { method: 'POST' }).catch(() => history.pushState(() => {}, ''))">Like</button>
  <button onclick="sessionStorage.theme = 'dark'; document.forms[0].submit()">Theme</button><form method="post"></form>`;

for (const browser of browsers) {
  test(
    `"Test this page" in ${browser} asks, finds the bug, sends no POST, and leaves the tab usable`,
    longOnly(browser === "firefox"),
    async ({ open, using }) => {
      test.setTimeout(200_000);
      const posts = [];
      const { origin } = await using(
        serve(({ method, url }, response) => {
          if (method !== "GET") posts.push(url);
          response
            .writeHead(200, { "content-type": "text/html" })
            .end(url === "/" ? PAGE : "<!doctype html><h1>About</h1>");
        }),
      );
      const tab = await open(browser, origin);
      await tab.press("Findings");
      await tab.press("Test this page");
      expect(await tab.text("[role=alert]")).toContain("What is unsaved there will be lost");
      await tab.press("Start the test");
      const results = () => tab.text(".page-test-results");
      await expect.poll(results, { timeout: 150_000 }).toContain("Test of /: 1 warning");
      expect(await results()).toMatch(/duplicate-entry.*Click button "Refresh".*tried 4 controls.*POST \/like/s);
      expect(await tab.text(".finding-tried")).toMatch(/^✓ Tried, and the bug went: With this push/);
      expect(posts).toEqual([]);

      await expect.poll(tab.heading).toBe("Notes");
      expect(await tab.evaluate(() => sessionStorage.length)).toBe(0);
      expect(await tab.evaluate(() => fetch("/mine", { method: "POST" }).then(({ ok }) => ok))).toBe(true);
    },
  );
}

test("Verify in DevTools tells a bug that stays from a fix", async ({ open, using }) => {
  let page = PAGE;
  const { origin } = await using(
    serve((_, response) =>
      response.writeHead(200, { "content-type": "text/html", "cache-control": "no-store" }).end(page),
    ),
  );
  const tab = await open("chromium", origin);
  await expect.poll(tab.entries).toHaveLength(1);
  await tab.click("Refresh");
  await tab.press("Findings");
  await tab.press("Verify");
  await expect.poll(tab.status, { timeout: 60_000 }).toContain("the bug is still there");
  page = PAGE.replace("history.pushState(null", "history.replaceState(null");
  await tab.press("Verify");
  await expect.poll(tab.status, { timeout: 60_000 }).toContain("Verify: fixed.");
});
